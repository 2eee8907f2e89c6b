// Keeps a copy of unsaved typing in the browser's tab. A tablet leaves a page without asking, and
// a save may never reach the server.

const form = document.getElementById("member-form");
const offer = document.getElementById("recovery");
const KEY = `member-typing:${location.pathname}`;
const SENT_KEY = "member-typing-sent"; // a new member has another address once it is saved

function keep() {
  const fields = [...new FormData(form)].filter(([name]) => name !== "csrfmiddlewaretoken");
  sessionStorage.setItem(KEY, JSON.stringify(fields));
}

function makeOffer(fields) {
  offer.addEventListener("formdata", ({ formData }) => {
    for (const [name, value] of fields) formData.append(name, value);
  });
  offer.hidden = false;
}

form.addEventListener("input", keep);
form.elements.reason.addEventListener("input", keep);
form.addEventListener("submit", () => sessionStorage.setItem(SENT_KEY, KEY));
document.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-forget-typing]")) return;
  sessionStorage.removeItem(KEY);
  offer.hidden = true;
});

if (document.querySelector(".notice.saved")) sessionStorage.removeItem(sessionStorage.getItem(SENT_KEY));
if ("unsaved" in form.dataset) keep();
else if (KEY in sessionStorage) makeOffer(JSON.parse(sessionStorage.getItem(KEY)));
