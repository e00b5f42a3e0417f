// A chapter's laps as one value, and all that can happen to them as one pure function, `next`.
// The boxes, the laps' cell, the panels and the address only show its `view`. laps.mjs is the wiring.
import * as Steps from "./steps.mjs";

/** @typedef {{t1: string, t2: string}} Laps as they were typed. Only Python reads them. */
/** @typedef {{code: string | null, errors: Record<string, string>, notes: Record<string, string>}} Reading */
/**
 * @typedef {object} State The first two are stored, and other tabs change them too.
 * @property {Steps.Steps} laps even refused ones
 * @property {Steps.Steps} edit of the laps' cell. A step `{laps}` stands for no edit, with those laps.
 * @property {string} original the cell's published code
 * @property {Partial<Laps>} draft what she has typed in the boxes, and not yet entered
 * @property {Record<string, Reading>} readings Python's, of each pair that it has been asked about
 * @property {Laps} inUse the latest laps that Python has accepted, or before it arrives, the latest
 * @property {string | null} ran her own code, if that is what the chapter's outputs come from
 * @property {{code: string, laps: Laps} | null} made the laps that some code of hers turned out to make
 */
/**
 * @typedef {{type: "type", texts: Partial<Laps>} | {type: "enter"} | {type: "choose", laps: Laps}
 *   | {type: "undo" | "redo"} | {type: "link", laps: Partial<Laps>} | {type: "back"}
 *   | {type: "read", laps: Laps, reading: Reading} | {type: "made", code: string, laps: Laps}
 *   | {type: "cell", action: "reset" | "undo" | "redo"} | {type: "stored"}} Event
 */

/** @type {Laps} in_browser/laps.py has the same */
export const BOOK = { t1: "3", t2: "7" };
const CALL = /Routes\([\s\d./"'=t,]*\)/; // with nothing in it but two numbers

/** @type {(laps: Laps) => string} */
export const keyOf = ({ t1, t2 }) => `${t1};${t2}`;
/** @type {(laps: Laps) => boolean} */
export const isBook = (laps) => keyOf(laps) === keyOf(BOOK);
/** @type {(stored: any) => boolean} */
export const isLaps = (stored) => typeof stored?.t1 === "string" && typeof stored.t2 === "string";
/** @type {(stored: any) => boolean} */
export const isEdit = (stored) => typeof stored?.code === "string";
/** @type {(stored: any) => Laps} */
const lapsOf = (stored) => (Steps.valid(stored, isLaps) ? { t1: stored.t1, t2: stored.t2 } : BOOK);
/** @type {(state: State) => Laps} */
const entered = ({ laps }) => lapsOf(laps.lent ?? laps.now);
/** @type {(state: State) => {code: string, ran: boolean} | null} */
const editOf = ({ edit }) => Steps.valid(edit.now, isEdit);
/** @type {(state: State, laps: Laps) => boolean} */
const isRefused = ({ readings }, laps) => readings[keyOf(laps)]?.code === null;

/** @type {(original: string) => State} As after a reload, until the event "stored". */
export function start(original) {
  const [laps, edit] = [Steps.UNTOUCHED, Steps.UNTOUCHED];
  return { laps, edit, original, draft: {}, readings: {}, inUse: BOOK, ran: null, made: null };
}

/** @type {(state: State, event: Event) => State} */
export const next = (state, event) => settled(numbersTaken(happened(state, event)));

/** @type {(state: State, event: Event) => State} */
function happened(state, event) {
  switch (event.type) {
    case "type":
      return { ...state, draft: { ...state.draft, ...event.texts } };
    case "read":
      return { ...state, readings: { ...state.readings, [keyOf(event.laps)]: event.reading } };
    case "made":
      return { ...state, made: { code: event.code, laps: event.laps } };
    case "stored":
      return state;
  }
  state = draftEntered(state); // whatever else she does, she has finished typing
  switch (event.type) {
    case "enter":
      return state;
    case "choose":
      return chosen(state, event.laps);
    case "undo":
    case "redo":
      return { ...state, laps: Steps.step(state.laps, event.type) };
    case "link":
      return linked(state, { ...BOOK, ...event.laps });
    case "back":
      return state.laps.lent ? { ...state, laps: Steps.undo(state.laps) } : state;
    case "cell":
      return event.action === "reset" ? cellReset(state) : cellStepped(state, event.action);
  }
}

/** @type {(state: State, laps: Laps, gesture?: string) => State} */
function chosen(state, laps, gesture) {
  return { ...state, laps: Steps.change(state.laps, isBook(laps) ? null : laps, gesture) };
}

/** @type {(state: State) => State} A refused pair is half typed, so its mending is the same step. */
function draftEntered(state) {
  const [before, laps] = [entered(state), { ...entered(state), ...state.draft }];
  if (keyOf(laps) === keyOf(before)) return { ...state, draft: {} };
  const steps = isRefused(state, before) ? state.laps : Steps.pause(state.laps);
  return chosen({ ...state, laps: steps, draft: {} }, laps, "typing");
}

/** @type {(state: State, laps: Laps) => State} A link's laps are only lent, unless she has none. */
function linked(state, laps) {
  state = { ...state, inUse: laps }; // at once, since the link's panels are set under them
  if (keyOf(laps) === keyOf(entered(state))) return state;
  const hasOwn = Steps.valid(state.laps.now, isLaps);
  return hasOwn ? { ...state, laps: Steps.lend(state.laps, laps) } : chosen(state, laps);
}

/** @type {(state: State) => object} The step that brings back the cell as it is, with no edit. */
const pinned = (state) => ({ version: Steps.VERSION, laps: state.inUse });

/** @type {(state: State) => State} Reset removes an edit, or if there is none, her laps. */
function cellReset(state) {
  if (editOf(state) || isBook(state.inUse)) return { ...state, edit: Steps.change(state.edit, null) };
  return chosen({ ...state, edit: Steps.change({ ...state.edit, now: pinned(state) }, null) }, BOOK);
}

/** @type {(state: State, way: "undo" | "redo") => State} */
function cellStepped(state, way) {
  const { now, earlier, later } = state.edit;
  if (!(way === "undo" ? earlier : later).length) return state;
  const mayMoveLaps = !now && [...earlier, ...later].some((step) => step?.laps);
  const edit = Steps.step({ ...state.edit, now: mayMoveLaps ? pinned(state) : now }, way);
  if (!isLaps(edit.now?.laps)) return { ...state, edit };
  return chosen({ ...state, edit: Steps.amend(edit, null) }, edit.now.laps);
}

/** @type {(state: State) => Laps | null} Those of an edit that has run, and changes only the numbers. */
function numbersOfEdit(state) {
  const edit = editOf(state);
  if (!edit?.ran || state.made?.code !== edit.code) return null;
  return edit.code.replace(CALL, "") === state.original.replace(CALL, "") ? state.made.laps : null;
}

/** @type {(state: State) => State} Such numbers are her laps, and no edit. */
function numbersTaken(state) {
  const laps = numbersOfEdit(state);
  if (!laps || !state.readings[keyOf(laps)]?.code) return state;
  const began = state.edit.earlier.lastIndexOf(null);
  const earlier = state.edit.earlier.map((step, i) => (i === began ? pinned(state) : step));
  return chosen({ ...state, edit: { ...Steps.pause(state.edit), now: null, earlier } }, laps);
}

/** @type {(state: State) => Laps} The latest that Python has not refused. */
function wanted(state) {
  const { lent, now, earlier } = state.laps;
  const latestFirst = [lent ?? now, now, ...[...earlier].reverse()].map(lapsOf);
  return latestFirst.find((laps) => !isRefused(state, laps)) ?? BOOK;
}

/** @type {(state: State) => State} */
function settled(state) {
  const [laps, edit] = [wanted(state), editOf(state)];
  const isTrusted = isBook(laps) || keyOf(laps) in state.readings || !Object.keys(state.readings).length;
  return { ...state, inUse: isTrusted ? laps : state.inUse, ran: edit && (edit.ran ? edit.code : state.ran) };
}

/** @param {State} state */
export function view(state) {
  const { inUse, ran, made, readings, original } = state;
  const code = readings[keyOf(inUse)]?.code;
  const herLaps = ran !== null && made?.code === ran ? made.laps : null;
  return {
    boxes: { ...entered(state), ...state.draft },
    entered: entered(state),
    inUse,
    /** What Python has said of the laps in the boxes. */
    reading: readings[keyOf(entered(state))] ?? { code: null, errors: {}, notes: {} },
    whose: ran !== null ? "code" : state.laps.lent ? "link" : isBook(inUse) ? "book" : "own",
    /** The cell's code where she has not edited it, or null until Python has read the laps. */
    base: isBook(inUse) ? original : code ? original.replace(CALL, `Routes(${code})`) : null,
    herLaps,
    /** The laps that the panels follow, and that a link passes on. */
    chapter: herLaps ?? inUse,
    /** Her code sets the laps, but has not run in this tab, so nobody knows to what. */
    isUnsure: ran !== null && !herLaps,
    /** The pair that Python should read next. */
    toRead: [wanted(state), numbersOfEdit(state)].find((laps) => laps && !(keyOf(laps) in readings)) ?? null,
  };
}
