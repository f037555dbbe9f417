// Starts Swagger UI, which django-ninja ships, with nothing inline and nothing from another host.

const operations = document.getElementById("operations");
const nothing = () => null;

SwaggerUIBundle({
  domNode: operations,
  url: operations.dataset.schema,
  validatorUrl: null,
  syntaxHighlight: false,
  defaultModelsExpandDepth: -1,
  // The page has its own heading, and there is one server.
  plugins: [() => ({ components: { InfoContainer: nothing, ServersContainer: nothing } })],
});

// Swagger UI leaves some controls unnamed, and its scrolling boxes out of the keyboard's reach.
new MutationObserver(() => {
  for (const box of operations.querySelectorAll(":is(input, select, textarea):not([aria-label])")) {
    box.setAttribute("aria-label", box.closest("[data-param-name]")?.dataset.paramName ?? "Request body");
  }
  for (const box of operations.querySelectorAll("pre:not([tabindex])")) box.tabIndex = 0;
  for (const button of operations.querySelectorAll(".modal-btn[aria-label]")) button.removeAttribute("aria-label");
  operations.querySelector(".close-modal")?.setAttribute("aria-label", "Close");
  operations.querySelector(".modal-ux input")?.setAttribute("aria-label", "Token");
}).observe(operations, { childList: true, subtree: true });
