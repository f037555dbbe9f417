// Dropping a file anywhere on the page, and refusing one that is too large before it is sent.

const zone = document.querySelector("[data-drop-zone]");
const chooser = zone.querySelector("input");

function checkSize(box) {
  const most = Number(box.dataset.most);
  const size = box.files ? (box.files[0]?.size ?? 0) : box.value.length;
  const limit = box.files ? `${most / 1024 / 1024} MB` : `${most.toLocaleString("en-US")} letters`;
  box.setCustomValidity(size > most ? `This is over the limit of ${limit}. Give a smaller one.` : "");
}

chooser.form.addEventListener("input", ({ target }) => checkSize(target));

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  zone.classList.add("over");
});
document.addEventListener("dragleave", () => zone.classList.remove("over"));

document.addEventListener("drop", (event) => {
  const { files } = event.dataTransfer;
  if (!files.length) return;
  event.preventDefault();
  zone.classList.remove("over");
  if (files.length > 1 && !chooser.multiple) return (zone.querySelector(".drop-hint").textContent = "Drop one file at a time");
  chooser.files = files;
  chooser.dispatchEvent(new Event("input", { bubbles: true }));
  chooser.form.requestSubmit();
});
