// Importing usage: taking a suggestion, and showing that a slow step is under way.

const takeAll = document.querySelector("[data-suggest-all]");
const suggestions = () => [...document.querySelectorAll("[data-suggest]")];

function take(button) {
  const select = button.parentElement.querySelector("select");
  select.value ||= button.dataset.suggest;
  button.remove();
  return select;
}

if (takeAll) takeAll.hidden = suggestions().length < 2;

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-suggest]")) take(target).focus();
  if (target === takeAll) suggestions().map(take)[0]?.focus();
});

document.addEventListener("submit", ({ target }) => {
  if (target.matches("[data-takes-time]")) target.querySelector(".working-on-it").hidden = false;
});
addEventListener("pageshow", () => document.querySelectorAll(".working-on-it").forEach((note) => (note.hidden = true)));

const done = document.querySelector("[data-go-on]");
if (done) location.replace(done.href);
