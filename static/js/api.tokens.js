// Copying a new token. A browser gives no clipboard to a plain http address, so there it is only selected.

const secret = document.getElementById("secret");
secret.addEventListener("focus", () => secret.select());
secret.focus();

document.getElementById("copy").addEventListener("click", async () => {
  const said = document.getElementById("copied");
  try {
    await navigator.clipboard.writeText(secret.value);
    said.textContent = "Copied.";
  } catch {
    secret.focus();
    said.textContent = "It is selected: press Ctrl+C.";
  }
});
