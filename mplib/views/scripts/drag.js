// Lets the reader drag the point in a picture. Like a slider, an area only maps pixels to the text
// of a control: data-x and data-y give its name, its values at both edges, its step and its limits.
function draggable(form, type) {
  const area = () => form.querySelector(".ps-drag"); // a redraw may replace it
  const isOn = () => form.dataset.state !== "static";
  let grip = null;

  function axis(words) {
    if (!words) return null;
    const [name, ...numbers] = words.split(" ");
    const [first, last, step, least, greatest] = numbers.map(Number);
    return { name, first, last, step, least, greatest };
  }

  /** Set the controls to shares of the way across and up, and move the handle without waiting. */
  function place(axes, shares) {
    const [handle, texts] = [area().querySelector(".ps-handle"), {}];
    axes.forEach((each, i) => {
      if (!each || shares[i] === null) return;
      const { name, first, last, step, least, greatest } = each;
      const stop = first + step * Math.round((shares[i] * (last - first)) / step);
      // The last stop may be nearer than a step, and need more digits than the others.
      const isLast = shares[i] >= 1 || stop >= greatest;
      const value = isLast ? greatest : Number(Math.max(stop, least).toPrecision(12));
      if (form.elements.namedItem(name).value === String(value)) return;
      const percent = (100 * (value - first)) / (last - first);
      handle.style[i ? "top" : "left"] = `${i ? 100 - percent : percent}%`;
      texts[name] = String(value);
    });
    if (Object.keys(texts).length) type(texts, Object.keys(texts)[0]);
  }

  const axesNow = () => [axis(area().dataset.x), axis(area().dataset.y)];

  function follow({ clientX, clientY }) {
    const { left, bottom, width, height } = area().getBoundingClientRect();
    place(grip.axes, [(clientX - grip.dx - left) / width, (bottom - clientY + grip.dy) / height]);
  }

  form.addEventListener("pointerdown", (event) => {
    if (!isOn() || event.button || !event.target.closest(".ps-drag")) return;
    const held = event.target.closest(".ps-handle")?.getBoundingClientRect();
    grip = {
      axes: axesNow(),
      from: event.clientX,
      dx: held ? event.clientX - held.left - held.width / 2 : 0,
      dy: held ? event.clientY - held.top - held.height / 2 : 0,
      // A finger beside the handle may be about to scroll the page.
      isSure: Boolean(held) || event.pointerType !== "touch",
    };
    event.preventDefault();
    form.setPointerCapture(event.pointerId);
    area().querySelector(".ps-handle").focus({ preventScroll: true, focusVisible: false });
    if (grip.isSure && !held) follow(event);
  });
  form.addEventListener("pointermove", (event) => {
    if (grip && (grip.isSure ||= Math.abs(event.clientX - grip.from) > 10)) follow(event);
  });
  form.addEventListener("pointerup", (event) => {
    if (grip && !grip.isSure) follow(event);
    grip = null;
  });
  form.addEventListener("pointercancel", () => (grip = null));

  form.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowDown: [1, -1], ArrowUp: [1, 1] }[event.key];
    if (!move || !isOn() || !event.target.matches(".ps-handle")) return;
    event.preventDefault();
    const [axes, { left, top }, shares] = [axesNow(), event.target.style, [null, null]];
    const i = axes[move[0]] ? move[0] : 0;
    const { name, first, last, step } = axes[i];
    // The box may be ahead of the picture, or may hold a fraction, which only Python reads.
    const typed = (Number(form.elements.namedItem(name).value) - first) / (last - first);
    const drawn = i ? 1 - parseFloat(top) / 100 : parseFloat(left) / 100;
    shares[i] = (typed >= 0 && typed <= 1 ? typed : drawn) + (move[1] * step) / (last - first);
    place(axes, shares);
  });
}
