// The one home of all that a reader types: the browser's storage, or memory where that fails.
// Boxes, the address and other tabs only show an entry. docs/formats.md lists the kinds of entry.
import * as Steps from "./steps.mjs";

const ROOT = "partial-synchronicity/";

/** @type {Map<string, string | null>} What the browser would not store. */
const unkept = new Map();
/** @type {Map<string, {text: unknown, value: any}>} A drag reads the same text many times over. */
const parsed = new Map();
/** @type {[prefix: string, watcher: (isHere: boolean) => void][]} */
const watchers = [];

/** @param {string} name */
function read(name) {
  try {
    const text = unkept.has(name) ? unkept.get(name) : localStorage.getItem(ROOT + name);
    if (parsed.get(name)?.text !== text) parsed.set(name, { text, value: JSON.parse(text ?? "null") });
    return parsed.get(name)?.value ?? null;
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {object | null} value
 * @returns {boolean} whether the browser stored it. Its storage may be blocked, or full.
 */
function write(name, value) {
  const text = value && JSON.stringify(value);
  unkept.set(name, text);
  try {
    if (text) localStorage.setItem(ROOT + name, text);
    else localStorage.removeItem(ROOT + name);
    return localStorage.getItem(ROOT + name) === text && unkept.delete(name);
  } catch {
    return false;
  }
}

function announceAll() {
  for (const [, watcher] of watchers) watcher(false);
}

/** @type {(name: string, isHere: boolean) => void} */
function announce(name, isHere) {
  for (const [prefix, watcher] of watchers) if (name.startsWith(prefix)) watcher(isHere);
}

/**
 * Hear of each change to the entries with this prefix, and whether this tab made it.
 * @param {string} prefix
 * @param {(isHere: boolean) => void} watcher
 */
export function watchEntries(prefix, watcher) {
  watchers.push([prefix, watcher]);
}

/**
 * Every stored name with this prefix, and its value, of any version.
 * @param {string} prefix
 * @returns {[string, any][]}
 */
export function storedEntries(prefix) {
  const stored = Object.keys(localStorage).filter((key) => key.startsWith(ROOT));
  const names = new Set([...stored.map((key) => key.slice(ROOT.length)), ...unkept.keys()]);
  const wanted = [...names].filter((name) => name.startsWith(prefix)).sort();
  return wanted.map((name) => [name, read(name)]);
}

// A key of null means that another tab has cleared everything.
addEventListener("storage", ({ key }) => {
  if (key === null) announceAll();
  else if (key.startsWith(ROOT)) announce(key.slice(ROOT.length).replace(/^(\w+)-undo/, "$1"), false);
});
// A page that the browser kept asleep for Back has heard nothing meanwhile.
addEventListener("pageshow", ({ persisted }) => persisted && announceAll());

/**
 * The stored `Steps` of one thing. They are read afresh each time, so no tab has a copy with which
 * to overwrite another's work.
 * @template {object} T
 */
export class Entry {
  #inThisTab = Steps.UNTOUCHED;

  /**
   * @param {string} name KIND/…, as in "panel/regimes"
   * @param {(stored: any) => boolean} isValid whether something stored has the shape of a T
   */
  constructor(name, isValid) {
    this.name = name;
    this.stepsName = name.replace(/^\w+/, "$&-undo");
    this.isValid = isValid;
  }

  /** @returns {Steps.Steps} */
  get steps() {
    const stored = read(this.stepsName);
    const { earlier, later } =
      Array.isArray(stored?.earlier) && Array.isArray(stored?.later) ? stored : Steps.UNTOUCHED;
    return { ...this.#inThisTab, now: read(this.name), earlier, later };
  }

  /** Store what has changed, and tell the watchers. */
  set steps(next) {
    const [before, { now, earlier, later }] = [this.steps, next];
    this.#inThisTab = next;
    const isNew = !Steps.isSame(before.now, now);
    // Where there is not room for both, the value matters more than the steps.
    const needsRoom = isNew && !write(this.name, now);
    if (needsRoom && write(this.stepsName, null)) write(this.name, now);
    const hasMoved = !Steps.isSame(before.earlier, earlier) || !Steps.isSame(before.later, later);
    const hasSteps = earlier.length + later.length > 0;
    if (hasMoved || needsRoom) write(this.stepsName, hasSteps ? { version: Steps.VERSION, earlier, later } : null);
    if (isNew || hasMoved || before.lent !== next.lent) announce(this.name, true);
  }

  /** @returns {T | null} what is stored */
  get own() {
    return Steps.valid(read(this.name), this.isValid);
  }

  /** @returns {T | null} what to show */
  get value() {
    return this.#inThisTab.lent ?? this.own;
  }

  get isLent() {
    return this.#inThisTab.lent !== null;
  }

  /** Whether it will outlast the page. */
  get isKept() {
    return !unkept.has(this.name);
  }

  /** @param {(isHere: boolean) => void} watcher */
  watch(watcher) {
    watchEntries(this.name, watcher);
  }

  /** @param {T} value */
  lend(value) {
    this.steps = Steps.lend(this.steps, value);
  }

  /** @type {(value: T | null, gesture?: string) => void} */
  set(value, gesture) {
    this.steps = Steps.change(this.steps, value, gesture);
  }

  /** @param {T | null} value */
  amend(value) {
    this.steps = Steps.amend(this.steps, value);
  }

  /** @param {"undo" | "redo"} way */
  step(way) {
    this.steps = Steps.step(this.steps, way);
  }

  pause() {
    this.#inThisTab = Steps.pause(this.#inThisTab);
  }

  /**
   * Take over an entry that was filed under another name. Its steps come before this one's.
   * @param {string} name
   */
  absorb(name) {
    const other = new Entry(name, this.isValid);
    const [old, own] = [other.steps, this.steps];
    if (!old.now && !Steps.canUndo(old) && !Steps.canRedo(old)) return;
    const earlier = [...old.earlier, old.now, ...[...old.later].reverse(), ...own.earlier];
    this.steps = own.now || Steps.canUndo(own) || Steps.canRedo(own) ? { ...own, earlier } : old;
    if (this.isKept) other.steps = Steps.UNTOUCHED;
  }
}
