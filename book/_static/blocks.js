// Sets what a reader's code displays. Its text is only ever text, and KaTeX trusts no command.
const Blocks = (() => {
  let typesetter;

  function loadTypesetter() {
    return (typesetter ??= new Promise((resolve) => {
      const script = Object.assign(document.createElement("script"), { src: Downloads.address("katex") });
      script.onload = resolve;
      script.onerror = () => resolve((typesetter = null)); // the formula then shows as LaTeX
      document.head.append(script);
    }));
  }

  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  function formula(tag, latex) {
    const made = element(tag, "math", latex);
    window.katex?.render(latex, made, { displayMode: tag === "div", throwOnError: false, strict: false, maxSize: 50 });
    return made;
  }

  function table([head, ...rows]) {
    function cell(tag, [kind, content]) {
      if (kind === "math") return element(tag, "", formula("span", content));
      const words = element("span", "ps-named", content);
      if (/^[A-Z]\d$/.test(content) && content in SYMBOLS) words.dataset.symbol = content;
      return element(tag, "", words);
    }
    const row = (tag, cells) => element("tr", "", ...cells.map((each) => cell(tag, each)));
    const body = element("tbody", "", ...rows.map((cells) => row("td", cells)));
    return element("div", "pst-scrollable-table-container", element("table", "table", element("thead", "", row("th", head)), body));
  }

  /** Elements for these blocks. `kept` is the figure that the book has in their place. */
  return async (blocks, kept = []) => {
    if (blocks.some(([kind, content]) => kind === "latex" || (kind === "table" && content.flat(2).includes("math")))) await loadTypesetter();
    const makers = {
      text: (words) => element("pre", "", words),
      error: (words) => element("pre", "ps-failure", words),
      words: (words) => element("p", "", words),
      title: (words) => element("p", "", element("b", "", words)),
      facts: (facts) => element("p", "", ...facts.flatMap(([name, words]) => [element("b", "", `${name}:`), ` ${words}`, element("br", "")])),
      note: (words) => element("p", "ps-note", words),
      kept: (words) => element("div", "", ...kept, makers.note(words)),
      latex: (latex) => formula("div", latex),
      table,
    };
    return blocks.map(([kind, content]) => makers[kind](content));
  };
})();
