// What has to scroll sideways must be within reach of the keyboard.
(() => {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) if (target.scrollWidth > target.clientWidth + 1) target.tabIndex = 0;
  });
  for (const box of document.querySelectorAll("article :is(div.math, pre, .tag_ledger td)")) observer.observe(box);
})();
