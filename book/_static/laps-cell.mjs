// Puts the reader's laps into a chapter's cell of `routes`, and brings the book's own code up to date.
// That code ends soon, so it runs unasked in the panels' Python, which is already there. Hers does
// not run, and what depends on it stays out of date until she asks.

/** @typedef {import("./laps-state.mjs").Laps} Laps */
/** @typedef {{cell?: number, signature: string, blocks?: unknown[]}} News from in_browser/runner.py */
/**
 * @typedef {object} Panels from panels.js
 * @property {boolean} isLive
 * @property {Promise<void>} whenLive
 * @property {Promise<void> | null} urgent
 * @property {{call(name: string, args: unknown[], report?: undefined, hear?: (news: News) => void): Promise<any>}} python
 * @property {(laps: Laps, isUnsure: boolean) => void} followLaps
 * @property {() => object} ownSettings by panel, of those that she has set
 */
/**
 * @typedef {object} Cell from cell.js
 * @property {string} original
 * @property {string} base
 * @property {string} code
 * @property {string} ran
 * @property {string} shown
 * @property {number} luck
 * @property {number[]} followers
 * @property {boolean} isDue
 * @property {boolean} isEdited
 * @property {Element | null} root
 * @property {import("./home.mjs").Entry<object>} entry
 * @property {(signature: string, elements?: Node[]) => void} show
 */
/**
 * @typedef {object} Chapter from chapter.js
 * @property {Cell[]} cells
 * @property {Cell} lapsCell
 * @property {boolean} isBusy
 * @property {Promise<unknown> | null} job
 * @property {() => void} mark
 * @property {(cell: Cell) => void} markDue
 * @property {(cell: Cell, base: string) => void} rebase
 */
/** @typedef {{elements(blocks: unknown[]): Promise<Node[]>, loadTypesetter(): void}} Setter from blocks.js */

export class LapsCell {
  /** @type {(words: string) => void} */
  onFailure = () => {};
  job = Promise.resolve();
  /** @type {string | null | undefined} What `show` was last given. It is undefined after a failure. */
  #base;

  /**
   * @param {Chapter} chapter
   * @param {Panels} panels
   * @param {Setter} setter
   */
  constructor(chapter, panels, setter) {
    this.chapter = chapter;
    this.panels = panels;
    this.setter = setter;
    this.cell = chapter.lapsCell;
    this.entry = this.cell.entry;
    this.original = this.#base = this.cell.original;
  }

  /** While she types her first laps, have Python fetch and rehearse what they will need. */
  async prepare() {
    this.setter.loadTypesetter();
    await this.panels.whenLive;
    const reached = this.#reachedBy([this.cell]);
    if (!this.cell.isDue) this.#run((cell) => (reached.includes(cell) ? "asked" : null)).catch(() => {});
  }

  /** @param {string | null} base the cell's code with her laps in it, or null until Python has read them */
  show(base) {
    const { chapter, cell } = this;
    const hasLostItsEdit = !this.entry.value && cell.isEdited && !chapter.isBusy;
    if (base === this.#base && !(base && hasLostItsEdit)) return;
    this.#base = base;
    if (base !== this.original) this.setter.loadTypesetter();
    if (base) {
      chapter.rebase(cell, base);
      this.catchUp();
    } else if (!cell.isEdited) {
      chapter.markDue(cell);
      chapter.mark();
    }
  }

  catchUp() {
    this.job = this.job
      .then(() => this.#update())
      .catch((error) => {
        this.#base = undefined;
        this.onFailure(error.message);
      });
  }

  async #update() {
    const { chapter } = this;
    await chapter.job;
    const hers = this.#reachedBy(chapter.cells.filter((cell) => cell.isEdited));
    const [ours, asked] = [chapter.cells.filter((cell) => cell.root && !hers.includes(cell)), this.cell.base];
    if (this.#base === null || !ours.some((cell) => cell.isDue)) return;
    await this.panels.whenLive;
    const results = await this.#run((cell) => (ours.includes(cell) ? cell.shown : null));
    const outputs = await Promise.all(results.map(({ blocks }) => blocks && this.setter.elements(blocks)));
    // Newer laps, or a Run of hers, may have come meanwhile, and will show their own results.
    if (chapter.isBusy || this.cell.base !== asked) return;
    for (const cell of ours) cell.isDue = false;
    for (const [i, { cell = 0, signature }] of results.entries()) chapter.cells[cell].show(signature, outputs[i]);
    chapter.mark();
  }

  /** @param {(cell: Cell) => string | null} shown what the page has of its output, or null to leave it out */
  async #run(shown) {
    const cells = this.chapter.cells.map((cell) => {
      return {
        code: cell.base,
        original: cell.original,
        shown: shown(cell),
        luck: cell.luck,
        has_laps: cell === this.cell,
      };
    });
    /** @type {News[]} */
    const results = [];
    await this.panels.python.call("run", [cells], undefined, (news) => "cell" in news && results.push(news));
    return results;
  }

  /** @param {Cell[]} cells */
  #reachedBy(cells) {
    return cells.flatMap((cell) => [cell, ...cell.followers.map((i) => this.chapter.cells[i])]);
  }
}
