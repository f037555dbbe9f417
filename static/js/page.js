// What every page shares: asking before a deletion, and before leaving typed figures behind.

document.addEventListener("input", (event) => {
  event.target.closest("form[data-guard]")?.setAttribute("data-unsaved", "");
  const cleared = event.target.dataset?.clears;
  if (cleared) document.querySelector(cleared).replaceChildren();
});

let leaving = false;

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  // A second click on Save would meet the first one's result as someone else's change.
  const repeated = leaving && event.target.matches("[data-guard]");
  if (repeated || (question && !confirm(question))) event.preventDefault();
  else if (question || event.target.matches("[data-guard]")) {
    leaving = true;
    setTimeout(() => (leaving = false), 5000);
  }
});

addEventListener("pageshow", () => (leaving = false));

addEventListener("beforeunload", (event) => {
  if (!leaving && document.querySelector("form[data-unsaved]")) event.preventDefault();
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) print();
  if (!event.target.closest(".menu")) document.querySelector(".menu")?.removeAttribute("open");
});

// Figures worked out by the server must not look current when it has stopped answering or signed the user out.
document.addEventListener("htmx:afterRequest", ({ detail: { xhr, pathInfo } }) => {
  if (xhr.status) document.getElementById("offline").hidden = xhr.status === 200 && new URL(xhr.responseURL).pathname === pathInfo.requestPath;
});
document.addEventListener("htmx:sendError", () => (document.getElementById("offline").hidden = false));

document.querySelector("[aria-invalid=true]")?.focus();
