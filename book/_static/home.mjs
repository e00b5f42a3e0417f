// The one home of all that a reader types: the browser's storage, or memory where that fails.
// Boxes, the address and other tabs only show an entry. docs/formats.md lists the kinds of entry.
const ROOT = "partial-synchronicity/";
const VERSION = 1;
// What Undo remembers of one entry. The last two steps are kept whatever their size.
const MOST_STEPS = 100;
const MOST_CHARACTERS = 500_000;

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
    return parsed.get(name)?.value;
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

/** @type {(a: unknown, b: unknown) => boolean} */
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** @type {(name: string, isHere: boolean) => void} */
function announce(name, isHere) {
  for (const [prefix, watcher] of watchers) if (name.startsWith(prefix)) watcher(isHere);
}

/**
 * Hear of each change to the entries whose names start so, and whether this tab made it.
 * @param {string} prefix
 * @param {(isHere: boolean) => void} watcher
 */
export function watchEntries(prefix, watcher) {
  watchers.push([prefix, watcher]);
}

/**
 * The names that start so, each with what it holds, in whatever version.
 * @param {string} prefix
 * @returns {[string, any][]}
 */
export function storedEntries(prefix) {
  const stored = Object.keys(localStorage).filter((key) => key.startsWith(ROOT));
  const names = new Set([...stored.map((key) => key.slice(ROOT.length)), ...unkept.keys()]);
  const wanted = [...names].filter((name) => name.startsWith(prefix)).sort();
  return wanted.map((name) => [name, read(name)]);
}

addEventListener("storage", ({ key }) => {
  if (key?.startsWith(ROOT)) announce(key.slice(ROOT.length).replace(/^(\w+)-undo/, "$1"), false);
});
// A page that the browser kept asleep for Back has heard nothing meanwhile.
addEventListener("pageshow", ({ persisted }) => {
  if (persisted) for (const [, watcher] of watchers) watcher(false);
});

/**
 * One thing that the reader can change, with its Undo. Null stands for the book's own.
 * It is read afresh each time, so no tab has a copy with which to overwrite another's work.
 * @template {object} T
 */
export class Entry {
  /** @type {T | null} */
  #lent = null;
  /** @type {T | null} A loan that Undo has ended. */
  #returned = null;
  /** @type {{gesture: string, left: unknown} | null} The step that she is in the middle of. */
  #step = null;

  /**
   * @param {string} name KIND/…, as in "panel/regimes"
   * @param {(stored: any) => boolean} isValid whether something stored has the shape of a T
   */
  constructor(name, isValid) {
    this.name = name;
    this.isValid = isValid;
  }

  /** @returns {T | null} what is stored */
  get own() {
    const stored = read(this.name);
    return stored?.version === VERSION && this.isValid(stored) ? stored : null;
  }

  /** What to show. */
  get value() {
    return this.#lent ?? this.own;
  }

  get isLent() {
    return this.#lent !== null;
  }

  /** Whether it will outlast the page. */
  get isKept() {
    return !unkept.has(this.name);
  }

  get canUndo() {
    return this.isLent || this.#steps.earlier.length > 0;
  }

  get canRedo() {
    return this.#returned !== null || (!this.isLent && this.#steps.later.length > 0);
  }

  /** @param {(isHere: boolean) => void} watcher */
  watch(watcher) {
    watchEntries(this.name, watcher);
  }

  /**
   * Show what a link brought, in this tab only. Her own stays stored until she changes something.
   * @param {T} value
   */
  lend(value) {
    [this.#lent, this.#returned, this.#step] = [value, null, null];
    announce(this.name, true);
  }

  /**
   * The reader's own change. Whatever it replaces goes to Undo.
   * @param {T | null} value
   * @param {string} [gesture] changes in one gesture, such as a drag, make one step until `pause`
   */
  set(value, gesture = "") {
    const [now, next] = [read(this.name), value && { version: VERSION, ...value }];
    if (!this.isLent && isSame(now, next)) return;
    const goesOn = gesture && this.#step?.gesture === gesture && isSame(this.#step.left, now);
    const { earlier, later } = this.#steps;
    // One Undo can take back a whole program, and one key after it must not lose that. A move that
    // she tried with a handle and took back is not worth keeping.
    const undone = gesture === "drag" ? [] : later.filter(Boolean).reverse();
    if (undone.length) earlier.push(now, ...undone);
    if (!goesOn) earlier.push(now);
    if (this.#lent) earlier.push({ version: VERSION, ...this.#lent });
    const isBack = isSame(earlier.at(-1), next);
    if (isBack) earlier.pop();
    this.#step = isBack ? null : { gesture, left: next };
    if (goesOn && !isBack && write(this.name, next)) announce(this.name, true);
    else this.#store(next, earlier, []);
  }

  pause() {
    this.#step = null;
  }

  /**
   * Change what is stored, with no step for Undo.
   * @param {T | null} value
   */
  amend(value) {
    const next = value && { version: VERSION, ...value };
    if (isSame(read(this.name), next)) return;
    write(this.name, next);
    announce(this.name, true);
  }

  undo() {
    this.pause();
    const { earlier, later } = this.#steps;
    if (this.#lent) {
      [this.#lent, this.#returned] = [null, this.#lent];
      announce(this.name, true);
    } else if (earlier.length) this.#store(earlier.pop(), earlier, [...later, read(this.name)]);
  }

  redo() {
    this.pause();
    const { earlier, later } = this.#steps;
    if (this.#returned) this.lend(this.#returned);
    else if (later.length) this.#store(later.pop(), [...earlier, read(this.name)], later);
  }

  get #stepsName() {
    return this.name.replace(/^\w+/, "$&-undo");
  }

  /** @returns {{earlier: any[], later: any[]}} */
  get #steps() {
    const steps = read(this.#stepsName);
    const isWhole = Array.isArray(steps?.earlier) && Array.isArray(steps?.later);
    return isWhole ? { earlier: [...steps.earlier], later: [...steps.later] } : { earlier: [], later: [] };
  }

  /** @type {(value: object | null, earlier: unknown[], later: unknown[]) => void} */
  #store(value, earlier, later) {
    [this.#lent, this.#returned] = [null, null];
    const isTooMuch = () => earlier.length > MOST_STEPS || JSON.stringify(earlier).length > MOST_CHARACTERS;
    while (earlier.length > 2 && isTooMuch()) earlier.shift();
    // Where there is not room for both, the value matters more than the steps.
    if (!write(this.name, value) && write(this.#stepsName, null)) write(this.name, value);
    const hasSteps = earlier.length + later.length > 0;
    write(this.#stepsName, hasSteps ? { version: VERSION, earlier, later } : null);
    announce(this.name, true);
  }
}
