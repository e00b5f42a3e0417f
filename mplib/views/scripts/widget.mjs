// Takes a reader's keys, drags and presses to the kernel, in a panel that ipywidgets has drawn.
// ipywidgets queues each control's changes apart, so a press could overtake the typing before it,
// and a late answer could land in a box while she types. gestures.py is the other end.

/** @typedef {Record<string, string>} Texts */
/**
 * @typedef {object} Message
 * @property {Texts} [texts] for these boxes
 * @property {string} [changed] the box that a refusal should go to
 * @property {string} [gesture] "drag", or the box that she types in
 * @property {number} [press] which button
 * @property {boolean} [isNew] it begins a step of Undo
 * @property {boolean} [isStuck] this script has failed to start, and asks for a successor
 */
/**
 * @typedef {object} Model
 * @property {(name: string) => string} get
 * @property {(message: Message & { view: string, number: number }) => void} send
 * @property {(event: string, listener: (answer: { view: string, number: number }) => void) => void} on
 */

const PATIENCE = 1000; // milliseconds, before a message goes again

// A widget is drawn before it is put in the page, and only an element of our own hears of that.
const ANCHOR = "ps-anchor";
if (!customElements.get(ANCHOR)) {
  customElements.define(
    ANCHOR,
    class extends HTMLElement {
      connectedCallback() {
        this.dispatchEvent(new Event("connected"));
      }
    },
  );
}

/** Messages go one at a time, each until it is answered. Only the first in the queue is on its way. */
class Line {
  /** @type {Message[]} */
  queue = [];
  #view = String(Math.random());
  #number = 1;
  #timer = 0;
  #isNew = false;
  onAnswer = () => {};

  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    model.on("msg:custom", ({ view, number }) => {
      if (view !== this.#view || number !== this.#number) return;
      clearTimeout(this.#timer);
      this.queue.shift();
      this.#number++;
      if (this.queue.length) this.#send(PATIENCE);
      this.onAnswer();
    });
  }

  /** The gesture is over: what follows is a new step of Undo. */
  pause() {
    this.#isNew = true;
  }

  /**
   * A move that is still waiting takes in the next of its gesture, so a drag leaves no backlog.
   * @param {Message} message
   */
  post(message) {
    const last = this.queue.slice(1).at(-1);
    if (last?.texts && last.gesture === message.gesture && !this.#isNew) {
      Object.assign(last, message, { texts: { ...last.texts, ...message.texts } });
    } else if (this.queue.push({ ...message, isNew: this.#isNew }) === 1) this.#send(PATIENCE);
    this.#isNew = false;
  }

  /** @param {number} patience */
  #send(patience) {
    this.model.send({ ...this.queue[0], view: this.#view, number: this.#number });
    this.#timer = setTimeout(() => this.#send(Math.min(2 * patience, 8 * PATIENCE)), patience);
  }
}

/** @type {(box: HTMLInputElement) => string} What she sees in it, whatever `guard` holds back. */
const shown = (box) => Reflect.get(Object.getPrototypeOf(box), "value", box);

/**
 * Hold back the kernel's texts for a box, as long as any of her keys is unanswered.
 * @param {HTMLInputElement} box
 * @param {() => boolean} isTyping
 * @returns {() => void} shows the text that has waited, once it may
 */
function guard(box, isTyping) {
  /** @type {string | null} */
  let waiting = null;
  function catchUp() {
    if (waiting === null || isTyping()) return;
    if (waiting !== shown(box)) Reflect.set(Object.getPrototypeOf(box), "value", waiting, box);
    waiting = null;
  }
  Object.defineProperty(box, "value", {
    get: () => waiting ?? shown(box), // ipywidgets writes only what differs from this
    set(text) {
      waiting = text;
      catchUp();
    },
  });
  return catchUp;
}

/**
 * What she types goes by the line, and ipywidgets does not hear of it.
 * @param {HTMLElement} panel
 * @param {Line} line
 * @returns {() => void} to call after each answer
 */
function hostBoxes(panel, line) {
  /** @type {Map<string, () => void>} */
  const catchUps = new Map();
  /** @param {Event} event */
  function hear(event) {
    const box = /** @type {HTMLInputElement} */ (event.target);
    const name = box.closest(".widget-text, .widget-textarea")?.className.match(/ps-box-(\S+)/)?.[1];
    if (!name) return;
    event.stopPropagation();
    const isTyping = () => line.queue.some(({ gesture }) => gesture === name);
    if (!catchUps.has(name)) catchUps.set(name, guard(box, isTyping));
    if (event.type === "input") line.post({ texts: { [name]: shown(box) }, changed: name, gesture: name });
    else if (event.type === "change" || box.selectionStart !== box.selectionEnd) line.pause();
  }
  for (const kind of ["beforeinput", "input", "change"]) panel.addEventListener(kind, hear, true);
  return () => {
    for (const catchUp of catchUps.values()) catchUp();
  };
}

/**
 * ipywidgets sends a slider's moves. An empty message before them begins their step, and one
 * after them keeps whatever she does next from overtaking the last.
 * @param {HTMLElement} panel
 * @param {Line} line
 */
function partSteps(panel, line) {
  for (const [start, end] of Object.entries({ pointerdown: "pointerup", keydown: "keyup" })) {
    /** @param {Event} event */
    function begin(event) {
      const target = /** @type {Element} */ (event.target);
      if (event instanceof KeyboardEvent && (event.repeat || !target.matches(".ps-handle, .noUi-handle"))) return;
      line.pause();
      if (!target.closest(".widget-slider")) return;
      line.post({});
      function finish() {
        line.post({});
        line.pause();
      }
      document.addEventListener(end, finish, { once: true, capture: true });
    }
    panel.addEventListener(start, begin, true);
  }
}

/**
 * It listens on the panel alone, since ipywidgets may not have drawn the controls yet.
 * @param {HTMLElement} panel
 * @param {Line} line
 */
function host(panel, line) {
  panel.dataset.state = "live";
  line.onAnswer = hostBoxes(panel, line);
  keepFocus(panel);
  partSteps(panel, line);
  /** @param {Event} event */
  function press(event) {
    const button = /** @type {Element} */ (event.target).closest(".ps-press");
    if (!button) return;
    event.stopPropagation();
    line.post({ press: [...(button.parentElement?.children ?? [])].indexOf(button) });
  }
  panel.addEventListener("click", press, true);

  /** @param {string} name */
  function namedItem(name) {
    /** @type {Texts} */
    const coming = Object.assign({}, ...line.queue.map(({ texts }) => texts));
    const box = /** @type {HTMLInputElement | null} */ (panel.querySelector(`.ps-box-${name} input`));
    return { value: coming[name] ?? box?.value ?? "" };
  }
  const form = Object.assign(panel, { elements: { namedItem } });
  /** @type {Type} */
  const drag = (texts, changed) => line.post({ texts, changed, gesture: "drag" });
  draggable(form, drag);
  editableTracks(form, drag);
}

/**
 * Each redraw replaces the whole picture, so the focus is passed on to the new handle.
 * @param {HTMLElement} panel
 */
function keepFocus(panel) {
  const handles = () => [...panel.querySelectorAll(".ps-handle")];
  let place = -1;
  panel.addEventListener("focusin", ({ target }) => {
    place = target instanceof Element ? handles().indexOf(target) : -1;
    // Or JupyterLab would take the arrows for itself.
    handles()[place]?.setAttribute("data-lm-suppress-shortcuts", "true");
  });
  panel.addEventListener("focusout", ({ target }) => {
    // A handle that is being replaced loses the focus too, but is then gone.
    queueMicrotask(() => {
      if (target instanceof Element && target.isConnected) place = -1;
    });
  });
  new MutationObserver(() => {
    const handle = handles()[place];
    if (handle instanceof HTMLElement && !panel.contains(document.activeElement)) {
      handle.focus({ preventScroll: true });
    }
  }).observe(panel, { childList: true, subtree: true });
}

export default {
  /**
   * anywidget gives a script two seconds to load. One that was too late can still send, but never
   * hears, so it asks for another.
   * @param {{ model: Model }} widget
   */
  initialize({ model }) {
    const timer = setInterval(() => {
      if (!document.querySelector(`.${model.get("home")}:not([data-state])`)) return;
      clearInterval(timer);
      model.send({ isStuck: true, view: String(Math.random()), number: 1 });
    }, PATIENCE);
    return () => clearInterval(timer);
  },

  /** @param {{ model: Model, el: HTMLElement }} view */
  render({ model, el }) {
    const anchor = document.createElement(ANCHOR);
    function start() {
      const panel = el.closest(".ps-panel");
      if (!(panel instanceof HTMLElement) || panel.dataset.state) return;
      // It takes over only once it has heard the kernel. Until then, ipywidgets does the work.
      const line = new Line(model);
      line.onAnswer = () => panel.dataset.state || host(panel, line);
      line.post({});
    }
    anchor.addEventListener("connected", start);
    el.append(anchor);
  },
};
