// What every page shares. Each page also works without it.

function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}

document.addEventListener("click", async (event) => {
  closeMenus(event.target);
  if (event.target.closest("[data-print]")) window.print();
  const copier = event.target.closest("[data-copy]");
  if (copier) {
    const source = document.querySelector(copier.dataset.copy);
    source.select();
    // The clipboard API is missing on plain HTTP, as on an office network.
    if (navigator.clipboard) await navigator.clipboard.writeText(source.value);
    else document.execCommand("copy");
    copier.textContent = "Copied";
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  event.target.closest("details.menu")?.querySelector("summary").focus();
  closeMenus(null);
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

// What takes seconds says so on its button, which cannot be pressed twice.
document.addEventListener("submit", ({ target, submitter, defaultPrevented }) => {
  const busy = submitter && (submitter.dataset.busy ?? target.dataset.busy);
  if (!busy || defaultPrevented) return;
  const label = submitter.textContent;
  // Later, because a button that is disabled now would not send its name and value.
  setTimeout(() => Object.assign(submitter, { textContent: busy, disabled: true }));
  const restore = () => Object.assign(submitter, { textContent: label, disabled: false });
  window.addEventListener("pageshow", restore, { once: true });
});

document.querySelector('.field [aria-invalid="true"]')?.focus();

// The cookie has the newest token, which differs from the page's after a sign-in in another tab.
document.addEventListener("htmx:configRequest", ({ detail }) => {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (!token) return;
  detail.headers["X-CSRFToken"] = token;
  delete detail.parameters.csrfmiddlewaretoken;
});

function sayOfConnection(text) {
  const banner = document.getElementById("connection");
  banner.textContent = text;
  banner.hidden = !text;
}

const FAILURES = {
  401: "Your sign-in has expired. Nothing is lost: saving will ask you to sign in, and keep what you typed.",
  403: "You are no longer allowed to do this, so the page has stopped updating.",
  404: "This has been deleted or is no longer shared with you, so the page has stopped updating.",
};
document.addEventListener("htmx:afterOnLoad", ({ detail }) => {
  if (detail.xhr.status < 400) sayOfConnection("");
});
document.addEventListener("htmx:responseError", ({ detail }) =>
  sayOfConnection(FAILURES[detail.xhr.status] ?? "The server could not answer, so the page is not up to date."));
document.addEventListener("htmx:sendError", () =>
  sayOfConnection("The server cannot be reached, so the page is not up to date."));
