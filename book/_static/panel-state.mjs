// A panel's settings, as pure functions of its stored steps and of the laps that it follows.
// Laps that she sets in a panel give way to those that she gives the whole chapter afterwards.
import { BOOK, isBook, keyOf } from "./laps-state.mjs";
import * as Steps from "./steps.mjs";

/** @typedef {Record<string, string>} Texts */
/** @typedef {{published: Texts, laps: import("./laps-state.mjs").Laps | null}} Panel `laps` if it follows any */

/** @type {(stored: any) => boolean} */
export const isSettings = (stored) => Boolean(stored.texts);
/** @type {(steps: Steps.Steps) => {texts: Texts, under?: string} | null} */
const shownIn = ({ lent, now }) => lent ?? Steps.valid(now, isSettings);
/** @type {(panel: Panel) => Texts} What Reset returns to. */
export const defaultsOf = ({ published, laps }) => ({ ...published, ...laps });
/** @type {(panel: Panel) => string | undefined} */
const under = ({ laps }) => (laps && !isBook(laps) ? keyOf(laps) : undefined);
/** @type {(panel: Panel, texts: Texts) => object | null} */
const stored = (panel, texts) => (Steps.isSame(texts, defaultsOf(panel)) ? null : { texts, under: under(panel) });

/** @type {(panel: Panel, given?: Texts) => Texts} A text for each control, and no others. */
function complete(panel, given) {
  const pairs = Object.entries(defaultsOf(panel));
  return Object.fromEntries(pairs.map(([key, text]) => [key, typeof given?.[key] === "string" ? given[key] : text]));
}

/** @type {(value: {texts: any, under?: string}) => boolean} Whether she set the laps in the panel itself. */
const hasOwnLaps = (value) => keyOf(value.texts) !== (value.under ?? keyOf(BOOK));

/**
 * The steps as the chapter's laps have left them. Undo brings back laps that have had to give way.
 * @type {(panel: Panel, steps: Steps.Steps) => Steps.Steps}
 */
export function caughtUp(panel, steps) {
  const value = shownIn(steps);
  if (!panel.laps || !value || value.under === under(panel)) return steps;
  const moved = stored(panel, { ...complete(panel, value.texts), ...panel.laps });
  const givesWay = hasOwnLaps(value) && keyOf(/** @type {any} */ (value.texts)) !== keyOf(panel.laps);
  return givesWay || steps.lent ? Steps.change(steps, moved) : Steps.amend(steps, moved);
}

/** @type {(panel: Panel, steps: Steps.Steps) => Texts} */
export const settingsOf = (panel, steps) => complete(panel, shownIn(caughtUp(panel, steps))?.texts);

/** @type {(panel: Panel, steps: Steps.Steps, texts: Texts, gesture?: string) => Steps.Steps} */
export function changeSettings(panel, steps, texts, gesture) {
  return Steps.change(caughtUp(panel, steps), stored(panel, { ...settingsOf(panel, steps), ...texts }), gesture);
}

/** @type {(panel: Panel, steps: Steps.Steps, way: "undo" | "redo") => Steps.Steps} */
export function stepSettings(panel, steps, way) {
  const after = Steps.step(caughtUp(panel, steps), way);
  const value = shownIn(after);
  if (!panel.laps || !value || !hasOwnLaps(value)) return after;
  // A step with laps of its own shows them, whatever the chapter's have become since.
  const shown = { texts: value.texts, under: under(panel) };
  return after.lent ? Steps.lend(after, shown) : Steps.amend(after, shown);
}

/** @type {(panel: Panel, steps: Steps.Steps, linked: Texts) => Steps.Steps} */
export function lendSettings(panel, steps, linked) {
  const texts = complete(panel, linked);
  return Steps.isSame(texts, settingsOf(panel, steps)) ? steps : Steps.lend(steps, { texts, under: under(panel) });
}
