// The point form: asking why only once the method or control differs, and keeping what was typed while a method is added.

const why = document.getElementById("why");
const another = document.getElementById("another-method");
const pointForm = another.closest("form");

function askWhy() {
  const { method, control_percent: control, effective } = pointForm.elements;
  const isSame = method.value === why.dataset.method && control.value.trim() === why.dataset.control;
  why.hidden = isSame && !effective.value && !why.querySelector(".errorlist");
}

if (why) {
  askWhy();
  pointForm.addEventListener("input", askWhy);
}

another.addEventListener("click", () => {
  const typed = new URLSearchParams(new FormData(pointForm));
  for (const name of ["csrfmiddlewaretoken", "stored-digest", "asks-first"]) typed.delete(name);
  typed.set("point", new URL(another.href).searchParams.get("point"));
  another.search = typed;
  pointForm.removeAttribute("data-unsaved");
});
