// A long schedule takes seconds to read or to store, so its button says that it is at work.
document.addEventListener("submit", ({ target, submitter }) => {
  if (!target.dataset.busy || !submitter) return;
  const label = submitter.textContent;
  submitter.textContent = target.dataset.busy;
  submitter.disabled = true;
  const restore = () => Object.assign(submitter, { textContent: label, disabled: false });
  window.addEventListener("pageshow", restore, { once: true });
});

// Confirming stores the rows as shown, which a choice not yet applied has no part in.
document.getElementById("mapping")?.addEventListener("input", ({ currentTarget }) => {
  document.querySelector("#confirm button")?.setAttribute("disabled", "");
  document.getElementById("progress")?.remove(); // its end would reload the page
  document.getElementById("mapping-changed").hidden = false;
  currentTarget.querySelector("button").classList.add("primary");
});
