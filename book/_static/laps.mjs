// The reader's own pair of laps, which the cells, sentences and panels of Sections 3 to 5 follow.
// laps-state.mjs decides what happens to them. This passes it the page's events, and shows its view.
import { Entry } from "./home.mjs";
import { BOOK, isBook, isLaps, keyOf, next, start, view } from "./laps-state.mjs";
import { showUndo } from "./undo.mjs";

/** @typedef {import("./laps-state.mjs").Laps} Laps */
/** @typedef {import("./laps-state.mjs").State} State */
/** @typedef {import("./laps-state.mjs").Event} Event */
/**
 * @typedef {object} Address from address.js
 * @property {(name: string) => boolean} has
 * @property {(name: string, keys: string[]) => Partial<Laps> | null} read
 * @property {(name: string, texts: Laps | null, isKept: boolean) => void} keep
 * @property {(name: string, texts: Laps, status: Element, isKept: boolean, others: object) => void} copy
 */

const PAUSE = 700; // milliseconds of no typing, after which the boxes act
/** @type {Entry<Laps>} */
const entry = new Entry("laps/own", isLaps);

/** @type {(laps: Laps) => string} */
const hashOf = ({ t1, t2 }) => `#${new URLSearchParams({ "laps.t1": t1, "laps.t2": t2 })}`;
/** @type {(form: HTMLFormElement, name: string) => HTMLInputElement} */
const boxOf = (form, name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
/** @type {(form: HTMLFormElement) => Laps} */
const lapsIn = (form) => ({ t1: boxOf(form, "t1").value.trim(), t2: boxOf(form, "t2").value.trim() });
/** @type {(action: string) => HTMLButtonElement} */
const button = (action) =>
  /** @type {HTMLButtonElement} */ (document.querySelector(`:is(.ps-laps, .ps-laps-more) [data-action=${action}]`));

/** @type {(shown: ReturnType<typeof view>) => string} */
function noteOf({ reading, inUse, whose, herLaps, base }) {
  const words = Object.values(reading.errors).map((error) => `${error[0].toUpperCase()}${error.slice(1)}.`);
  if (words.length) words.push(`The text keeps ${inUse.t1} and ${inUse.t2}.`);
  words.push(...Object.values(reading.notes));
  if (whose === "code") {
    const which = herLaps ? `, to ${herLaps.t1} and ${herLaps.t2}` : "";
    words.push(`In this chapter your own code sets the laps${which}. Reset that cell to use these boxes.`);
  } else if (base === null) words.push("What is faded is out of date, until Python has loaded.");
  return words.join(" ");
}

/** @type {(shown: ReturnType<typeof view>) => string} */
function hintOf({ whose }) {
  const { own, value, isLent, isKept } = entry;
  if (isLent && own) return `Undo brings back your own, ${own.t1} and ${own.t2}.`;
  if (value && !isKept) return "This browser will not keep your laps, but a link will.";
  if (whose === "code") return "The other chapters follow the boxes.";
  return whose === "book" ? "Type your own, and Sections 3 to 5 are about your town." : "Sections 3 to 5 follow these.";
}

/** @type {(form: HTMLFormElement, hint: Element, shown: ReturnType<typeof view>) => void} */
function showBoxes(form, hint, shown) {
  for (const [name, text] of Object.entries(shown.boxes)) {
    const box = boxOf(form, name);
    if (box.value.trim() !== text.trim()) box.value = text;
    box.setAttribute("aria-invalid", String(name in shown.reading.errors));
  }
  const [title, note] = [form.children[0], form.children[form.children.length - 1]];
  if (note.textContent !== noteOf(shown)) note.textContent = noteOf(shown);
  title.textContent = entry.isLent ? "Link’s laps" : entry.value ? "Your laps" : "Book’s laps";
  hint.textContent = hintOf(shown);
  form.classList.toggle("ps-wrong", Object.keys(shown.reading.errors).length > 0);
  form.dataset.laps = shown.whose;
  document.documentElement.toggleAttribute("data-has-own-laps", shown.whose !== "book");
  button("book-laps").hidden = !entry.value;
  button("link").hidden = isBook(shown.chapter);
  button("keep-laps").hidden = !entry.isLent;
  showUndo(entry.steps, button("undo"), button("redo"), "hidden");
}

/**
 * @param {HTMLFormElement} form
 * @param {import("./laps-cell.mjs").LapsCell} cell
 * @param {import("./laps-cell.mjs").Panels} panels
 * @param {Address} address
 * @returns {(event: Event) => void} for the events of the laps' cell
 */
export function hostLaps(form, cell, panels, address) {
  const hint = /** @type {HTMLElement} */ (form.nextElementSibling?.firstElementChild);
  let state = start(cell.original);
  let [timer, lastBox] = [0, ""];
  /** @type {Promise<void> | null} */
  let reading = null;

  /** @param {Event} event */
  function dispatch(event) {
    const before = view(state);
    state = next({ ...state, laps: entry.steps, edit: cell.entry.steps }, event);
    [entry.steps, cell.entry.steps] = [state.laps, state.edit];
    const shown = view(state);
    showBoxes(form, hint, shown);
    // The address shows the laps, unless that would displace a link to a heading.
    const isHerChange = event.type !== "stored" && keyOf(shown.entered) !== keyOf(before.entered);
    if (!entry.isLent && (isHerChange || address.has("laps") || !location.hash)) {
      address.keep("laps", isBook(shown.entered) ? null : shown.entered, entry.isKept);
    }
    panels.followLaps(shown.chapter, shown.isUnsure);
    cell.show(shown.base);
    reading ??= readAll()
      .catch((error) => cell.onFailure(error.message))
      .finally(() => (reading = null));
  }

  async function readAll() {
    await panels.whenLive;
    for (let laps = view(state).toRead; laps; laps = view(state).toRead) {
      const { picture: code, errors, notes } = await panels.python.call("respond", ["laps", laps, lastBox]);
      dispatch({ type: "read", laps, reading: { code, errors, notes } });
    }
  }

  function enter() {
    clearTimeout(timer);
    dispatch({ type: "enter" });
  }

  function readLink() {
    const laps = address.read("laps", ["t1", "t2"]);
    dispatch(laps ? { type: "link", laps } : { type: address.has("laps") ? "back" : "stored" });
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("focusin", () => cell.prepare(), { once: true });
  form.addEventListener("change", enter);
  form.addEventListener(
    "keydown",
    ({ key, target }) => key === "Enter" && target instanceof HTMLInputElement && enter(),
  );
  form.addEventListener("input", ({ target }) => {
    lastBox = /** @type {HTMLInputElement} */ (target).name;
    dispatch({ type: "type", texts: { [lastBox]: boxOf(form, lastBox).value.trim() } });
    clearTimeout(timer);
    timer = setTimeout(enter, PAUSE);
  });
  addEventListener("pagehide", enter); // she may leave before the pause is over
  addEventListener("hashchange", readLink, { capture: true }); // before the panels read theirs
  button("book-laps").onclick = () => dispatch({ type: "choose", laps: BOOK });
  button("keep-laps").onclick = () => dispatch({ type: "choose", laps: view(state).entered });
  button("undo").onclick = () => dispatch({ type: "undo" });
  button("redo").onclick = () => dispatch({ type: "redo" });
  button("link").onclick = () => {
    const { entered, chapter } = view(state);
    address.copy("laps", entered, hint, entry.isKept && !entry.isLent, { laps: chapter, ...panels.ownSettings() });
  };
  cell.onFailure = (words) => {
    form.children[form.children.length - 1].textContent =
      `Python could not go on (${words}). Press Enter to try again.`;
  };
  document.addEventListener("click", passOnLaps);
  form.reset();
  for (const name of ["t1", "t2"]) boxOf(form, name).disabled = false;
  readLink();
  entry.watch((isHere) => isHere || dispatch({ type: "stored" }));
  cell.entry.watch(() => queueMicrotask(() => dispatch({ type: "stored" })));
  panels.urgent = Promise.resolve(reading).then(() => cell.job);
  return dispatch;
}

/** @param {MouseEvent} click Laps that are not stored go on to the next chapter in its address. */
function passOnLaps({ target }) {
  const [link, laps] = [target instanceof Element && target.closest("a"), entry.value];
  const isOnward =
    link && link.origin === location.origin && link.pathname !== location.pathname && link.pathname.endsWith(".html");
  if (isOnward && laps && !link.hash && (entry.isLent || !entry.isKept)) link.hash = hashOf(laps);
}

/**
 * The front page's map offers to read on with the laps that are typed in it.
 * @param {HTMLElement} offer
 */
export function offerToReadOn(offer) {
  const map = /** @type {HTMLFormElement} */ (offer.previousElementSibling);
  const link = /** @type {HTMLAnchorElement} */ (offer.firstChild);
  map.addEventListener("ps-change", () => {
    const laps = lapsIn(map);
    offer.hidden = isBook(laps) || map.matches(".ps-refused");
    link.textContent = `Read on with your laps, ${laps.t1} and ${laps.t2}`;
    link.hash = hashOf(laps);
  });
  link.addEventListener("click", () => entry.set(lapsIn(map)));
}

/**
 * A panel that has laps of its own offers hers, as one more preset.
 * @param {HTMLFormElement} form
 */
export function offerHerLaps(form) {
  const preset = Object.assign(document.createElement("button"), { type: "button" });
  function show() {
    const { t1, t2 } = entry.own ?? BOOK;
    Object.assign(preset, { hidden: !entry.own, textContent: `Your laps: ${t1} and ${t2}` });
    preset.dataset.preset = JSON.stringify({ t1, t2 });
  }
  form.querySelector("[data-action=reset]")?.before(preset);
  entry.watch(show);
  show();
}
