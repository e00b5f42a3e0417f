// The reader's own pair of laps, which the cells, sentences and panels of Sections 3 to 5 follow.
import { Entry } from "./home.mjs";
import { showUndo } from "./undo.mjs";

/** @typedef {import("./laps-cell.mjs").Laps} Laps */
/** @typedef {import("./laps-cell.mjs").Panels} Panels */
/** @typedef {{picture: string | null, errors: Record<string, string>, notes: Record<string, string>}} Reading */
/**
 * @typedef {object} Address from address.js
 * @property {(name: string) => boolean} has
 * @property {(name: string, keys: string[]) => Partial<Laps> | null} read
 * @property {(name: string, texts: Laps | null, isKept: boolean) => void} keep
 * @property {(name: string, texts: Laps, status: Element, isKept: boolean) => void} copy
 */

const PAUSE = 700; // milliseconds of no typing, after which the boxes act
/** @type {Entry<Laps>} */
const entry = new Entry("laps/own", ({ t1, t2 }) => typeof t1 === "string" && typeof t2 === "string");

/** @type {(a: Laps | null, b: Laps | null) => boolean} */
const isSame = (a, b) => a?.t1 === b?.t1 && a?.t2 === b?.t2;
/** @type {(laps: Laps | null) => Laps | null} */
const bare = (laps) => laps && { t1: laps.t1, t2: laps.t2 };
/** @type {(laps: Laps) => string} */
const hashOf = ({ t1, t2 }) => `#${new URLSearchParams({ "laps.t1": t1, "laps.t2": t2 })}`;
/** @type {(form: HTMLFormElement, name: string) => HTMLInputElement} */
const boxOf = (form, name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
/** @type {(form: HTMLFormElement, which?: "value" | "defaultValue") => Laps} */
const lapsIn = (form, which = "value") => ({
  t1: boxOf(form, "t1")[which].trim(),
  t2: boxOf(form, "t2")[which].trim(),
});

/**
 * @param {HTMLFormElement} form
 * @param {import("./laps-cell.mjs").LapsCell} cell
 * @param {Panels} panels
 * @param {Address} address
 */
export function hostLaps(form, cell, panels, address) {
  const more = /** @type {HTMLElement} */ (form.nextElementSibling);
  const [title, note, hint] = [form.children[0], form.children[form.children.length - 1], more.children[0]];
  const [book, invitation] = [lapsIn(form, "defaultValue"), hint.textContent];
  /** @type {(action: string) => HTMLButtonElement} */
  const button = (action) =>
    /** @type {HTMLButtonElement} */ (
      [form, more].map((each) => each.querySelector(`[data-action=${action}]`)).find(Boolean)
    );
  /** @type {Laps | null} The laps that the chapter was last asked to follow. */
  let followed = null;
  /** @type {Omit<Reading, "picture">} */
  let reading = { errors: {}, notes: {} };
  let isWaiting = false; // for Python
  let isActing = false;
  let isTyped = false; // the boxes hold laps that have been neither taken nor refused
  let timer = 0;

  /** @type {(laps: Laps, changed?: string) => Promise<Reading>} */
  const read = (laps, changed = "") => panels.python.call("respond", ["laps", laps, changed]);

  function showState() {
    const [laps, hers] = [entry.value, cell.herLaps];
    const errors = Object.values(reading.errors).map((words) => `${words[0].toUpperCase()}${words.slice(1)}.`);
    const kept = laps ?? book;
    const words = errors.length ? [...errors, `The text keeps ${kept.t1} and ${kept.t2}.`] : [];
    words.push(...Object.values(reading.notes));
    if (cell.isRewritten) {
      words.push(
        `In this chapter your own code sets the laps${hers ? `, to ${hers.t1} and ${hers.t2}` : ""}. Reset that cell to use these boxes.`,
      );
    } else if (isWaiting) words.push("What is faded is out of date, until Python has loaded.");
    if (note.textContent !== words.join(" ")) note.textContent = words.join(" ");
    for (const name of ["t1", "t2"]) boxOf(form, name).setAttribute("aria-invalid", String(name in reading.errors));
    form.classList.toggle("ps-wrong", errors.length > 0);
    form.dataset.laps = cell.isRewritten ? "code" : entry.isLent ? "link" : laps ? "own" : "book";
    document.documentElement.toggleAttribute("data-has-own-laps", form.dataset.laps !== "book");
    title.textContent = entry.isLent ? "Link’s laps" : laps ? "Your laps" : "Book’s laps";
    const own = entry.own;
    if (entry.isLent && own) hint.textContent = `Undo brings back your own, ${own.t1} and ${own.t2}.`;
    else if (laps && !entry.isKept) hint.textContent = "This browser will not keep your laps, but a link will.";
    else if (cell.isRewritten) hint.textContent = "The other chapters follow the boxes.";
    else hint.textContent = laps ? "Sections 3 to 5 follow these." : invitation;
    button("book-laps").hidden = button("link").hidden = !laps;
    button("keep-laps").hidden = !entry.isLent;
    showUndo(entry, button("undo"), button("redo"), "hidden");
  }

  /** Bring the boxes, the panels and the chapter into line with the entry. */
  async function follow(isHerAct = false) {
    const laps = bare(entry.value);
    const isNews = !isSame(laps, followed);
    followed = laps;
    if (isNews && !isSame(lapsIn(form), laps ?? book)) {
      for (const [name, text] of Object.entries(laps ?? book)) boxOf(form, name).value = text;
      reading = { errors: {}, notes: {} };
    }
    // The address shows the laps, unless that would displace a link to a heading.
    if (!entry.isLent && (isHerAct || address.has("laps") || !location.hash)) address.keep("laps", laps, entry.isKept);
    if (isNews && !cell.isRewritten) panels.followLaps(laps, isHerAct);
    if (isNews) isWaiting = Boolean(laps) && !panels.isLive;
    showState();
    if (!isNews) return;
    if (!laps) return cell.use(null);
    cell.markDue();
    await panels.whenLive;
    const { picture: code, errors, notes } = await read(laps);
    if (!isSame(followed, laps)) return;
    if (code === null) refuse(laps, { errors, notes });
    else {
      if (isSame(lapsIn(form), laps)) reading = { errors, notes };
      isWaiting = false;
      showState();
      await cell.use(code);
    }
  }

  /**
   * Laps that were taken on trust, before Python could read them, go back into the boxes alone.
   * @type {(laps: Laps, why: typeof reading) => void}
   */
  function refuse(laps, why) {
    if (entry.canUndo) entry.undo();
    else entry.amend(null);
    for (const [name, text] of Object.entries(laps)) boxOf(form, name).value = text;
    reading = why;
    showState();
  }

  /** @type {(laps: Laps | null) => void} */
  function set(laps) {
    act(() => entry.set(isSame(laps, book) ? null : laps));
  }

  /** @param {() => void} change one that the reader makes here, which also moves the panels that she had set */
  function act(change) {
    isActing = true;
    change();
    isActing = false;
  }

  /** @param {Event} event */
  async function take({ target }) {
    clearTimeout(timer);
    const laps = lapsIn(form);
    if (panels.isLive) {
      const { picture, errors, notes } = await read(laps, /** @type {HTMLInputElement} */ (target).name);
      if (!isSame(laps, lapsIn(form))) return;
      reading = { errors, notes };
      isTyped = false;
      if (picture === null) return showState();
    }
    isTyped = false;
    if (isSame(laps, entry.value ?? book)) follow();
    else set(laps);
  }

  function readLink() {
    const given = address.read("laps", ["t1", "t2"]);
    if (!given) return entry.isLent && address.has("laps") && entry.undo(); // she has come Back from a link
    const laps = { ...book, ...given };
    if (isSame(laps, entry.value ?? book)) return;
    if (entry.own) entry.lend(laps);
    else entry.set(laps);
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("focusin", () => cell.prepare(), { once: true });
  form.addEventListener("change", take);
  form.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && event.target instanceof HTMLInputElement && take(event),
  );
  form.addEventListener("input", (event) => {
    clearTimeout(timer);
    isTyped = true;
    timer = setTimeout(take, PAUSE, event);
  });
  // She may leave before the pause is over, or before Python has answered. The next page checks them.
  addEventListener("pagehide", () => isTyped && set(lapsIn(form)));
  button("book-laps").addEventListener("click", () => set(null));
  button("keep-laps").addEventListener("click", () => set(bare(entry.value)));
  button("undo").addEventListener("click", () => act(() => entry.undo()));
  button("redo").addEventListener("click", () => act(() => entry.redo()));
  button("link").addEventListener("click", () =>
    address.copy("laps", bare(entry.value) ?? book, hint, entry.isKept && !entry.isLent),
  );
  // Laps that are not stored go on to the next chapter in its address.
  document.addEventListener("click", ({ target }) => {
    const [link, laps] = [target instanceof Element && target.closest("a"), entry.value];
    const isOnward =
      link && link.origin === location.origin && link.pathname !== location.pathname && link.pathname.endsWith(".html");
    if (isOnward && laps && !link.hash && (entry.isLent || !entry.isKept)) link.hash = hashOf(laps);
  });
  addEventListener("hashchange", readLink, { capture: true }); // before the panels read theirs

  cell.onRewrite = () => {
    panels.followLaps(cell.herLaps ?? followed, false);
    showState();
  };
  cell.onFailure = (words) => {
    note.textContent = `Python could not go on (${words}). Press Enter in either box to try again.`;
    followed = { t1: "", t2: "" };
  };
  cell.offer = async (laps) => {
    if (laps && (await panels.whenLive.then(() => read(laps))).picture === null) return false;
    set(laps);
    return true;
  };
  form.reset();
  for (const name of ["t1", "t2"]) boxOf(form, name).disabled = false;
  readLink();
  entry.watch(() => follow(isActing));
  panels.urgent = follow();
}

/**
 * The front page's map offers to read on with the laps that are typed in it.
 * @param {HTMLElement} offer
 */
export function offerToReadOn(offer) {
  const [map, link] = [
    /** @type {HTMLFormElement} */ (offer.previousElementSibling),
    /** @type {HTMLAnchorElement} */ (offer.firstChild),
  ];
  map.addEventListener("ps-change", () => {
    const laps = lapsIn(map);
    offer.hidden = isSame(laps, lapsIn(map, "defaultValue")) || map.matches(".ps-refused");
    link.textContent = `Read on with your laps, ${laps.t1} and ${laps.t2}`;
    link.hash = hashOf(laps);
  });
  link.addEventListener("click", () => entry.set(lapsIn(map)));
}
