// What every page shares: asking before a deletion, and never losing what was typed.

const offline = document.getElementById("offline");

document.addEventListener("input", (event) => {
  event.target.closest("form[data-guard]")?.setAttribute("data-unsaved", "");
  const cleared = event.target.dataset?.clears;
  if (cleared) document.querySelector(cleared).replaceChildren();
});

// Sent to a server that has stopped, or after the sign-in has ended, a form would be gone for good.
async function canSave(form) {
  const answer = await fetch(offline.dataset.signedIn, { redirect: "manual", cache: "no-store" }).catch(() => null);
  offline.hidden = Boolean(answer?.ok);
  if (answer?.ok) form.elements.csrfmiddlewaretoken.value = await answer.text();
  return offline.hidden;
}

let saving = null; // "asking" the server first, then "sending"

document.addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (saving === "sending" && form.dataset.cleared) return delete form.dataset.cleared;
  const question = submitter?.dataset.confirm ?? form.dataset.confirm;
  if (question && !confirm(question)) return event.preventDefault();
  if (!form.matches("[data-guard]")) return;
  event.preventDefault();
  // A second click on Save would meet the first one's result as someone else's change.
  if (saving) return;
  saving = "asking";
  if (!(await canSave(form))) return (saving = null);
  saving = "sending";
  form.dataset.cleared = "yes";
  form.requestSubmit(submitter);
  setTimeout(() => (saving = null), 10000);
});

addEventListener("pageshow", () => (saving = null));

addEventListener("beforeunload", (event) => {
  if (saving !== "sending" && document.querySelector("form[data-unsaved]")) event.preventDefault();
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) print();
  if (!event.target.closest(".menu")) document.querySelector(".menu")?.removeAttribute("open");
});

// Figures worked out by the server must not look current when it has stopped answering.
document.addEventListener("htmx:afterRequest", ({ detail: { xhr, pathInfo } }) => {
  if (xhr.status) offline.hidden = xhr.status === 200 && new URL(xhr.responseURL).pathname === pathInfo.requestPath;
});
document.addEventListener("htmx:sendError", () => (offline.hidden = false));

document.querySelector("[aria-invalid=true]")?.focus();
