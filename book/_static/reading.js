// A formula that is too wide shrinks a little, and what must still scroll is reachable by keyboard.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const widths = new WeakMap();
  function fit(box) {
    if (widths.get(box) === box.clientWidth) return;
    widths.set(box, box.clientWidth);
    const formula = box.matches("div.math") && box.querySelector("mjx-container");
    if (formula) {
      formula.dataset.size ??= parseFloat(formula.style.fontSize) || 100;
      formula.style.fontSize = `${formula.dataset.size}%`;
      const scale = box.clientWidth / box.scrollWidth;
      if (scale < 1) formula.style.fontSize = `${formula.dataset.size * Math.max(0.72, scale - 0.01)}%`;
    }
    if (box.scrollWidth > box.clientWidth + 1) box.tabIndex = 0;
  }
  const observer = new ResizeObserver((entries) => {
    requestAnimationFrame(() => entries.forEach(({ target }) => fit(target)));
  });
  for (const box of document.querySelectorAll("article :is(div.math, pre, .tag_ledger td)")) observer.observe(box);
});
