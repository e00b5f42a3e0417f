// Hosts all that a reader can run: a chapter's cells, the examples of "Try it", and the ledger.
// Nothing runs until the reader asks.
(() => {
  const python = new Python();
  const originals = JSON.parse(document.querySelector("#ps-cells")?.textContent ?? "{}");
  const edits = {}; // each cell's code as it last ran to the end, which the cells below build on
  const NO_PYTHON = "A page opened from a file cannot run Python. Serve the site to run this.";

  /** Run, Stop and the output of one box. `ask` makes the call, and `onResult` hears its blocks. */
  function runner(root, ask, onResult = () => {}) {
    const [runButton, stopButton, resetButton] = ["run", "stop", "reset"].map((a) => root.querySelector(`[data-action=${a}]`));
    const output = root.querySelector("[data-output]");
    const status = root.querySelector(".ps-status");
    const stored = [...output.childNodes];
    let isRunning = false;

    function setRunning(now) {
      const hadFocus = [runButton, stopButton].includes(document.activeElement);
      [isRunning, runButton.disabled, stopButton.disabled] = [now, now, !now];
      if (resetButton) resetButton.disabled = now;
      if (hadFocus) (now ? stopButton : runButton).focus();
      root.setAttribute("aria-busy", now);
    }

    async function run() {
      if (isRunning) return;
      if (!Python.canRun) return tell(status, NO_PYTHON);
      setRunning(true);
      try {
        const blocks = await ask((words, share = null) => tell(status, words || "Running", share));
        const figure = stored.filter((node) => node.querySelector?.("img"));
        output.replaceChildren(...(await Blocks(blocks, figure)));
        const failed = blocks.some(([kind]) => kind === "error");
        tell(status, failed ? "That did not run to the end." : blocks.length ? "Done." : "Done, with nothing to show.");
        onResult(failed);
      } catch (error) {
        const kept = root.querySelector("textarea") ? " Your code is kept." : "";
        tell(status, error.name === "AbortError" ? `Stopped.${kept}` : `Python could not go on (${error.message}).${kept} Try again.`);
      }
      setRunning(false);
    }

    runButton.addEventListener("click", run);
    stopButton.addEventListener("click", () => python.stop());
    root.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || event.shiftKey)) return;
      event.preventDefault();
      run();
    });
    resetButton?.addEventListener("click", () => {
      const box = root.querySelector("textarea");
      box.value = box.defaultValue;
      fit(box);
      output.replaceChildren(...stored);
      tell(status, "This is the book's own code again.");
    });
    return { output, status, resetButton };
  }

  function fit(box) {
    box.style.height = "auto";
    box.style.height = `${box.scrollHeight + 2}px`;
  }

  function hostCell(root) {
    const index = root.dataset.cell;
    const editButton = root.querySelector("[data-action=edit]");
    editButton.addEventListener("click", () => {
      editButton.after(document.querySelector("#ps-editor").content.cloneNode(true));
      root.toggleAttribute("data-editing", true);
      const box = root.querySelector("textarea");
      box.defaultValue = originals[index];
      box.addEventListener("input", () => fit(box));
      fit(box);
      box.focus();
      let sent;
      const { resetButton } = runner(
        root,
        (report) => {
          const above = Object.keys(originals).filter((other) => +other < +index);
          sent = box.value;
          return python.call("run", [[sent, originals[index]], above.map((i) => [edits[i] ?? originals[i], originals[i]])], report);
        },
        (failed) => failed || (edits[index] = sent),
      );
      resetButton.addEventListener("click", () => delete edits[index]);
      if (Python.canRun) python.start().catch(() => {}); // while the reader types; Run reports a failure
    }, { once: true });
  }

  function hostExample(form) {
    const name = form.dataset.example;
    const box = form.elements.code;
    const { output, status, resetButton } = runner(form, (report) => python.call("run", [[box.value], []], report));

    async function restore() {
      const linked = Address.read(name, ["code"]);
      if (!linked) return;
      box.value = linked.code;
      fit(box);
      output.replaceChildren(...(await Blocks([["note", "This code came from the link, and has not been run. Read it before you run it."]])));
      form.scrollIntoView({ behavior: "instant" });
    }

    box.addEventListener("input", () => fit(box));
    resetButton.addEventListener("click", () => Address.keep(name, null));
    form.querySelector("[data-action=link]").addEventListener("click", () => Address.copy(name, { code: box.value }, status));
    addEventListener("hashchange", restore);
    restore();
    if (!Python.canRun) return tell(status, NO_PYTHON);
    form.querySelector("fieldset").disabled = false;
    form.dataset.state = Python.savesData ? "waiting" : "loading";
    tell(status, "");
    const touched = new Promise((resolve) => document.querySelector("article").addEventListener("focusin", resolve));
    (Python.savesData ? touched : Python.pageLoaded)
      .then(() => python.start())
      .then(() => (form.dataset.state = "live"), () => (form.dataset.state = "waiting"));
  }

  document.querySelectorAll("[data-cell]").forEach(hostCell);
  document.querySelectorAll("[data-example]").forEach(hostExample);
  for (const root of document.querySelectorAll("[data-ledger]")) runner(root, (report) => python.call("check", [], report));
})();
