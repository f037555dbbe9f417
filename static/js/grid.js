// Columns of numbers from the keyboard and the clipboard. All arithmetic is the server's.

const columnOf = (box) =>
  [...document.querySelectorAll("[data-column]")].filter(
    (other) => other.dataset.column === box.dataset.column && other.checkVisibility(),
  );

// After the month's last quantity come its days and hours, where it has any.
const after = (box) =>
  (box.dataset.column === "quantity" && document.querySelector("[data-column=operation]")) || document.getElementById("save");

function goTo(box) {
  box?.focus();
  box?.select?.();
}

document.addEventListener("keydown", (event) => {
  const row = event.target.closest("[data-row]");
  const unit = row?.querySelector("[name$=-unit]");
  const box = event.target === unit && event.key === "Enter" ? [...row.querySelectorAll("[data-column]")].findLast((each) => each.checkVisibility()) : event.target;
  const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || !box.matches("[data-column]")) return;
  event.preventDefault();
  const goesOn = event.key === "Enter" && step > 0;
  // A line that is new to the grid has no unit yet.
  if (goesOn && unit && !unit.value && Number(box.value) !== 0) return unit.focus();
  const boxes = columnOf(box);
  goTo(boxes[boxes.indexOf(box) + step] ?? (goesOn ? after(box) : null));
});

document.addEventListener("paste", (event) => {
  if (!event.target.matches("[data-column]")) return;
  const text = event.clipboardData.getData("text");
  if (!/[\r\n\t]/.test(text)) return;
  event.preventDefault();
  // An empty cell stays an empty line, so the numbers below it keep their places.
  const cells = text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
  const column = columnOf(event.target);
  const boxes = column.slice(column.indexOf(event.target));
  const note = document.getElementById("paste-note");
  note.textContent = text.includes("\t")
    ? "Nothing was pasted: that is more than one column. Copy only the numbers of one."
    : cells.length > boxes.length
      ? `Nothing was pasted: you copied ${cells.length} cells, and from here down there are only ${boxes.length} lines.`
      : boxes.slice(0, cells.length).some((box) => box.closest(".stock"))
        ? "Nothing was pasted: it would run into a line that is worked out from a stock count."
        : "";
  note.hidden = !note.textContent;
  if (!note.hidden) return note.scrollIntoView({ block: "nearest" });
  cells.forEach((cell, index) => (boxes[index].value = cell.trim()));
  event.target.dispatchEvent(new Event("input", { bubbles: true }));
  goTo(boxes[cells.length] ?? after(event.target));
});
