// The little that htmx and HTML leave to a script. Every page works without it.
const dialog = document.getElementById("dialog");
const offline = document.getElementById("offline");

document.addEventListener("htmx:afterSwap", (event) => {
  if (event.target === dialog && !dialog.open) dialog.showModal();
});
document.addEventListener("htmx:beforeRequest", () => { offline.hidden = true; });
document.addEventListener("htmx:sendError", () => { offline.hidden = false; });

document.addEventListener("click", (event) => {
  const control = event.target.closest("[data-close], [data-print], [data-copy]");
  if (!control) return;
  if ("close" in control.dataset && dialog.open) {
    event.preventDefault();
    dialog.close();
  } else if ("print" in control.dataset) {
    window.print();
  } else if ("copy" in control.dataset) {
    const text = control.previousElementSibling;
    text.select();
    navigator.clipboard?.writeText(text.value).then(() => { control.textContent = "Copied"; });
  }
});

// A preview speaks for the file it was made from, so choosing another takes its Import button away.
document.addEventListener("change", (event) => {
  if (event.target.type === "file") document.getElementById("outcome").replaceChildren();
});

// Typing a date chooses the option that uses it.
document.addEventListener("input", (event) => {
  if (event.target.type !== "datetime-local") return;
  const option = event.target.form.querySelector(`[type=radio][value="${event.target.name}"]`);
  if (option) option.checked = true;
});
