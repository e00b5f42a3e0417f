// Sets what a reader's code displays. Its text is only ever text, and KaTeX follows no link.
const Blocks = (() => {
  const DRAWN_WITH = /^(class|role|aria-label|viewBox|preserveAspectRatio|(stroke-)?width|height|[cdr]?[xy][12]?|[dr])$/;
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
    if (["pre", "code"].includes(tag) || className === "math") made.translate = false;
    made.append(...children);
    return made;
  }

  // The one command that is trusted marks a symbol, so that it recalls its meaning.
  const trust = ({ command, attributes }) => command === "\\htmlData" && Object.keys(attributes).join() === "data-symbol" && Object.hasOwn(SYMBOLS, attributes["data-symbol"]);

  function formula(tag, latex) {
    const made = element(tag, "math", latex);
    window.katex?.render(latex, made, { trust, displayMode: tag === "div", throwOnError: false, strict: false, maxSize: 50 });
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

  /** A figure's markup, less anything that our pen does not write: the reader's code could forge it. */
  function figure(html) {
    const template = Object.assign(document.createElement("template"), { innerHTML: html });
    for (const node of template.content.querySelectorAll("*")) {
      if (!/^(div|p|span|svg|g|line|rect|circle|path|text|tspan)$/.test(node.localName)) node.remove();
      for (const { name, value } of [...node.attributes]) {
        const isSafe = name === "style" ? /^(padding|--width):[\d px]+$/.test(value) : DRAWN_WITH.test(name);
        if (!isSafe) node.removeAttribute(name);
      }
    }
    return element("div", "", template.content);
  }

  function sentences(pieces) {
    const made = [];
    for (const [kind, content, style] of pieces) {
      let node = kind === "math" ? formula("span", content) : content;
      if (kind === "symbol" && Object.hasOwn(SYMBOLS, content)) (node = element("span", "", content)).dataset.symbol = content;
      if (["strong", "em"].includes(style)) node = element(style, "", node);
      made.push(kind === "mark" ? element("span", "ps-together", made.pop(), node) : node);
    }
    return element("p", "", ...made);
  }

  const makers = {
    paragraph: sentences,
    bullets: (items) => element("ul", "", ...items.map((pieces) => element("li", "", sentences(pieces)))),
    text: (words) => element("pre", "", words),
    error: (words) => element("pre", "ps-failure", words),
    skipped: (words) => element("p", "ps-note ps-skipped", ...words.split("`").map((part, i) => (i % 2 ? element("code", "", part) : part))),
    words: (words) => element("p", "", words),
    title: (words) => element("p", "", element("b", "", words)),
    facts: (facts) => element("p", "", ...facts.flatMap(([name, words]) => [element("b", "", `${name}:`), ` ${words}`, element("br", "")])),
    latex: (latex) => formula("div", latex),
    table,
    figure,
  };

  return {
    loadTypesetter,
    note: (words) => element("p", "ps-note", words),
    async elements(blocks) {
      if (blocks.some(([kind, content]) => ["latex", "paragraph", "bullets"].includes(kind) || (kind === "table" && content.flat(2).includes("math")))) await loadTypesetter();
      return blocks.map(([kind, content]) => makers[kind](content));
    },
    /** What an output says, however it is set. */
    gist(nodes) {
      const copy = element("div", "", ...nodes.map((node) => node.cloneNode(true)));
      for (const twin of copy.querySelectorAll(".ps-narrow-form")) twin.remove();
      for (const each of copy.querySelectorAll(".katex")) each.replaceWith(each.querySelector("annotation")?.textContent ?? "");
      for (const each of copy.querySelectorAll(".ps-figure")) each.replaceWith(each.innerHTML);
      for (const each of copy.querySelectorAll("td, th")) each.append("|");
      return copy.textContent.replace(/\\displaystyle/g, "").replace(/\s+/g, " ").replace(/ ?(\W) ?/g, "$1").trim();
    },
  };
})();
