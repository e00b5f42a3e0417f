// Keeps a chapter's outputs in step with its code. Python works out which cells an edit reaches.
// Until it has, `followers` says which it may reach. Nothing runs until the reader asks.
class Chapter {
  static python = new Python();
  static #queue = Promise.resolve(); // boxes on one page take turns, so that Stop stops only one

  cells = [];
  isBusy = false;
  isKept = true; // the browser has stored every edit
  onChange = () => {};
  #undoing = null;
  #isWarm = false;

  constructor(specs, rootOf) {
    this.cells = specs.map((spec) => new Cell(rootOf(spec), spec, this));
    for (const cell of this.cells) {
      const edit = cell.root && Edits.claim(cell);
      if (!edit) continue;
      cell.write(edit.code);
      if (edit.ran) this.#accept(cell, edit.code);
      cell.open(false);
      tell(cell.status, "Your edit is back. Run it to see its results.");
    }
    this.mark();
  }

  get isChanged() {
    return this.cells.some((cell) => cell.code !== cell.original || cell.differs);
  }

  get isStale() {
    return this.cells.some((cell) => cell.isDue || cell.code !== cell.ran);
  }

  /** Start Python while the reader types. Run reports a failure. */
  warmUp() {
    if (this.#isWarm || Python.obstacle) return;
    this.#isWarm = true;
    Blocks.loadTypesetter();
    const unedited = this.cells.map(({ original }) => ({ code: original, original, shown: null }));
    Chapter.python.call("run", [unedited]).catch(() => {});
  }

  typed(cell) {
    this.#forgetUndo();
    this.isKept = Edits.keep(cell);
    if (!this.isBusy) tell(cell.status, "");
    this.mark();
  }

  /** Put another's code in a cell. The reader's own stays in storage, and Undo brings it back. */
  lend(cell, code) {
    if (cell.code !== cell.original && !this.#undoing) this.#offerUndo([cell], cell.button("undo"), cell.status);
    cell.write(code);
    [cell.ran, cell.isDue] = [cell.original, false];
    this.mark();
  }

  mark() {
    const typedIn = this.cells.filter((cell) => cell.code !== cell.ran);
    this.cells.forEach((cell, i) => {
      if (!cell.root) return;
      const awaitsTyping = typedIn.some((each) => each === cell || each.followers.includes(i));
      cell.root.toggleAttribute("data-stale", cell.isDue || awaitsTyping);
      cell.root.toggleAttribute("data-changed", cell.code !== cell.original || cell.differs);
      const [run, stop, reset] = ["run", "stop", "reset"].map((action) => cell.button(action));
      if (!run) return;
      const hadFocus = [run, stop].includes(document.activeElement);
      [run.disabled, reset.disabled, stop.disabled] = [this.isBusy, this.isBusy, !this.isBusy];
      if (hadFocus) (this.isBusy ? stop : run).focus();
    });
    this.onChange();
  }

  /** Run one cell as it is typed, or with none, every edit. Then all that depends on that. */
  async run(asker = null, status = asker.status) {
    if (this.isBusy) return;
    if (Python.obstacle) return tell(status, Python.obstacle);
    const accepted = asker ? [asker] : this.cells.filter((cell) => cell.code !== cell.ran);
    const before = accepted.map((cell) => cell.ran);
    for (const cell of accepted) this.#accept(cell, cell.code);
    if (asker) [asker.shown, asker.isDue] = [Cell.ASKED, true];
    if (await this.#update(status, asker)) return;
    // Code that did not finish, such as an endless loop, must not hold up the other cells.
    accepted.forEach((cell, i) => {
      if (!cell.isDue || cell.ran === before[i]) return;
      cell.ran = before[i];
      Edits.keep(cell);
    });
    this.mark();
  }

  stop() {
    Chapter.python.stop();
    this.#isWarm = false;
  }

  /** Put cells back as published. `undoButton` then offers to take that back. */
  async reset(cells, undoButton, status = cells[0].status) {
    if (this.isBusy) this.stop();
    await Chapter.#queue;
    const edited = cells.filter((cell) => cell.code !== cell.original);
    if (edited.length) this.#offerUndo(edited, undoButton, status);
    await this.#become(cells.map((cell) => [cell, cell.original, cell.original]), status);
    if (!this.isStale && cells.length === 1) tell(status, "This is the book's own code again.");
  }

  undo() {
    if (this.isBusy) return;
    const { states, status } = this.#undoing;
    this.#forgetUndo();
    tell(status, "");
    return this.#become(states, status);
  }

  async #become(states, status) {
    for (const [cell, code, ran] of states) {
      cell.write(code);
      this.#accept(cell, ran);
      if (cell.status) tell(cell.status, "");
    }
    if (this.cells.some((cell) => cell.ran !== cell.original)) {
      if (!Python.obstacle) await this.#update(status);
    } else {
      for (const cell of this.cells) if (cell.root) cell.show(Cell.PUBLISHED);
    }
    this.mark();
  }

  #accept(cell, code) {
    if (cell.ran !== code) for (const each of [cell, ...cell.followers.map((i) => this.cells[i])]) each.isDue = Boolean(each.root);
    cell.ran = code;
    if (cell.root) this.isKept = Edits.keep(cell);
  }

  #offerUndo(cells, undoButton, status) {
    this.#forgetUndo();
    this.#undoing = { undoButton, status, states: cells.map((cell) => [cell, cell.code, cell.ran]) };
    undoButton.hidden = false;
  }

  #forgetUndo() {
    const button = this.#undoing?.undoButton;
    if (button && button === document.activeElement) button.parentNode.querySelector("button:enabled:not([hidden])")?.focus();
    if (button) button.hidden = true;
    this.#undoing = null;
  }

  /** Whether Python got to the end. */
  #update(status, asker = null) {
    this.#setBusy(true, asker);
    tell(status, "Running", null);
    return (Chapter.#queue = Chapter.#queue.then(async () => {
      // These are asked for afresh after each download, so that no cell runs twice.
      const cells = () => [this.cells.map(({ ran, original, shown, root }) => ({ code: ran, original, shown: root && shown }))];
      let hearing = Promise.resolve();
      const hear = (news) => {
        if (news.cell !== undefined) this.cells[news.cell].shown = news.signature;
        hearing = hearing.then(() => this.#hear(news));
      };
      try {
        await Chapter.python.call("run", cells, (words, share = null) => tell(status, words || "Running", share), hear);
        await hearing;
        tell(status, this.#outcome(asker));
        return true;
      } catch (error) {
        await hearing;
        tell(status, error.name === "AbortError" ? "Stopped. Your code is kept." : `${Python.trouble(error)} Your code is kept.`);
        return false;
      } finally {
        this.#setBusy(false, asker);
      }
    }));
  }

  async #hear({ due, cell, signature, blocks }) {
    if (due) this.cells.forEach((each, i) => (each.isDue = due.includes(i)));
    else this.cells[cell].show(signature, blocks && (await Blocks.elements(blocks)));
    this.mark();
  }

  #outcome(asker) {
    if (asker?.hasFailed) return "That did not run to the end.";
    const count = this.cells.filter((cell) => cell.hasFailed).length;
    return count ? `Done, but ${count === 1 ? "one cell" : `${count} cells`} could not run.` : "Done.";
  }

  #setBusy(isBusy, asker) {
    this.isBusy = isBusy;
    asker?.root.setAttribute("aria-busy", isBusy);
    this.mark();
  }
}
