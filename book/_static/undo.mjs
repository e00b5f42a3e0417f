// The buttons Undo and Redo of an entry, and where one of its steps ends.
import { canRedo, canUndo } from "./steps.mjs";

/**
 * @param {import("./steps.mjs").Steps} steps
 * @param {HTMLButtonElement} undo
 * @param {HTMLButtonElement} redo
 * @param {"hidden" | "disabled"} [idle] what Undo is while there is nothing to take back
 */
export function showUndo(steps, undo, redo, idle = "disabled") {
  const focused = document.activeElement;
  const [cannotUndo, cannotRedo] = [!canUndo(steps), !canRedo(steps)];
  if (undo[idle] !== cannotUndo) undo[idle] = cannotUndo;
  if (redo.hidden !== cannotRedo) redo.hidden = cannotRedo;
  if (focused === undo && cannotUndo) redo.focus();
  if (focused === redo && cannotRedo) undo.focus();
}

/**
 * A drag is one step, and so is a run of typing. Typing over a selection starts a new one.
 * @param {{pause(): void}} entry
 * @param {HTMLElement} root
 */
export function partSteps(entry, root) {
  root.addEventListener("pointerdown", () => entry.pause());
  root.addEventListener("change", ({ target }) => {
    // A box that loses the focus to a slider reports its change after the slider's first move.
    if (!root.querySelector("[type=range]:active") || /** @type {Element} */ (target).matches("[type=range]"))
      entry.pause();
  });
  root.addEventListener("keydown", ({ target, repeat }) => {
    if (!repeat && /** @type {Element} */ (target).matches(".ps-handle")) entry.pause();
  });
  root.addEventListener("beforeinput", ({ target }) => {
    const box = /** @type {HTMLInputElement} */ (target);
    if (box.selectionStart !== box.selectionEnd) entry.pause();
  });
}
