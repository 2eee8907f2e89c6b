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

// Too long a paste or too large a file is stopped here, where nothing is lost and nobody waits.
document.addEventListener("input", ({ target }) => {
  const megabytes = target.form?.dataset.megabytes;
  if (!megabytes) return;
  const { size } = target.files?.[0] ?? new Blob([target.value.replaceAll("\n", "\r\n")]);
  const excess = `This is larger than the limit of ${megabytes} MB. Send it in parts.`;
  target.setCustomValidity(size > megabytes * 2 ** 20 ? excess : "");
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
  413: "There is more in this form than the server takes, so the page is not up to date.",
  503: "The server cannot use its database, so the page is not up to date. Keep it open, and what you typed stays.",
};
document.addEventListener("htmx:afterOnLoad", ({ detail }) => {
  if (detail.xhr.status < 400) sayOfConnection("");
});
document.addEventListener("htmx:responseError", ({ detail }) =>
  sayOfConnection(FAILURES[detail.xhr.status] ?? "The server could not answer, so the page is not up to date."));
document.addEventListener("htmx:sendError", () =>
  sayOfConnection("The server cannot be reached, so the page is not up to date."));
