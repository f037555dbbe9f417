// The daily log: where the cursor starts, and marking the boxes that the server could not read.

const log = document.getElementById("log");

document.addEventListener("htmx:afterSettle", () => {
  const faulty = [...log.querySelectorAll("[data-fault-of]")].map((fault) => fault.dataset.faultOf);
  for (const box of log.querySelectorAll("[data-column]")) box.setAttribute("aria-invalid", faulty.includes(box.name));
});

goTo(log.querySelector("[aria-invalid=true]") ?? log.querySelector(".today input") ?? log.querySelector("[data-column]"));
