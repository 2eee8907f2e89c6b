// Shows each open comment under its line of the sheet. Without this they are listed above it.

(() => {
  const sheet = document.getElementById("sheet");
  const threads = [...document.querySelectorAll(".thread[data-anchor]")];
  const composer = document.querySelector("#new-comment form");

  function pinUnder(line, content) {
    const isRow = line instanceof HTMLTableRowElement;
    const holder = document.createElement(isRow ? "tr" : "div");
    holder.className = "pinned";
    if (isRow) {
      const cell = holder.insertCell();
      cell.colSpan = [...line.cells].reduce((sum, each) => sum + each.colSpan, 0);
      cell.append(content);
    } else {
      holder.append(content);
    }
    line.after(holder);
  }

  function pinThreads() {
    for (const thread of [...threads].reverse()) {
      const line = document.getElementById(thread.dataset.anchor);
      if (!line || sheet.contains(thread)) continue;
      line.classList.add("commented");
      pinUnder(line, thread);
    }
  }

  function compose(line) {
    const earlier = composer.closest(".pinned");
    composer.elements.anchor.value = line.id;
    pinUnder(line, composer);
    earlier?.remove();
    document.getElementById("new-comment").hidden = true;
    composer.elements.text.focus();
  }

  function putComposerAway() {
    const holder = composer.closest(".pinned");
    const home = document.getElementById("new-comment");
    Object.assign(home, { hidden: false, open: false }).append(composer);
    holder?.remove();
  }

  // One button follows the pointer, or a tap, from line to line.
  function offerComments() {
    const pin = document.createElement("button");
    Object.assign(pin, { type: "button", className: "pin", textContent: "+", title: "Comment on this line" });
    pin.setAttribute("aria-label", pin.title);
    pin.addEventListener("click", () => compose(pin.closest("[data-line]")));
    sheet.addEventListener("pointerover", ({ target }) => {
      const line = target.closest("[data-line]");
      if (!line || line.contains(pin) || sheet.classList.contains("unsaved")) return;
      const start = line.cells?.[0] ?? line;
      start.classList.add("line-start");
      start.prepend(pin);
    });
    sheet.addEventListener("mouseleave", () => pin.remove());
    composer.addEventListener("reset", putComposerAway);
    document.querySelector("#new-comment summary [hidden]").hidden = false;
  }

  if (sheet) {
    pinThreads();
    for (const pointer of document.querySelectorAll(".pointer")) pointer.hidden = false;
    if (composer) offerComments();
    if (location.hash.startsWith("#comment-")) {
      document.fonts.ready.then(() => document.getElementById(location.hash.slice(1))?.scrollIntoView());
    }
    // The preview redraws the sheet. Comments stay in view, but answering would leave the page.
    sheet.addEventListener("htmx:afterOnLoad", () => {
      sheet.classList.add("unsaved");
      pinThreads();
    });
  }

  document.addEventListener("keydown", ({ key, ctrlKey, metaKey, target }) => {
    if (key !== "Enter" || !(ctrlKey || metaKey) || !target.matches(".thread textarea")) return;
    target.form.requestSubmit();
  });

  // A double click would comment twice, or be told that the revision is signed already.
  const sent = new Set();
  document.addEventListener("submit", (event) => {
    if (!event.target.closest(".review, .thread")) return;
    if (sent.has(event.target)) event.preventDefault();
    sent.add(event.target);
    setTimeout(() => sent.delete(event.target), 5000);
  });

  const tickAll = document.querySelector("[data-tick-all]");
  tickAll?.removeAttribute("hidden");
  tickAll?.addEventListener("change", () => {
    for (const tick of tickAll.form.querySelectorAll("[name=members]")) tick.checked = tickAll.checked;
  });
})();
