// A reader's edits, in the browser's own storage. docs/formats.md describes what is kept.
const Edits = (() => {
  const VERSION = 1;
  const page = location.pathname.replace(/\.html$|\/$/, "").split("/").pop();
  const prefix = `partial-synchronicity/edit/${page}/`;
  // The stamp is that of the published code, so an edit never lands on a cell that has changed.
  const keyOf = ({ id, stamp }) => `${prefix}${id}/${stamp}`;
  const unclaimed = new Map();
  for (const key of Object.keys(localStorage).filter((key) => key.startsWith(prefix))) {
    try {
      const edit = JSON.parse(localStorage.getItem(key));
      if (typeof edit.code === "string") unclaimed.set(key, edit);
    } catch {
      // Not ours to read, so it is left as it is.
    }
  }

  return {
    /** The edit that was kept for this cell, if any. */
    claim(cell) {
      const edit = unclaimed.get(keyOf(cell));
      if (edit?.version === VERSION && unclaimed.delete(keyOf(cell))) return edit;
    },
    /** Whether it could be kept: storage may be blocked, or full. */
    keep(cell) {
      const text = JSON.stringify({ version: VERSION, code: cell.code, ran: cell.ran === cell.code });
      try {
        if (cell.code === cell.original) return localStorage.removeItem(keyOf(cell)), true;
        localStorage.setItem(keyOf(cell), text);
        return localStorage.getItem(keyOf(cell)) === text;
      } catch {
        return false;
      }
    },
    /** Show, under the title, each edit whose cell is no longer in the chapter as it was. */
    offerTheRest() {
      for (const [key, { code }] of unclaimed) {
        const offer = document.querySelector("#ps-offer").content.firstElementChild.cloneNode(true);
        const box = Object.assign(offer.querySelector("textarea"), { value: code, rows: Math.min(12, code.split("\n").length) });
        offer.querySelector("[data-action=copy]").addEventListener("click", () => {
          box.select();
          document.execCommand("copy");
        });
        offer.querySelector("[data-action=discard]").addEventListener("click", () => {
          localStorage.removeItem(key);
          offer.remove();
        });
        document.querySelector("article.bd-article h1").after(offer);
      }
    },
  };
})();
