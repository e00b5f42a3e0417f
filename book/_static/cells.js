// Hosts all that a reader can run: a chapter's cells, the examples of "Try it", and the ledger.
(() => {
  function hostChapter(bar) {
    const specs = JSON.parse(document.querySelector("#ps-cells").textContent);
    const chapter = new Chapter(specs, ({ index }) => document.querySelector(`[data-cell="${index}"]`));
    const [words, status] = bar.querySelectorAll("p");
    const buttons = Object.fromEntries([...bar.querySelectorAll("button")].map((b) => [b.dataset.action, b]));
    const source = document.querySelector("a.btn-download-source-button");

    // What the last Restore removed, by each cell's entry. It is stored, for Undo in any tab.
    const restored = new Entry(`restored/${PAGE}`, (stored) => Boolean(stored.edits));
    const removed = () => {
      const edits = restored.value?.edits ?? {};
      return chapter.editable.map((cell) => [cell, edits[cell.entry.name]])
        .filter(([cell, edit]) => typeof edit?.code === "string" && edit.code !== cell.entry.own?.code);
    };
    let said;

    chapter.onChange = () => {
      const { isChanged, isStale, isBusy, isKept } = chapter;
      const canUndo = removed().length > 0;
      const warning = isKept ? "" : " This browser will not keep your edits, so download them.";
      // In a chapter with laps, the text follows their cell, and no other.
      const hasOtherEdits = chapter.cells.some((cell) => cell.code !== cell.base && !cell.hasLaps);
      const text = !chapter.lapsCell ? " Its text still describes the book’s numbers." : hasOtherEdits ? " Its text still describes the book’s code." : "";
      const state = isChanged ? `You have changed this chapter.${text}${warning}` : `The chapter${chapter.hasHerLaps ? "’s code" : ""} is as published.`;
      const now = canUndo ? `${state} Undo brings back your edits${isChanged ? " from before Restore" : ""}.` : state;
      bar.closest("article").toggleAttribute("data-edited", isChanged);
      if (said !== now) words.textContent = said = now;
      buttons.update.hidden = !isStale || isBusy;
      buttons.halt.hidden = !isBusy;
      buttons.restore.hidden = buttons.download.hidden = !isChanged;
      buttons.undo.hidden = buttons.dismiss.hidden = !canUndo;
      bar.hidden = !isChanged && !canUndo && !isBusy;
    };
    restored.watch(chapter.onChange);
    // Once the cells' own Undo has brought everything back, the bar has no more to offer.
    watchEntries(`edit/${PAGE}/`, (isHere) => isHere && restored.value && !removed().length && restored.amend(null));
    chapter.onChange();
    if (chapter.lapsCell && !Python.obstacle) {
      chapter.laps = new LapsCell(chapter, Panels, Blocks);
      chapter.tellLaps = hostLaps(document.querySelector("[data-laps]"), chapter.laps, Panels, Address);
    }

    async function restore() {
      const edits = chapter.editable.filter(({ entry }) => entry.own).map(({ entry }) => [entry.name, entry.own]);
      await chapter.reset(chapter.editable, status);
      if (edits.length) restored.set({ edits: Object.fromEntries(edits) });
      buttons.undo.focus();
    }

    function undo() {
      const edits = removed();
      restored.step("undo");
      chapter.put(edits, status).then(() => buttons.restore.focus({ preventScroll: true }));
    }

    /** The notebook with the reader's code, and without the outputs that no longer belong to it. */
    async function download() {
      const response = await fetch(source.href).catch(() => null);
      const notebook = await response?.json().catch(() => null);
      if (!notebook) return tell(status, "The notebook did not arrive. Try again.");
      for (const { id, code, original, root } of chapter.cells) {
        const cell = notebook.cells.find((each) => each.id === id);
        if (cell?.source.join("") !== original) return tell(status, "The book has changed since this page was made. Reload it.");
        cell.source = code.split(/^/m);
        if (root?.matches("[data-changed], [data-stale]")) Object.assign(cell, { outputs: [], execution_count: null });
      }
      // The page does not run the panels that follow the laps, nor the cells that only the notebook has.
      for (const cell of notebook.cells) {
        if (cell.outputs && !chapter.cells.some(({ id }) => id === cell.id)) Object.assign(cell, { outputs: [], execution_count: null });
      }
      const href = URL.createObjectURL(new Blob([JSON.stringify(notebook, null, 1)], { type: "application/x-ipynb+json" }));
      Object.assign(document.createElement("a"), { href, download: source.pathname.split("/").pop() }).click();
    }

    buttons.update.addEventListener("click", () => chapter.run(null, status));
    buttons.halt.addEventListener("click", () => chapter.stop());
    buttons.restore.addEventListener("click", restore);
    buttons.undo.addEventListener("click", undo);
    buttons.dismiss.addEventListener("click", () => restored.amend(null));
    buttons.download.addEventListener("click", download);
    source.addEventListener("click", (event) => {
      if (!chapter.isChanged && !chapter.hasHerLaps) return;
      event.preventDefault();
      download();
    });
  }

  function hostExample(form) {
    const { example: name, stamp } = form.dataset;
    const chapter = new Chapter([{ id: name, stamp, code: form.elements.code.defaultValue }], () => form);
    const [cell] = chapter.cells;

    function follow() {
      const linked = Address.read(name, ["code"]);
      if (!linked || linked.code === cell.code) return;
      chapter.lend(cell, linked.code);
      form.scrollIntoView({ behavior: "instant" });
    }

    // Once the reader has made the code her own, a reload must bring back that, and not the link's.
    cell.entry.watch(() => cell.entry.isLent || Address.keep(name, null));
    cell.button("link").addEventListener("click", () => Address.copy(name, { code: cell.code }, cell.status, cell.entry.isKept && !cell.entry.isLent));
    addEventListener("hashchange", follow);
    chapter.onChange = () => chapter.isKept || chapter.isBusy || tell(cell.status, "This browser will not keep your program, so copy it.");
    if (cell.code === cell.original) tell(cell.status, "");
    follow();
    if (Python.obstacle) return tell(cell.status, Python.obstacle);
    form.querySelector("fieldset").disabled = false;
    form.dataset.state = Python.savesData ? "waiting" : "loading";
    const touched = new Promise((resolve) => document.querySelector("article").addEventListener("focusin", resolve));
    (Python.savesData ? touched : Python.pageLoaded)
      .then(() => Chapter.python.call("run", [[]]))
      .then(() => (form.dataset.state = "live"), () => (form.dataset.state = "waiting"));
  }

  function hostLedger(root) {
    const [[run, stop], status] = [root.querySelectorAll("button"), root.querySelector(".ps-status")];
    const python = new Python(); // it takes a while, and should hold up no cell

    function setBusy(isBusy) {
      [run.disabled, stop.disabled] = [isBusy, !isBusy];
      (isBusy ? stop : run).focus({ preventScroll: true });
      root.setAttribute("aria-busy", isBusy);
    }

    stop.addEventListener("click", () => python.stop());
    run.addEventListener("click", async () => {
      if (Python.obstacle) return tell(status, Python.obstacle);
      setBusy(true);
      try {
        const report = (words, share = null) => tell(status, words || "Running", share);
        const blocks = await python.call("check", [], report, ([done, all]) => report(`${done} of ${all}`, done / all));
        root.querySelector("[data-output]").replaceChildren(...(await Blocks.elements(blocks)));
        tell(status, "Done.");
      } catch (error) {
        tell(status, error.name === "AbortError" ? "Stopped." : Python.trouble(error));
      }
      setBusy(false);
    });
  }

  document.querySelectorAll(".ps-changes").forEach(hostChapter);
  document.querySelectorAll("[data-example]").forEach(hostExample);
  document.querySelectorAll("[data-ledger]").forEach(hostLedger);
  document.querySelectorAll(".ps-read-on").forEach(offerToReadOn);
  if (document.querySelector("#ps-offer")) offerTheRest();
})();
