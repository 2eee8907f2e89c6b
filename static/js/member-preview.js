// Keeps the sheet and the fields' echoes in step with the typing. No input is ever replaced.

const form = document.getElementById("member-form");
const sheet = document.getElementById("sheet");
const pane = document.getElementById("sheet-pane");

// "40" on the way to "4000" is not yet a slip, so a message waits for a pause in the typing.
const PAUSE_MS = 400;

let edits = 0;
const editsWhenSent = new WeakMap();

form.addEventListener("input", () => {
  edits += 1;
  pane.classList.add("pending");
  sheet.dispatchEvent(new Event("edited"));
});

sheet.addEventListener("htmx:beforeSend", ({ detail }) => editsWhenSent.set(detail.xhr, edits));

// An answer to anything but the form as it now stands is dropped: a newer one is on its way.
const isOutdated = (xhr) => editsWhenSent.get(xhr) !== edits;

sheet.addEventListener("htmx:beforeOnLoad", (event) => {
  if (isOutdated(event.detail.xhr)) event.preventDefault();
});

// Between two keystrokes little but numbers differs. Changing just those is several times quicker
// than drawing a long sheet afresh, and the reader keeps their place.
sheet.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
  detail.shouldSwap = false;
  patch(sheet.firstElementChild, detail.fragment.firstElementChild);
});

function patch(shown, wanted) {
  if (shown.isEqualNode(wanted)) return;
  const alike = shown.childNodes.length === wanted.childNodes.length && shown.cloneNode().isEqualNode(wanted.cloneNode());
  if (!alike) return shown.replaceWith(wanted);
  const wantedChildren = [...wanted.childNodes];
  [...shown.childNodes].forEach((child, index) => patch(child, wantedChildren[index]));
}

sheet.addEventListener("htmx:afterOnLoad", ({ detail }) => {
  if (detail.xhr.status !== 200 || isOutdated(detail.xhr)) return;
  const { status, state } = document.getElementById("form-state").dataset;
  updateForm(JSON.parse(state));
  pane.classList.remove("pending");
  pane.classList.toggle("invalid", status === "invalid");
  document.getElementById("saved-only")?.remove();
  if (status !== "invalid") document.getElementById("refusal")?.remove();
});

function updateForm({ controls, rowSets, code }) {
  const codeChanged = form.elements.typed_under.value !== code;
  for (const [name, states] of Object.entries(controls)) {
    const inputs = form.querySelectorAll(`[name="${name}"]`);
    states.forEach((state, index) => {
      updateControl(inputs[index], state);
      if (codeChanged) pinUnit(inputs[index], state.value);
    });
  }
  for (const [id, { error, hidden }] of Object.entries(rowSets)) {
    const rowSet = document.getElementById(id);
    set(rowSet, "hidden", hidden);
    showError(rowSet, error);
  }
  form.elements.typed_under.value = code;
}

function updateControl(input, { placeholder, hint, echo, error, hidden }) {
  const control = input.closest(".control");
  set(control, "hidden", hidden);
  set(control.querySelector(".hint"), "textContent", hint);
  showError(control, error);
  if (input instanceof HTMLSelectElement) return;
  set(input, "placeholder", placeholder);
  set(control.querySelector(".echo"), "textContent", echo);
}

// The one time that a value is altered: a bare number gains the unit that it was typed under.
function pinUnit(input, value) {
  if (input instanceof HTMLSelectElement || input.value === value) return;
  const { selectionStart, selectionEnd } = input;
  input.value = value;
  if (input === document.activeElement) input.setSelectionRange(selectionStart, selectionEnd);
}

function showError(holder, error) {
  const show = () => {
    set(holder.querySelector(":scope > .error"), "textContent", error);
    const input = holder.querySelector(":scope > select, :scope > .box > input");
    if (input) set(input, "ariaInvalid", error ? "true" : null);
  };
  if (!error) return show();
  const editsThen = edits;
  setTimeout(() => {
    if (edits !== editsThen) return;
    show();
    for (const fold of form.querySelectorAll("details")) fold.open ||= fold.contains(holder);
    if (holder.matches(".control:focus-within")) holder.scrollIntoView({ block: "nearest" });
  }, PAUSE_MS);
}

// Even an unchanged value would have the browser work out the form's styles again.
function set(element, property, value) {
  if (element[property] !== value) element[property] = value;
}
