// While an update is slow, shows which cell is running, and what it has printed so far.
const PATIENCE = 300; // milliseconds. A quick update shows only its results.

/** @typedef {[kind: string, content: any]} Block */
/** @typedef {{root: HTMLElement, showSoFar: (elements: Node[]) => void}} Cell */
/** @typedef {{due?: number[], cell?: number, printed?: Block}} News from in_browser/runner.py */
/** @typedef {{elements(blocks: Block[]): Promise<Node[]>, note(words: string): Node}} Setter */

export class Progress {
  /** @type {Cell[]} The cells that have yet to finish. Python takes them in order. */
  #due = [];
  /** @type {Block[]} */
  #printed = [];
  #hasNews = false;
  /** @type {Cell | undefined} */
  #marked;
  #timer = setInterval(() => this.#show(), PATIENCE);

  /**
   * @param {Cell[]} cells
   * @param {Cell | null} asker the cell whose Run was pressed
   * @param {(words: string, share: number | null) => void} say
   * @param {Setter} setter
   */
  constructor(cells, asker, say, setter) {
    this.cells = cells;
    this.asker = asker;
    this.say = say;
    this.setter = setter;
  }

  /** @type {(words: string, share?: number) => void} of a download, or with no words, of its end */
  report(words, share) {
    this.#moveOn([]);
    this.say(words || "Running", share ?? null);
  }

  /** @param {News} news */
  hear({ due, cell, printed }) {
    if (due) this.#moveOn(due.map((i) => this.cells[i]));
    if (cell !== undefined) this.#moveOn(this.#due.filter((each) => each !== this.cells[cell]));
    if (!printed) return;
    const last = this.#printed.at(-1);
    if (last?.[0] === "text" && printed[0] === "text") last[1] += printed[1];
    else this.#printed.push(printed);
    this.#hasNews = true;
  }

  /** Leave on show what an unfinished cell printed, and give that cell's place in words. */
  async end() {
    clearInterval(this.#timer);
    const [[cell], printed, where] = [this.#due, this.#printed, this.#where];
    this.#moveOn([]);
    if (cell && printed.length) {
      cell.showSoFar([...(await this.setter.elements(printed)), this.setter.note("Stopped here.")]);
    }
    return where;
  }

  get #where() {
    const [cell] = this.#due;
    if (!cell || cell === this.asker || this.cells.length === 1) return "";
    const heading = cell.root.closest("section")?.querySelector("h1, h2, h3")?.cloneNode(true);
    for (const twin of /** @type {Element} */ (heading).querySelectorAll("a, math")) twin.remove();
    return `a cell under “${heading?.textContent}”`;
  }

  /** @param {Cell[]} due */
  #moveOn(due) {
    this.#marked?.root.removeAttribute("data-running");
    [this.#due, this.#printed, this.#hasNews] = [due, [], false];
  }

  async #show() {
    const [[cell], printed] = [this.#due, this.#printed];
    if (!cell) return;
    this.#marked = cell;
    cell.root.toggleAttribute("data-running", true);
    this.say(`Running ${this.#where}`.trim(), null);
    if (!this.#hasNews) return;
    this.#hasNews = false;
    const elements = await this.setter.elements(printed);
    if (printed === this.#printed) cell.showSoFar(elements);
  }
}
