// One cell on the page: its code, its editor and its output. chapter.js decides when it runs.
class Cell {
  static PUBLISHED = "published"; // in_browser/runner.py has the same two words
  static ASKED = "asked";

  shown = Cell.PUBLISHED; // the signature of the output on the page
  isDue = false; // it waits for its turn to run
  differs = false; // its output is not the published one
  hasFailed = false;
  luck = Math.random(); // seeds its random numbers, so that the cells below meet the same ones

  /** `root` is null for a cell that only defines names for others. */
  constructor(root, { id, stamp, code, followers = [], hasLaps = false }, chapter) {
    Object.assign(this, { root, id, stamp, followers, hasLaps, chapter });
    // As published, the same with her laps, as in the editor, and as the outputs are to be computed from.
    this.original = this.base = this.code = this.ran = code;
    if (!root) return;
    this.entry = editOf(this, (offered) => chapter.swap(this, offered));
    partSteps(this.entry, root);
    this.output = root.querySelector("[data-output]");
    this.published = [...this.output.childNodes];
    this.listing = root.querySelector(".ps-code");
    this.publishedLines = [...(this.listing?.childNodes ?? [])];
    if (root.querySelector("textarea")) this.#wire();
    root.addEventListener("click", ({ target }) => {
      const act = {
        edit: () => this.open(),
        close: () => this.close(),
        run: () => chapter.run(this),
        stop: () => chapter.stop(),
        reset: () => chapter.reset([this]),
        undo: () => chapter.step(this, "undo"),
        redo: () => chapter.step(this, "redo"),
      };
      act[target.closest("[data-action]")?.dataset.action]?.();
    });
  }

  get isEdited() {
    return this.code !== this.base || this.ran !== this.base;
  }

  button(action) {
    return this.root?.querySelector(`[data-action=${action}]`);
  }

  get status() {
    return this.root?.querySelector(".ps-status");
  }

  open(takesFocus = true) {
    if (!this.box) {
      this.root.querySelector(".ps-listing").after(document.querySelector("#ps-editor").content.cloneNode(true));
      this.#wire();
    }
    this.root.toggleAttribute("data-editing", true);
    Editor.fit(this.box);
    if (!takesFocus) return;
    this.enter();
    this.button("run").scrollIntoView({ block: "nearest", behavior: "instant" });
    this.chapter.warmUp();
  }

  close() {
    if (!this.listing) return this.button("run").focus();
    this.root.toggleAttribute("data-editing", false);
    this.button("edit").focus();
  }

  /** Put this code in the editor, and in the listing that shows while the editor is closed. */
  write(code) {
    this.code = code;
    if (this.box && this.box.value !== code) {
      this.box.value = code;
      Editor.fit(this.box);
    }
    if (!this.listing) return;
    const published = this.original.split("\n");
    const lines = code.split("\n").map((text) => {
      const line = this.publishedLines[published.indexOf(text)]?.cloneNode(true) ?? document.createElement("span");
      if (!line.firstChild) Object.assign(line, { textContent: `${text}\n` }).style.setProperty("--hang", `${text.search(/\S|$/) + 3}ch`);
      return line;
    });
    this.listing.replaceChildren(...(code === this.original ? this.publishedLines : lines));
  }

  /** Show new elements as the output, or with none, the published one. */
  show(signature, elements = null) {
    if (this.root.matches(".ps-prose") && elements?.some((each) => each.matches(".ps-failure"))) {
      elements = [Blocks.note("A paragraph is left out here, since it does not fit your code.")];
    }
    const isAsPublished = !elements || Blocks.gist(elements) === Blocks.gist(this.published);
    this.output.replaceChildren(...(isAsPublished ? this.published : elements));
    this.hasFailed = Boolean(this.output.querySelector(".ps-failure, .ps-skipped"));
    this.differs = !isAsPublished && (signature !== Cell.PUBLISHED || this.hasFailed);
    [this.shown, this.isDue] = [signature, false];
  }

  /** Show what the code has printed so far. The cell stays due. */
  showSoFar(elements) {
    const soFar = Object.assign(document.createElement("div"), { className: "ps-so-far" });
    soFar.append(...elements);
    this.output.replaceChildren(soFar);
    [this.differs, this.hasFailed] = [true, false];
    if (this.shown !== Cell.ASKED) this.shown = "unfinished";
  }

  #wire() {
    this.box = this.root.querySelector("textarea");
    this.box.value = this.code;
    this.enter = Editor.attach(this.box, { run: () => this.chapter.run(this), leave: () => this.close() });
    this.box.addEventListener("input", () => {
      this.write(this.box.value);
      this.chapter.typed(this);
    });
    this.chapter.mark();
  }
}
