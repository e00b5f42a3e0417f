// Keeps a chapter's outputs in step with its code. Python works out which cells an edit reaches.
// Until it has, `followers` says which it may reach. Nothing runs until the reader asks.
// A cell's code lives in its entry (home.mjs): `#change` writes there, and `#follow` shows it.
class Chapter {
  static python = new Python();
  static #queue = Promise.resolve(); // boxes on one page take turns, so that Stop stops only one
  static #atWork = null; // the one whose turn it is

  cells = [];
  isBusy = false;
  onChange = () => {};
  laps = null; // a LapsCell, on a page that has boxes for the reader's laps
  tellLaps = null; // takes an event of laps-state.mjs, on such a page
  #isWarm = false;
  #job = null; // the update that is under way
  #leaveQueue = () => {};
  #lastStatus = null;

  constructor(specs, rootOf) {
    this.cells = specs.map((spec) => new Cell(rootOf(spec), spec, this));
    this.editable = this.cells.filter((cell) => cell.root);
    this.lapsCell = this.cells.find((cell) => cell.hasLaps);
    for (const cell of this.editable) {
      cell.entry.watch((isHere) => isHere || this.#hearOfAnotherTab(cell));
      if (!cell.entry.value) continue;
      this.#follow(cell);
      cell.open(false);
      tell(cell.status, "Your edit is back. Run it to see its results.");
    }
    this.mark();
  }

  /** Whether the browser has stored every edit. */
  get isKept() {
    return this.editable.every((cell) => cell.entry.isKept);
  }

  get isChanged() {
    return this.cells.some((cell) => cell.code !== cell.base || (cell.differs && !this.hasHerLaps && !cell.isDue));
  }

  get hasHerLaps() {
    return this.lapsCell?.base !== this.lapsCell?.original;
  }

  /** Resolves once the update that she asked for is over. */
  get job() {
    return this.#job;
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
    this.#change(cell, { code: cell.code, ran: cell.code === cell.ran && !cell.entry.isLent }, "typing");
    if (!this.isBusy) tell(cell.status, "");
    this.mark();
  }

  /** Show a link's code in a cell. The reader's own stays stored, and is offered below. */
  async lend(cell, code) {
    await this.#halt();
    cell.entry.lend({ code, ran: false });
    this.#become([cell], cell.status);
  }

  /** Put code that was on offer in a cell, and offer what was there instead. */
  async swap(cell, code) {
    await this.#halt();
    if (![code, cell.base].includes(cell.code)) setAside(cell.id, cell.code);
    this.#change(cell, { code, ran: false });
    this.#become([cell], cell.status);
    cell.open();
  }

  mark() {
    const typedIn = this.cells.filter((cell) => cell.code !== cell.ran);
    this.cells.forEach((cell, i) => {
      if (!cell.root) return;
      const awaitsTyping = typedIn.some((each) => each === cell || each.followers.includes(i));
      cell.root.toggleAttribute("data-stale", cell.isDue || awaitsTyping);
      cell.root.toggleAttribute("data-changed", cell.code !== cell.original || cell.differs);
      const [run, stop, reset, undo, redo] = ["run", "stop", "reset", "undo", "redo"].map((action) => cell.button(action));
      if (!run) return;
      const hadFocus = [run, stop].includes(document.activeElement);
      [run.disabled, reset.disabled, stop.disabled] = [this.isBusy, this.isBusy, !this.isBusy];
      if (hadFocus) (this.isBusy ? stop : run).focus();
      showUndo(cell.entry.steps, undo, redo, "hidden");
    });
    this.onChange();
  }

  /** Run one cell as it is typed, or with none, every edit. Then all that depends on that. */
  async run(asker = null, status = asker.status) {
    if (this.isBusy) return;
    if (Python.obstacle) return tell(status, Python.obstacle);
    const accepted = asker ? [asker] : this.cells.filter((cell) => cell.code !== cell.ran);
    const before = accepted.map((cell) => cell.ran);
    for (const cell of accepted) {
      this.#accept(cell, cell.code);
      cell.entry.pause();
      cell.luck = Math.random();
    }
    if (asker) [asker.shown, asker.isDue] = [Cell.ASKED, true];
    const gotToTheEnd = await this.#update(status, asker);
    accepted.forEach((cell, i) => {
      // Code that did not finish, such as an endless loop, must not hold up the other cells.
      if (!gotToTheEnd && cell.isDue) cell.ran = before[i];
      const { own, isLent } = cell.entry;
      if (own && !isLent) cell.entry.amend({ code: own.code, ran: own.code === cell.ran });
    });
    this.mark();
  }

  /** Give a cell other code as the book's own. An edit of hers stays in it. */
  rebase(cell, base) {
    const wasRun = cell.ran === cell.base;
    cell.base = base;
    if (!cell.entry.value) cell.write(base);
    if (wasRun || !cell.entry.value) this.#accept(cell, base);
    if (!this.isBusy) this.#showPublished();
    this.mark();
  }

  /** Stop this chapter's code. If that is still waiting for its turn, another box's goes on. */
  stop() {
    if (Chapter.#atWork !== this) return this.#leaveQueue();
    Chapter.python.stop();
    this.#isWarm = false;
  }

  /** Put cells back as published. */
  async reset(cells, status = cells[0].status) {
    await this.#halt();
    // Her code may have damaged the library, in a way that the runner could not see.
    if (this.cells.some((cell) => cell.hasFailed) && !Chapter.#atWork) this.#restartPython();
    if (cells.length === 1 && cells[0].hasLaps) this.tellLaps?.({ type: "cell", action: "reset" });
    await this.put(cells.map((cell) => [cell, null]), status);
    if (!this.isStale && cells.length === 1) tell(status, "This is the book's own code again.");
  }

  /** Give each of these cells an edit, or null for the book's code. */
  async put(edits, status) {
    await this.#halt();
    for (const [cell, edit] of edits) this.#change(cell, edit);
    await this.#become(edits.map(([cell]) => cell), status);
  }

  /** `way` is "undo" or "redo". */
  async step(cell, way) {
    await this.#halt();
    if (cell.hasLaps && this.tellLaps) this.tellLaps({ type: "cell", action: way });
    else cell.entry.step(way);
    await this.#become([cell], cell.status);
  }

  #restartPython() {
    Chapter.python.stop();
    this.#isWarm = false;
    this.warmUp();
  }

  async #halt() {
    while (this.isBusy) {
      this.stop();
      await this.#job;
    }
  }

  #change(cell, edit, gesture) {
    const { isLent, own } = cell.entry;
    if (isLent && own && own.code !== edit?.code) setAside(cell.id, own.code);
    cell.entry.set(edit?.code === cell.base ? null : edit, gesture);
  }

  #follow(cell) {
    const { value: edit, isLent } = cell.entry;
    cell.write(edit?.code ?? cell.base);
    if (this.isBusy) return; // Python has the earlier code, and its outputs will be marked
    if (isLent) this.#accept(cell, cell.original);
    else if (!edit || edit.ran) this.#accept(cell, cell.code);
  }

  #hearOfAnotherTab(cell) {
    const [code, ran] = [cell.code, cell.ran];
    if (!cell.entry.isLent) this.#follow(cell);
    if (cell.code !== code && cell.code !== cell.base) cell.open(false);
    if (cell.code !== code && cell.status && !this.isBusy) {
      tell(cell.status, cell.code === cell.base ? "" : "You changed this in another tab. Run it to see its results.");
    }
    if (cell.ran !== ran && !this.#showPublished() && this.hasHerLaps) this.laps.catchUp();
    this.mark();
  }

  /** Show these cells' entries, and the outputs of the code that the reader had run. */
  async #become(cells, status) {
    for (const cell of cells) this.#follow(cell);
    this.#clearStatuses(status);
    if (!this.#showPublished() && !Python.obstacle) await this.#update(status);
    this.mark();
  }

  /** Whether the published outputs are the right ones, so that Python is not needed. */
  #showPublished() {
    if (this.cells.some((cell) => cell.ran !== cell.original)) return false;
    for (const cell of this.editable) {
      if (cell.entry.isLent) cell.show(Cell.ASKED, [Blocks.note("This code came from the link, and has not been run. Read it before you run it.")]);
      else cell.show(Cell.PUBLISHED);
    }
    return true;
  }

  #accept(cell, code) {
    if (cell.ran !== code) this.markDue(cell);
    cell.ran = code;
  }

  markDue(cell) {
    for (const each of [cell, ...cell.followers.map((i) => this.cells[i])]) each.isDue = Boolean(each.root);
  }

  /** What was said of an earlier state goes, except that an edit has yet to be run. */
  #clearStatuses(status) {
    for (const cell of this.editable) if (cell.status && cell.code === cell.ran) tell(cell.status, "");
    if (this.#lastStatus) tell(this.#lastStatus, "");
    tell((this.#lastStatus = status), "");
  }

  /** Whether Python got to the end. */
  #update(status, asker = null) {
    this.#clearStatuses(status);
    this.#setBusy(true, asker);
    tell(status, Chapter.#atWork ? "Waiting for another box to finish" : "Running", null);
    const left = new Promise((_, reject) => (this.#leaveQueue = () => reject(new DOMException("stopped", "AbortError"))));
    this.#job = this.#work(Promise.race([Chapter.#queue, left]), status, asker);
    Chapter.#queue = Promise.all([Chapter.#queue, this.#job]).then(() => {});
    return this.#job;
  }

  async #work(turn, status, asker) {
    // These are asked for afresh after each download, so that no cell runs twice.
    const cells = () => [this.cells.map(({ ran, original, shown, root, luck, hasLaps }) => ({ code: ran, original, shown: root && shown, luck, has_laps: hasLaps }))];
    const progress = new Progress(this.cells, asker, (words, share) => tell(status, words, share), Blocks);
    let hearing = Promise.resolve();
    let hasAlteredPython = false;
    const hear = (news) => {
      progress.hear(news);
      if (news.laps) this.tellLaps?.({ type: "made", code: this.lapsCell.ran, laps: news.laps });
      hasAlteredPython ||= news.has_altered_python;
      if (news.printed || news.laps || news.has_altered_python) return;
      if (news.cell !== undefined) this.cells[news.cell].shown = news.signature;
      hearing = hearing.then(() => this.#hear(news));
    };
    try {
      await turn;
      Chapter.#atWork = this;
      await Chapter.python.call("run", cells, (words, share) => progress.report(words, share), hear);
      await hearing;
      await progress.end();
      tell(status, this.#outcome(asker, status));
      return true;
    } catch (error) {
      await hearing;
      const where = await progress.end();
      tell(status, `${error.name === "AbortError" ? `Stopped${where && ` in ${where}`}.` : Python.trouble(error)} Your code is kept.`);
      return false;
    } finally {
      if (hasAlteredPython) this.#restartPython();
      if (Chapter.#atWork === this) Chapter.#atWork = null;
      this.#setBusy(false, asker);
    }
  }

  async #hear({ due, cell, signature, blocks }) {
    if (due) this.cells.forEach((each, i) => (each.isDue = due.includes(i)));
    else this.cells[cell].show(signature, blocks && (await Blocks.elements(blocks)));
    this.mark();
  }

  #outcome(asker, status) {
    if (asker?.hasFailed) return "That did not run to the end.";
    const count = this.cells.filter((cell) => cell.hasFailed).length;
    if (count) return `Done, but ${count === 1 ? "one cell" : `${count} cells`} could not run.`;
    return status.closest(".ps-changes") ? "" : "Done.";
  }

  #setBusy(isBusy, asker) {
    this.isBusy = isBusy;
    asker?.root.setAttribute("aria-busy", isBusy);
    this.mark();
  }
}
