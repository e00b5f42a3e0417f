// After a search, marks its words in the prose and goes to the first. Sphinx's own marking would
// also reach into figures, formulas and panels.
const KEY = "sphinx_highlight_terms"; // the search page leaves the words here
const LEFT_ALONE = ".ps, .katex, svg, button, textarea, script, style, template, .onlyprint";

/**
 * @param {Element} article
 * @param {RegExp} pattern with the whole match as its one group
 */
function markWords(article, pattern) {
  const walker = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  /** @type {(textContent: string) => HTMLElement} */
  const marked = (textContent) =>
    Object.assign(document.createElement("span"), { className: "highlighted", textContent });
  for (const text of texts) {
    const parts = text.data.split(pattern);
    if (parts.length === 1 || text.parentElement?.closest(LEFT_ALONE)) continue;
    text.replaceWith(...parts.map((part, i) => (i % 2 ? marked(part) : part)));
  }
}

/** @param {Element[]} marks */
function offerToHide(marks) {
  const button = document.createElement("button");
  Object.assign(button, { className: "ps-unmark", textContent: "Hide search matches" });
  const hide = () => {
    for (const mark of marks) mark.classList.remove("highlighted", "ps-found");
    button.remove();
  };
  button.addEventListener("click", hide);
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  document.querySelector("article.bd-article")?.prepend(button);
}

export function showWhatWasFound() {
  const words = localStorage.getItem(KEY)?.match(/[\p{L}\p{N}_]+/gu);
  const article = document.querySelector("article.bd-article");
  if (!words || !article) return;
  localStorage.removeItem(KEY);
  markWords(article, new RegExp(`(?<![\\p{L}\\p{N}])(${words.join("|")})`, "iu"));
  // A search for r_s finds the symbol, which has no such text.
  for (const symbol of words.filter((word) => word.includes("_"))) {
    for (const each of article.querySelectorAll(`[data-symbol="${symbol.replace("_", "")}"]`)) {
      each.classList.add("ps-found");
    }
  }
  const marks = [...article.querySelectorAll(".highlighted, .ps-found")];
  if (!marks.length) return;
  offerToHide(marks);
  const first = marks.find((mark) => mark.getClientRects().length && !mark.closest("details"));
  if (location.hash) return;
  const target = first ?? marks[0];
  target.closest("details")?.setAttribute("open", "");
  document.fonts.ready.then(() => target.scrollIntoView({ block: "center", behavior: "instant" }));
}
