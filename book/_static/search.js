
// Appended to Sphinx's search. The chapters come before the reference, whose every name would match.
Scorer.score = ([page, , , , score]) => (page === "book/api" ? score - 100 : score);

// A summary takes each formula once, with its fractions in line, and leaves out what is not prose.
Search.htmlToText = (html, anchor) => {
  const main = new DOMParser().parseFromString(html, "text/html").querySelector("article.bd-article");
  const unread = ".headerlink, .katex-html, annotation, .onlyprint, .ps, .ps-edit, .ps-folded, .ps-narrow-form, script, style";
  for (const part of main.querySelectorAll(unread)) part.remove();
  for (const fraction of [...main.querySelectorAll("mfrac")].reverse()) {
    const [top, bottom] = [...fraction.children].map(({ textContent }) => (/[+−]/.test(textContent) ? `(${textContent})` : textContent));
    fraction.replaceWith(` ${top}/${bottom}`);
  }
  return ((anchor && main.querySelector(anchor)) || main).textContent;
};
