// The month page: where the cursor starts, and what follows each answer from the server.

// A person is shown what correcting a month does to later totals. A program that fills in this form is not held up.
document.getElementById("month")?.append(Object.assign(document.createElement("input"), { type: "hidden", name: "asks-first" }));

const quantities = () => [...document.querySelectorAll("[data-column=quantity]")].filter((box) => box.checkVisibility());

const isPercent = (box) => box.closest("[data-row]").querySelector("[name$=-unit]").value.startsWith("%");

function offerIdleOnlyIfNothingIsUsed() {
  const idle = document.querySelector("button[value=idle]");
  if (idle) idle.hidden = quantities().some((box) => Number(box.value) !== 0 && !isPercent(box));
}

document.addEventListener("input", offerIdleOnlyIfNothingIsUsed);
offerIdleOnlyIfNothingIsUsed();

// The totals are drawn afresh, and limits that were unfolded stay so.
let isUnfolded = false;
document.addEventListener("htmx:beforeSwap", () => (isUnfolded = Boolean(document.querySelector("#totals details[open]"))));

document.addEventListener("htmx:afterSettle", () => {
  document.querySelector("#totals details")?.toggleAttribute("open", isUnfolded);
  for (const box of document.querySelectorAll(":is([data-row], .ran) [aria-invalid]")) box.removeAttribute("aria-invalid");
  for (const fault of document.querySelectorAll("[data-fault-of]")) {
    const box = document.getElementById(fault.dataset.faultOf);
    box.setAttribute("aria-invalid", "true");
    box.setAttribute("aria-describedby", fault.id);
  }
  // New notes on the lines above can push the box in use under the totals.
  if (document.activeElement.matches("[data-column]")) document.activeElement.scrollIntoView({ block: "nearest" });
});

goTo(document.querySelector(":is([data-row]:not([hidden]), .ran) [aria-invalid=true]") ?? quantities().find((box) => !box.value));
