// Makes a text box fit for Python: it grows with its code, and indents.
const Editor = (() => {
  const INDENT = "    ";

  function fit(box) {
    if (CSS.supports("field-sizing", "content")) return;
    box.style.height = "auto";
    box.style.height = `${box.scrollHeight + 2}px`;
  }

  /** Replace the selection, in a way that the browser's own Undo can take back. */
  function write(box, text) {
    if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
    box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function newLine(box) {
    const line = box.value.slice(0, box.selectionStart).split("\n").pop();
    write(box, `\n${line.match(/^ */)[0]}${/^[^#]*[:([{]\s*$/.test(line) ? INDENT : ""}`);
  }

  function indent(box, isBack) {
    const { value, selectionStart: start, selectionEnd: end } = box;
    if (start === end && !isBack) return write(box, INDENT);
    const from = value.slice(0, start).lastIndexOf("\n") + 1;
    const to = `${value}\n`.indexOf("\n", Math.max(start, end - 1));
    const lines = value.slice(from, to);
    const moved = isBack ? lines.replace(/^ {1,4}/gm, "") : lines.replace(/^(?=.)/gm, INDENT);
    if (moved === lines) return;
    box.setSelectionRange(from, to);
    write(box, moved);
    const caret = Math.max(from, start + moved.length - lines.length);
    box.setSelectionRange(...(start === end ? [caret, caret] : [from, from + moved.length]));
  }

  /** Tab indents only once the reader is at work in the box, and Escape always gets her out. */
  function attach(box, { run, leave }) {
    let isAtWork = false;
    const setAtWork = (now) => () => (isAtWork = now);
    for (const kind of ["pointerdown", "input"]) box.addEventListener(kind, setAtWork(true));
    box.addEventListener("blur", setAtWork(false));
    box.addEventListener("input", () => fit(box));
    box.addEventListener("keydown", (event) => {
      const { key, shiftKey, ctrlKey, metaKey, altKey, isComposing } = event;
      if (isComposing || altKey) return;
      if (key.startsWith("Arrow") || key === "Home" || key === "End") isAtWork = true;
      if (key === "Enter" && (shiftKey || ctrlKey || metaKey)) run();
      else if (key === "Enter") newLine(box);
      else if (key === "Tab" && isAtWork && !ctrlKey && !metaKey) indent(box, shiftKey);
      else if (key === "Escape") leave();
      else return;
      event.preventDefault();
    });
    return () => {
      box.focus();
      isAtWork = true;
    };
  }

  return { attach, fit };
})();
