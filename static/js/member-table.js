// Ticking members: a page at once, or a run with Shift. The table also works without it.

const ticks = () => [...document.querySelectorAll('#members [name="members"]')];
let lastTicked = null;

function showTicks() {
  const pageTick = document.querySelector("[data-tick-page]");
  if (!pageTick) return;
  const count = ticks().filter((tick) => tick.checked).length;
  pageTick.hidden = false;
  pageTick.checked = count === ticks().length;
  pageTick.indeterminate = count > 0 && !pageTick.checked;
  for (const button of document.querySelectorAll('#members [name="action"]')) button.disabled = !count;
}

document.addEventListener("click", ({ target, shiftKey }) => {
  if (!target.matches('#members [type="checkbox"]')) return;
  const all = ticks();
  let run = all;
  if (target.name === "members") {
    const ends = [target, shiftKey && all.includes(lastTicked) ? lastTicked : target].map((each) => all.indexOf(each));
    run = all.slice(Math.min(...ends), Math.max(...ends) + 1);
    lastTicked = target;
  }
  for (const tick of run) tick.checked = target.checked;
  if (!target.checked) document.querySelector('#members [name="all"]').checked = false;
  showTicks();
});

document.addEventListener("htmx:afterSettle", showTicks);
window.addEventListener("pageshow", showTicks);
showTicks();
