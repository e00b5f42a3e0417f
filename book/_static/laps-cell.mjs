// Puts the reader's laps into a chapter's cell of `routes`, and brings the book's own code up to date.
// That code ends soon, so it runs unasked in the panels' Python, which is already there. Hers does
// not run, and what depends on it stays out of date until she asks.

/** @typedef {{t1: string, t2: string}} Laps as they were typed. Only Python reads them. */
/** @typedef {{cell?: number, signature: string, blocks?: unknown[]}} News from in_browser/runner.py */
/**
 * @typedef {object} Panels from panels.js
 * @property {boolean} isLive
 * @property {Promise<void>} whenLive
 * @property {Promise<void> | null} urgent
 * @property {{call(name: string, args: unknown[], report?: undefined, hear?: (news: News) => void): Promise<any>}} python
 * @property {(laps: Laps | null, isHerAct: boolean) => void} followLaps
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
 * @property {{amend(edit: null): void}} entry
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

const CALL = /Routes\([\s\d./"'=t,]*\)/; // with nothing in it but two numbers

export class LapsCell {
  /** @type {Laps | null} Those of her own code, once she has rewritten the cell and run it. */
  herLaps = null;
  onRewrite = () => {};
  /** @type {(words: string) => void} */
  onFailure = () => {};
  /** @type {(laps: Laps | null) => Promise<boolean>} Makes these her laps, if the boxes take them. */
  offer = async () => false;
  #wasRewritten;
  #job = Promise.resolve();

  /**
   * @param {Chapter} chapter
   * @param {Panels} panels
   * @param {Setter} setter
   */
  constructor(chapter, panels, setter) {
    this.chapter = chapter;
    this.cell = chapter.lapsCell;
    this.panels = panels;
    this.setter = setter;
    this.#wasRewritten = this.isRewritten;
  }

  get isRewritten() {
    return this.cell.ran !== this.cell.base;
  }

  /**
   * Notice if her code has taken the laps over, or given them back.
   * @param {Laps} [found] the laps that the cell has just made
   */
  check(found) {
    const laps = this.isRewritten ? (found ?? this.herLaps) : null;
    if (laps === this.herLaps && this.#wasRewritten === this.isRewritten) return;
    [this.herLaps, this.#wasRewritten] = [laps, this.isRewritten];
    this.onRewrite();
  }

  /** If all that she has changed in the cell is its two numbers, they are her laps, and no edit. */
  async takeHerNumbers() {
    const { code, base } = this.cell;
    if (!this.herLaps || code.replace(CALL, "") !== base.replace(CALL, "")) return;
    if (!(await this.offer(this.herLaps)) || this.cell.code !== code) return;
    this.cell.entry.amend(null);
    this.chapter.rebase(this.cell, code);
  }

  /** While she types her first laps, have Python fetch and rehearse what they will need. */
  async prepare() {
    this.setter.loadTypesetter();
    await this.panels.whenLive;
    const reached = this.#reachedBy([this.cell]);
    if (!this.cell.isDue) this.#run((cell) => (reached.includes(cell) ? "asked" : null)).catch(() => {});
  }

  /** Mark what new laps will change. */
  markDue() {
    this.setter.loadTypesetter();
    if (this.cell.isEdited) return;
    this.chapter.markDue(this.cell);
    this.chapter.mark();
  }

  /** @param {string | null} code the arguments for Routes, or null for the book's */
  use(code) {
    const { original } = this.cell;
    this.chapter.rebase(this.cell, code ? original.replace(CALL, `Routes(${code})`) : original);
    return this.catchUp();
  }

  catchUp() {
    this.#job = this.#job.then(() => this.#update()).catch((error) => this.onFailure(error.message));
    return this.#job;
  }

  async #update() {
    const { chapter } = this;
    await chapter.job;
    const hers = this.#reachedBy(chapter.cells.filter((cell) => cell.isEdited));
    const [ours, asked] = [chapter.cells.filter((cell) => cell.root && !hers.includes(cell)), this.cell.base];
    if (!ours.some((cell) => cell.isDue)) return;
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
      return { code: cell.base, original: cell.original, shown: shown(cell), luck: cell.luck };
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
