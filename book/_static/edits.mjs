// A reader's edits of code. Those that are in no cell are offered to her, until she discards them.
import { Entry, storedEntries, watchEntries } from "./home.mjs";
import { isEdit } from "./laps-state.mjs";

/** @typedef {{code: string, ran: boolean}} Edit */
/** @typedef {{entry: Entry<Edit>, root: Element, swap: (code: string) => void}} Place */

export const PAGE = location.pathname
  .replace(/\/book\/?$/, "/index")
  .replace(/\.html$|\/$/, "")
  .split("/")
  .pop();
const PREFIX = `edit/${PAGE}/`;
const ASIDE = "aside-";
/** @type {Map<string, Place>} by the cell's id */
const places = new Map();
/** @type {Map<string, HTMLElement>} by the entry's name */
const offers = new Map();

/**
 * A cell's entry. The stamp is that of the published code, so that an edit never lands on a cell
 * that has changed.
 * @param {{id: string, stamp: string, root: Element}} cell
 * @param {Place["swap"]} swap puts code in the cell, and sets aside what was there
 */
export function editOf({ id, stamp, root }, swap) {
  /** @type {Entry<Edit>} */
  const entry = new Entry(`${PREFIX}${id}/${stamp}`, isEdit);
  places.set(id, { entry, root, swap });
  return entry;
}

/**
 * Keep code that has had to make way for other code, and offer it below its cell.
 * @param {string} id
 * @param {string} code
 */
export function setAside(id, code) {
  const name = `${PREFIX}${id}/${ASIDE}`;
  if (storedEntries(name).some(([, edit]) => edit?.code === code)) return;
  new Entry(name + Date.now(), isEdit).amend({ code, ran: false });
}

/**
 * @param {string} name
 * @param {any} edit as it is stored, in whatever version
 * @param {Place} [place] the cell that it can go back into
 */
function offer(name, edit, place) {
  const template = /** @type {HTMLTemplateElement} */ (document.querySelector("#ps-offer"));
  const root = /** @type {HTMLElement} */ (template.content.children[0].cloneNode(true));
  const box = /** @type {HTMLTextAreaElement} */ (root.querySelector("textarea"));
  const entry = new Entry(name, isEdit);
  const isInItsCell = name === place?.entry.name;
  root.dataset.offer = !place ? "outdated" : isInItsCell ? "behind" : "aside";
  /** @type {(isGone: boolean, next: string) => void} */
  const discard = (isGone, next) => {
    root.toggleAttribute("data-discarded", isGone);
    entry.amend(isGone ? null : edit);
    /** @type {HTMLElement} */ (root.querySelector(`[data-action=${next}]`)).focus();
  };
  /** @type {Record<string, () => void>} */
  const actions = {
    back() {
      place?.swap(box.value);
      if (!isInItsCell) entry.amend(null);
    },
    copy() {
      box.select();
      document.execCommand("copy");
    },
    discard: () => discard(true, "keep"),
    keep: () => discard(false, "discard"),
  };
  for (const button of root.querySelectorAll("button")) {
    button.addEventListener("click", actions[button.dataset.action ?? ""]);
  }
  (place?.root ?? document.querySelector("article.bd-article h1"))?.after(root);
  return root;
}

function showOffers() {
  const wanted = new Set();
  for (const [name, edit] of storedEntries(PREFIX)) {
    const [id, stamp] = name.slice(PREFIX.length).split("/");
    const place = places.get(id);
    const own = name === place?.entry.name && place.entry.own;
    if (!isEdit(edit) || (own && !place.entry.isLent)) continue;
    const root = offers.get(name) ?? offer(name, edit, own || stamp?.startsWith(ASIDE) ? place : undefined);
    const rows = Math.min(12, edit.code.split("\n").length);
    Object.assign(root.querySelector("textarea") ?? {}, { value: edit.code, rows });
    offers.set(name, root);
    wanted.add(name);
  }
  for (const [name, root] of offers) {
    if (wanted.has(name) || root.hasAttribute("data-discarded")) continue;
    root.remove();
    offers.delete(name);
  }
}

/** Call this once every cell has its entry. */
export function offerTheRest() {
  watchEntries(PREFIX, showOffers);
  showOffers();
}
