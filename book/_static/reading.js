// MathJax would hold the page, and its panels, until every formula is set. Go a section at a time.
if (window.MathJax && !MathJax.version) {
  MathJax.startup = {
    async pageReady() {
      const sections = [...document.querySelectorAll("article > section > section")];
      const rest = document.querySelectorAll("article > section > :not(section), .bd-toc-nav");
      for (const part of [[...rest], ...sections.map((section) => [section])]) {
        await MathJax.typesetPromise(part);
        await new Promise((resolve) => setTimeout(resolve));
      }
    },
  };
}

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
      if (scale > 0.8 && scale < 1) formula.style.fontSize = `${formula.dataset.size * (scale - 0.01)}%`;
    }
    if (box.scrollWidth > box.clientWidth + 1) box.tabIndex = 0;
  }
  const observer = new ResizeObserver((entries) => {
    requestAnimationFrame(() => entries.forEach(({ target }) => fit(target)));
  });
  for (const box of document.querySelectorAll("article :is(div.math, pre, .tag_ledger td)")) observer.observe(box);
});
