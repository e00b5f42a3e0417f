// One thing that a reader can change, with its Undo, as a value. Null stands for the book's own.
// Nothing here touches the page or its storage. mplib/views/history.py follows the same rules.
export const VERSION = 1;
// What Undo remembers. The last two steps are kept whatever their size.
const MOST_STEPS = 100;
const MOST_CHARACTERS = 500_000;

/**
 * @typedef {object} Steps The first three are stored, in whatever version. The rest are one tab's.
 * @property {any} now
 * @property {any[]} earlier
 * @property {any[]} later
 * @property {any} lent what a link brought, which shows in place of `now` until she changes it
 * @property {any} returned a loan that Undo has ended
 * @property {{name: string, left: unknown} | null} gesture the one that she is in the middle of
 */

/** @type {Steps} */
export const UNTOUCHED = { now: null, earlier: [], later: [], lent: null, returned: null, gesture: null };

/** @type {(a: unknown, b: unknown) => boolean} */
export const isSame = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);
/** @type {(value: object | null) => object | null} */
const versioned = (value) => value && { version: VERSION, ...value };
/** @type {(stored: any, isValid: (stored: any) => boolean) => any} */
export const valid = (stored, isValid) => (stored?.version === VERSION && isValid(stored) ? stored : null);

/** @type {(steps: Steps) => boolean} */
export const canUndo = ({ lent, earlier }) => Boolean(lent || earlier.length);
/** @type {(steps: Steps) => boolean} */
export const canRedo = ({ lent, returned, later }) => Boolean(returned || (!lent && later.length));
/** @type {(steps: Steps) => Steps} Whatever comes next is a new step. */
export const pause = (steps) => ({ ...steps, gesture: null });
/** @type {(steps: Steps, value: object) => Steps} */
export const lend = (steps, value) => ({ ...steps, lent: versioned(value), returned: null, gesture: null });
/** @type {(steps: Steps, value: object | null) => Steps} A change that is no step for Undo. */
export const amend = (steps, value) => ({ ...steps, now: versioned(value) });

/**
 * The reader's own change. Whatever it replaces goes to Undo.
 * @param {Steps} steps
 * @param {object | null} value
 * @param {string} [name] of a gesture, such as a drag. Its changes make one step, until `pause`.
 * @returns {Steps}
 */
export function change(steps, value, name = "") {
  const { now, lent, gesture } = steps;
  const next = versioned(value);
  if (!lent && isSame(now, next)) return steps;
  const goesOn = name && gesture?.name === name && isSame(gesture.left, now);
  // One Undo can take back a whole program, and one key after it must not lose that. A move that
  // she tried with a handle and took back is not worth keeping.
  const undone = name === "drag" ? [] : steps.later.filter(Boolean).reverse();
  const added = [...(undone.length ? [now, ...undone] : []), ...(goesOn ? [] : [now]), ...(lent ? [lent] : [])];
  let earlier = added.length ? trimmed([...steps.earlier, ...added]) : steps.earlier;
  const isBack = earlier.length > 0 && isSame(earlier.at(-1), next);
  if (isBack) earlier = earlier.slice(0, -1);
  return { ...UNTOUCHED, now: next, earlier, gesture: isBack ? null : { name, left: next } };
}

/** @param {unknown[]} earlier */
function trimmed(earlier) {
  const kept = earlier.slice(-MOST_STEPS);
  while (kept.length > 2 && JSON.stringify(kept).length > MOST_CHARACTERS) kept.shift();
  return kept;
}

/** @type {(steps: Steps) => Steps} */
export function undo(steps) {
  const { now, earlier, later, lent } = steps;
  if (lent) return { ...steps, lent: null, returned: lent, gesture: null };
  if (!earlier.length) return pause(steps);
  return { ...UNTOUCHED, now: earlier.at(-1), earlier: earlier.slice(0, -1), later: [...later, now] };
}

/** @type {(steps: Steps) => Steps} */
function redo(steps) {
  const { now, earlier, later, returned } = steps;
  if (returned) return lend(steps, returned);
  if (!canRedo(steps)) return pause(steps);
  return { ...UNTOUCHED, now: later.at(-1), earlier: [...earlier, now], later: later.slice(0, -1) };
}

/** @type {(steps: Steps, way: "undo" | "redo") => Steps} */
export const step = (steps, way) => (way === "undo" ? undo(steps) : redo(steps));
