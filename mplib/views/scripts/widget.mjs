// Joins drag.js and tracks.js to a panel that ipywidgets has drawn. dragging.py is the other end.

/** @typedef {Record<string, string>} Texts */
/**
 * @typedef {object} Model
 * @property {(message: { texts: Texts, changed: string }) => void} send
 * @property {(event: string, listener: () => void) => void} on
 */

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

/**
 * @param {HTMLElement} panel
 * @param {Model} model
 */
function host(panel, model) {
  /** @type {Texts} */ let sent = {};
  /** @type {Texts} */ let owed = {};
  let changed = "";
  let isWaiting = false;

  // One move is on its way at a time, and takes the newest values, so a drag leaves no backlog.
  function send() {
    [sent, owed, isWaiting] = [owed, {}, true];
    model.send({ texts: sent, changed });
  }
  model.on("msg:custom", () => {
    panel.dataset.state = "live";
    [sent, isWaiting] = [{}, false];
    if (Object.keys(owed).length) send();
  });

  /** @type {Type} */
  function type(texts, name) {
    [owed, changed] = [{ ...owed, ...texts }, name];
    if (!isWaiting) send();
  }

  /** @param {string} name */
  function namedItem(name) {
    const box = panel.querySelector(`.ps-box-${name} input`);
    return { value: owed[name] ?? sent[name] ?? (box instanceof HTMLInputElement ? box.value : "") };
  }

  const form = Object.assign(panel, { elements: { namedItem } });
  draggable(form, type);
  editableTracks(form, type);
  // The handles offer themselves only once a kernel has answered: an exported page has none.
  panel.dataset.state = "static";
  send();
}

/**
 * Each redraw replaces the whole picture, so the focus is passed on to the new handle.
 * @param {HTMLElement} picture
 */
function keepFocus(picture) {
  const handles = () => [...picture.querySelectorAll(".ps-handle")];
  let place = -1;
  picture.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrows for itself
  picture.addEventListener("focusin", ({ target }) => {
    place = target instanceof Element ? handles().indexOf(target) : -1;
  });
  picture.addEventListener("focusout", ({ target }) => {
    // A handle that is being replaced loses the focus too, but is then gone.
    queueMicrotask(() => {
      if (target instanceof Element && target.isConnected) place = -1;
    });
  });
  new MutationObserver(() => {
    const handle = handles()[place];
    if (handle instanceof HTMLElement && !picture.contains(document.activeElement)) {
      handle.focus({ preventScroll: true });
    }
  }).observe(picture, { childList: true, subtree: true });
}

export default {
  /** @param {{ model: Model, el: HTMLElement }} view */
  render({ model, el }) {
    const anchor = document.createElement(ANCHOR);
    function start() {
      const panel = el.closest(".ps-panel");
      const picture = panel?.querySelector(".ps-picture");
      if (!(panel instanceof HTMLElement && picture instanceof HTMLElement) || panel.dataset.state) return;
      host(panel, model);
      keepFocus(picture);
    }
    anchor.addEventListener("connected", start);
    el.append(anchor);
  },
};
