// What scrolls sideways must be reachable by keyboard, and MathJax decides late what does.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const boxes = document.querySelectorAll("article :is(div.math, mjx-container, pre, .pst-scrollable-table-container)");
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) if (target.scrollWidth > target.clientWidth + 1) target.tabIndex = 0;
  });
  for (const box of boxes) observer.observe(box);
});
