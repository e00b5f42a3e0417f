// What has to scroll sideways must be within reach of the keyboard.
(() => {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) if (target.scrollWidth > target.clientWidth + 1) target.tabIndex = 0;
  });
  for (const box of document.querySelectorAll("article :is(div.math, pre)")) observer.observe(box);
})();

// The switch that unfolds all code. A script in the head has already applied its last setting.
(() => {
  const [box, root] = [document.querySelector("#ps-all-code"), document.documentElement];
  if (!box) return;
  box.checked = root.hasAttribute("data-all-code");
  box.addEventListener("change", () => {
    root.toggleAttribute("data-all-code", box.checked);
    try {
      localStorage.setItem("all-code", box.checked ? "yes" : "");
    } catch {
      // Storage is full, so the setting lasts only for this page.
    }
  });
})();

// Hovering over a symbol, or tapping it, recalls what it means. SYMBOLS comes from the build.
(() => {
  const tip = Object.assign(document.createElement("div"), { className: "ps ps-tip", hidden: true });
  tip.setAttribute("role", "tooltip");
  document.body.append(tip);

  function recall({ target }) {
    const symbol = target.closest?.("[data-symbol]");
    tip.hidden = !symbol;
    if (!symbol) return;
    tip.innerHTML = SYMBOLS[symbol.dataset.symbol];
    for (const formula of tip.querySelectorAll(".katex")) formula.translate = false;
    const { left, top, bottom, width } = symbol.getBoundingClientRect();
    const room = document.documentElement.clientWidth - tip.offsetWidth - 8;
    const above = top - tip.offsetHeight - 8;
    tip.style.left = `${scrollX + Math.max(8, Math.min(left + (width - tip.offsetWidth) / 2, room))}px`;
    tip.style.top = `${scrollY + (above > 56 ? above : bottom + 8)}px`;
  }

  document.addEventListener("pointerover", (event) => event.pointerType === "mouse" && recall(event));
  document.addEventListener("click", recall);
  document.addEventListener("pointerdown", () => (tip.hidden = true));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && (tip.hidden = true));
})();

// A link may point into a folded list, which not every browser opens by itself.
(() => {
  function unfold() {
    const target = document.getElementById(location.hash.slice(1));
    if (!target?.closest("details:not([open])")) return;
    target.closest("details:not([open])").open = true;
    target.scrollIntoView();
  }
  addEventListener("hashchange", unfold);
  unfold();
})();

showWhatWasFound();
