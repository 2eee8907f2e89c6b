// Confirming stores the rows as shown, which a choice not yet applied has no part in.
document.getElementById("mapping")?.addEventListener("input", ({ currentTarget }) => {
  document.querySelector("#confirm button")?.setAttribute("disabled", "");
  document.getElementById("progress")?.remove(); // its end would reload the page
  document.getElementById("mapping-changed").hidden = false;
  currentTarget.querySelector("button").classList.add("primary");
});
