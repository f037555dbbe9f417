// The limit's sentence: only the units and periods that fit its measure, and lists of ticks that close by themselves.

const form = document.getElementById("limit");
const { measure, unit, period } = form.elements;
let isPeriodChosen = Boolean(form.elements.tons?.value);

function offerWhatFits(isChanged) {
  const fitting = measure.selectedOptions[0].dataset;
  for (const select of [unit, period]) {
    const values = fitting[select.name].split("|");
    if (isChanged && !values.includes(select.value)) select.value = values[0];
    // What the server refused stays in sight, beside its error.
    for (const option of select.options) option.hidden = option.disabled = !values.includes(option.value) && !option.selected;
  }
  if (isChanged && !isPeriodChosen) period.value = fitting.usualPeriod;
}

// A federal rule's limit has none of these blanks.
if (measure) {
  offerWhatFits(false);
  measure.addEventListener("input", () => offerWhatFits(true));
  period.addEventListener("input", () => (isPeriodChosen = true));
}

// The server's next answer takes the place of the errors that these marks pointed to.
form.addEventListener("input", () => {
  for (const blank of form.querySelectorAll(".sentence :is([aria-invalid], .invalid)")) {
    blank.removeAttribute("aria-invalid");
    blank.classList.remove("invalid");
  }
});

const openTicks = () => form.querySelector(".ticks[open]");

for (const type of ["click", "keyup"]) {
  document.addEventListener(type, ({ target, key }) => {
    const ticks = openTicks();
    if (!ticks || (ticks.contains(target) && key !== "Escape")) return;
    ticks.open = false;
    if (key === "Escape") ticks.querySelector("summary").focus();
  });
}
