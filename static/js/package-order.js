// Picking and ordering a package's members. The form sends them in the order of their rows.

const table = document.getElementById("sheets");
const rows = () => [...table.tBodies[0].rows];
const ticks = (name) => [...table.querySelectorAll(`input[name="${name}"]`)];

function refresh() {
  rows().forEach((row, index) => (row.querySelector(".place input").value = index + 1));
  for (const all of table.querySelectorAll("[data-all]")) {
    const each = ticks(all.dataset.all);
    all.checked = each.every((tick) => tick.checked);
    all.indeterminate = !all.checked && each.some((tick) => tick.checked);
  }
  const picked = ticks("sheet").filter((tick) => tick.checked).length;
  document.getElementById("tally").textContent = `${picked} of ${rows().length} members picked.`;
}

function move(control, place) {
  const row = control.closest("tr");
  const others = rows().filter((other) => other !== row);
  if (Number.isInteger(place) && place >= 1 && place !== row.sectionRowIndex + 1) {
    // Its neighbours move round it, so that it keeps the focus.
    row.before(...others.slice(0, place - 1));
    row.after(...others.slice(place - 1));
  }
  refresh();
}

if (table) {
  for (const part of table.querySelectorAll("[hidden]")) part.hidden = false;
  refresh();

  table.addEventListener("click", ({ target }) => {
    if (!target.dataset.step) return;
    move(target, target.closest("tr").sectionRowIndex + 1 + Number(target.dataset.step));
  });
  table.addEventListener("change", ({ target }) => {
    if (target.matches(".place input")) return move(target, Number(target.value));
    if (target.dataset.all) for (const tick of ticks(target.dataset.all)) tick.checked = target.checked;
    refresh();
  });
  // Issuing cannot be undone, so Enter in a field must not do it.
  table.closest("form").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    if (event.target.matches(".place input")) move(event.target, Number(event.target.value));
  });
}
