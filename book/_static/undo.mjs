// The buttons Undo and Redo of an entry, and where one of its steps ends.
/** @typedef {import("./home.mjs").Entry<object>} AnyEntry */

/**
 * @param {AnyEntry} entry
 * @param {HTMLButtonElement} undo
 * @param {HTMLButtonElement} redo
 * @param {"hidden" | "disabled"} [idle] what Undo is while there is nothing to take back
 */
export function showUndo(entry, undo, redo, idle = "disabled") {
  const focused = document.activeElement;
  const [cannotUndo, cannotRedo] = [!entry.canUndo, !entry.canRedo];
  if (undo[idle] !== cannotUndo) undo[idle] = cannotUndo;
  if (redo.hidden !== cannotRedo) redo.hidden = cannotRedo;
  if (focused === undo && cannotUndo) redo.focus();
  if (focused === redo && cannotRedo) undo.focus();
}

/**
 * A drag is one step, and so is a run of typing. Typing over a selection starts a new one.
 * @param {AnyEntry} entry
 * @param {HTMLElement} root
 */
export function partSteps(entry, root) {
  for (const kind of ["pointerdown", "change"]) root.addEventListener(kind, () => entry.pause());
  root.addEventListener("keydown", ({ target, repeat }) => {
    if (!repeat && /** @type {Element} */ (target).matches(".ps-handle")) entry.pause();
  });
  root.addEventListener("beforeinput", ({ target }) => {
    const box = /** @type {HTMLInputElement} */ (target);
    if (box.selectionStart !== box.selectionEnd) entry.pause();
  });
}
