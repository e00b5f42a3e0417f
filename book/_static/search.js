
// Appended to Sphinx's search. The chapters come before the reference, whose every name would match.
Scorer.score = ([page, , , , score]) => (page === "book/api" ? score - 100 : score);

// The book spells synchronise and analyse with an s.
const parseQuery = Search._parseQuery;
Search._parseQuery = (query) => parseQuery(query.replace(/(\w{3}[iy])z(?=e|ation|ing)/gi, "$1s"));

// Sphinx cannot tell which page states a term, and drops most symbols. places.py knows, in this spelling.
const NAMED = { lambda: "λ", delta: "δ", varepsilon: "ε", epsilon: "ε", oplus: "⊕", otimes: "⊗" };
const reduced = (query) => query.normalize("NFKC").toLowerCase().replace(/^\s*(the |eq(uation|n)?\b\.?)|[\s_^,$\\{}()-]/g, "")
  .replace(new RegExp(Object.keys(NAMED).join("|")), (name) => NAMED[name]);
const performSearch = Search._performSearch;
Search._performSearch = (query, ...terms) => {
  const results = performSearch(query, ...terms);
  if (!Object.hasOwn(PLACES, reduced(query))) return results;
  const [docname, anchor, title] = PLACES[reduced(query)];
  const { docnames, titles, filenames } = Search._index;
  const i = docnames.indexOf(docname);
  const others = results.filter(([page, , its]) => page !== docname || (its && its !== anchor));
  // The last is shown first.
  return [...others, [docname, title === titles[i] ? title : `${titles[i]} > ${title}`, anchor, null, 100, filenames[i]]];
};

// A summary takes each formula once, with its fractions in line, and leaves out what is not prose.
Search.htmlToText = (html, anchor) => {
  const main = new DOMParser().parseFromString(html, "text/html").querySelector("article.bd-article");
  const unread = ".headerlink, .katex-html, annotation, .onlyprint, .ps, .ps-edit, .ps-folded, .ps-narrow-form, script, style";
  for (const part of main.querySelectorAll(unread)) part.remove();
  for (const symbol of main.querySelectorAll("msub")) if (symbol.lastChild.localName === "mi") symbol.replaceWith([...symbol.children].map((part) => part.textContent).join("_"));
  for (const fraction of [...main.querySelectorAll("mfrac")].reverse()) {
    const [top, bottom] = [...fraction.children].map(({ textContent }) => (/[+−]/.test(textContent) ? `(${textContent})` : textContent));
    fraction.replaceWith(` ${top}/${bottom}`);
  }
  return ((anchor && main.querySelector(anchor)) || main).textContent;
};
