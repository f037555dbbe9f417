// Adding and removing the rows of a formset. A removed row is only hidden, so the others keep their numbers.

function addRow(prefix) {
  const count = document.getElementById(`id_${prefix}-TOTAL_FORMS`);
  const rows = document.getElementById(`${prefix}-rows`);
  const markup = document.getElementById(`${prefix}-template`).innerHTML;
  rows.insertAdjacentHTML("beforeend", markup.replaceAll(`${prefix}-__prefix__`, `${prefix}-${count.value++}`));
  rows.lastElementChild.querySelector(".field input, .field select").focus();
}

function removeRow(row) {
  const mark = row.querySelector("[name$=-DELETE]");
  mark.value = "on";
  row.hidden = true;
  mark.dispatchEvent(new Event("input", { bubbles: true }));
}

document.addEventListener("click", ({ target }) => {
  if (target.dataset.addRow) addRow(target.dataset.addRow);
  if ("removeRow" in target.dataset) removeRow(target.closest("[data-row]"));
});

// Enter inside a row goes on to the next box; it would otherwise send a half-typed form.
document.addEventListener("keydown", (event) => {
  const box = event.target;
  if (event.key !== "Enter" || !box.matches("[data-row] .field :is(input, select)")) return;
  event.preventDefault();
  const stops = [...box.form.querySelectorAll("[data-row] input, [data-row] select, [data-add-row]")];
  stops.slice(stops.indexOf(box) + 1).find((stop) => stop.checkVisibility())?.focus();
});
