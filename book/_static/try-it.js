// Hosts the editable examples. Code runs only when the reader presses Run.
for (const form of document.querySelectorAll("[data-example]")) {
  const name = form.dataset.example;
  const box = form.elements.code;
  const output = form.querySelector(".ps-output");
  const status = form.querySelector(".ps-status");
  const [runButton, stopButton] = form.querySelectorAll("[type=submit], [data-action=stop]");
  const original = box.defaultValue;

  async function show(blocks) {
    await window.MathJax?.startup?.promise;
    window.MathJax?.typesetClear?.([output]);
    output.replaceChildren(...blocks.map(([kind, content]) => {
      const block = document.createElement(kind === "latex" ? "div" : "pre");
      block.className = { latex: "tex2jax_process", error: "ps-error", text: "" }[kind];
      block.textContent = kind === "latex" ? `\\[${content}\\]` : content;
      return block;
    }));
    return window.MathJax?.typesetPromise?.([output]);
  }

  async function run() {
    if (runButton.disabled) return;
    const hadFocus = document.activeElement === runButton;
    [runButton.disabled, stopButton.disabled] = [true, false];
    if (hadFocus) stopButton.focus();
    status.textContent = "Running…";
    try {
      const blocks = await Python.call("run", box.value);
      await show(blocks);
      status.textContent = blocks.length ? "Done." : "Done, with nothing to show.";
    } catch (error) {
      const wasStopped = error.name === "AbortError";
      if (!wasStopped && form.dataset.state === "live") Python.restart(); // it may have crashed
      if (form.dataset.state !== "static") {
        show([]);
        status.textContent = wasStopped ? "Stopped. Your code is kept." : `Python gave up: ${error.message}`;
      }
    }
    runButton.disabled = false;
    if (document.activeElement === stopButton) runButton.focus();
    stopButton.disabled = true;
  }

  function restore() {
    const linked = Address.read(name, ["code"]);
    if (!linked) return;
    box.value = linked.code;
    show([["text", "This code came from the link, and has not been run. Read it before you run it."]]);
    form.scrollIntoView({ behavior: "instant" });
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    run();
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    run();
  });
  form.addEventListener("click", ({ target: { dataset } }) => {
    if (dataset.action === "stop") Python.restart();
    if (dataset.action === "link") Address.copy(name, { code: box.value }, status);
    if (dataset.action === "reset") {
      box.value = original;
      Address.keep(name, null);
      run();
    }
  });
  Python.host(form);
  restore();
  addEventListener("hashchange", restore);
}
