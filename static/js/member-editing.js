// The member form's rows and keys, and its care for unsaved work.

const form = document.getElementById("member-form");

// Rows

let rowsAdded = 0;

form.addEventListener("click", (event) => {
  const button = event.target.closest("[data-add-row], [data-remove-row]");
  if (!button) return;
  event.preventDefault();
  const rowSet = button.closest(".row-set");
  const rows = rowSet.querySelector(".rows");
  if ("addRow" in button.dataset) {
    const markup = rowSet.querySelector("template").innerHTML;
    rows.insertAdjacentHTML("beforeend", markup.replaceAll("__row__", `added${++rowsAdded}`));
    rows.lastElementChild.querySelector("input, select").focus();
  } else {
    button.closest(".row").remove();
    rowSet.querySelector("[data-add-row]").focus();
  }
  [...rows.children].forEach((row, index) => {
    for (const number of row.querySelectorAll("[data-number]")) number.textContent = index + 1;
  });
  form.dispatchEvent(new Event("input"));
});

// Keys: Enter moves on, as in a spreadsheet, and Ctrl+S saves.

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const enter = key === "Enter" && !event.isComposing && target.matches("input, select");
  if (((event.ctrlKey || event.metaKey) && key === "s") || (enter && target === form.elements.reason)) {
    event.preventDefault();
    document.getElementById("save").click();
  } else if (enter && target.form === form) {
    event.preventDefault();
    const fields = [...form.elements].filter(
      (each) => each.matches("input, select") && each.checkVisibility(),
    );
    const next = fields[fields.indexOf(target) + (event.shiftKey ? -1 : 1)];
    next?.focus();
    next?.select?.();
  }
});

form.addEventListener("mousedown", (event) => {
  if (!event.target.matches(".echo")) return;
  event.preventDefault();
  event.target.previousElementSibling.focus();
});

// Unsaved work

let unsaved = "unsaved" in form.dataset;
let sending = false;

form.addEventListener("input", () => {
  unsaved = true;
  sending = false;
});
window.addEventListener("pageshow", () => (sending = false));
window.addEventListener("beforeunload", (event) => {
  if (unsaved && !sending) event.preventDefault();
});

// Saving loads the page again. Come back to the same place in it.

const PLACE = "member-page-place";
const scrollers = [document.scrollingElement, ...document.querySelectorAll(".scroller")];

form.addEventListener("submit", (event) => {
  if (sending) return event.preventDefault(); // a double click would conflict with itself
  sending = true;
  const { id, selectionStart } = document.activeElement;
  const open = [...form.querySelectorAll("details[open]")].map((details) => details.id);
  const tops = scrollers.map((scroller) => scroller.scrollTop);
  sessionStorage.setItem(PLACE, JSON.stringify({ path: location.pathname, id, selectionStart, open, tops }));
});

function returnToPlace() {
  const place = JSON.parse(sessionStorage.getItem(PLACE));
  sessionStorage.removeItem(PLACE);
  const fault = form.querySelector('[aria-invalid="true"]');
  if (fault) return fault.focus();
  if (place?.path !== location.pathname || document.getElementById("conflict")) return;
  for (const id of place.open) document.getElementById(id)?.setAttribute("open", "");
  const field = document.getElementById(place.id);
  field?.focus({ preventScroll: true });
  field?.setSelectionRange?.(place.selectionStart, place.selectionStart);
  scrollers.forEach((scroller, index) => (scroller.scrollTop = place.tops[index]));
}

returnToPlace();
