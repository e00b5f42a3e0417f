// A slider jumps to a finger that lands on it, even one that is about to scroll the page, and that
// would overwrite the reader's number. So its panel hears nothing until the finger goes sideways or lifts.
const SIDEWAYS = 5; // pixels

/** @param {HTMLFormElement} form */
export function letFingersScroll(form) {
  /** @type {{slider: HTMLInputElement, value: string, x: number, y: number} | null} */
  let touch = null;

  function accept() {
    if (!touch) return;
    const { slider, value } = touch;
    touch = null;
    if (slider.value !== value) slider.dispatchEvent(new Event("input", { bubbles: true }));
  }

  form.addEventListener("pointerdown", ({ target: slider, pointerType, clientX: x, clientY: y }) => {
    const isOnSlider = slider instanceof HTMLInputElement && slider.type === "range";
    if (isOnSlider && pointerType === "touch") touch = { slider, value: slider.value, x, y };
  });
  form.addEventListener("input", (event) => event.target === touch?.slider && event.stopPropagation(), true);
  form.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (touch && Math.abs(clientX - touch.x) > Math.max(SIDEWAYS, Math.abs(clientY - touch.y))) accept();
  });
  form.addEventListener("pointerup", accept);
  // The browser has taken the finger for scrolling.
  form.addEventListener("pointercancel", () => {
    if (touch) touch.slider.value = touch.value;
    touch = null;
  });
}
