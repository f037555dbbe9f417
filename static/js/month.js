// The month's grid from the keyboard and the clipboard. All arithmetic is the server's.

const quantities = () => [...document.querySelectorAll("[data-row]:not([hidden]) [data-quantity]")];

function goTo(box) {
  box?.focus();
  box?.select?.();
}

document.addEventListener("keydown", (event) => {
  if (!event.target.matches("[data-quantity]")) return;
  const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const boxes = quantities();
  const next = boxes[boxes.indexOf(event.target) + step];
  goTo(next ?? (event.key === "Enter" && step > 0 ? document.getElementById("save") : null));
});

document.addEventListener("paste", (event) => {
  if (!event.target.matches("[data-quantity]")) return;
  const text = event.clipboardData.getData("text");
  if (!/[\r\n\t]/.test(text)) return;
  event.preventDefault();
  // An empty cell stays an empty line, so the numbers below it keep their places.
  const cells = text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
  const boxes = quantities().slice(quantities().indexOf(event.target));
  const note = document.getElementById("paste-note");
  note.textContent = text.includes("\t")
    ? "Nothing was pasted: that is more than one column. Copy only the quantities."
    : cells.length > boxes.length
      ? `Nothing was pasted: you copied ${cells.length} cells, and from here down there are only ${boxes.length} lines.`
      : "";
  note.hidden = !note.textContent;
  if (!note.hidden) return note.scrollIntoView({ block: "nearest" });
  cells.forEach((cell, index) => (boxes[index].value = cell.trim()));
  event.target.dispatchEvent(new Event("input", { bubbles: true }));
  goTo(boxes[cells.length] ?? document.getElementById("save"));
});

document.addEventListener("htmx:afterSettle", () => {
  for (const box of document.querySelectorAll("[data-row] [aria-invalid]")) box.removeAttribute("aria-invalid");
  for (const fault of document.querySelectorAll("[data-fault-of]")) {
    const box = document.getElementById(fault.dataset.faultOf);
    box.setAttribute("aria-invalid", "true");
    box.setAttribute("aria-describedby", fault.id);
  }
});

goTo(document.querySelector("[data-row]:not([hidden]) [aria-invalid=true]") ?? quantities().find((box) => !box.value));
