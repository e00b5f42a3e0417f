// Lets the reader move, add and remove the points on a line, each of which is a time in a text box.
// data-list gives the box's name, the time at the right edge, and the step. A point's data-turn
// is the number of periods by which its time was brought onto the line.
function editableTracks(form, type) {
  const AWAY = 60; // pixels off its line, at which a point is let go of for good
  const DOT = 8; // the radius of a point as it is drawn
  const SLOP = 10; // how far a finger strays while it only taps, or starts to scroll
  // The points of a picture that is out of date would overwrite the newer times in the box.
  const isOn = (track) => form.dataset.state !== "static" && !track.closest(".ps-refused, .ps-behind");
  let grip = null;
  let written = null; // the line that was typed last, and its text

  /** A line as it stands. Redraws go on during a drag, so this is read once, at its start. */
  function read(track) {
    const [name, end, step] = track.dataset.list.split(" ");
    const points = [...track.children].map((each) => ({
      text: each.dataset.time, turn: Number(each.dataset.turn), at: Number(each.getAttribute("aria-valuenow")),
    }));
    return { name, end: Number(end), step: Number(step), points };
  }

  const trackOf = ({ name }) => form.querySelector(`[data-list^="${name} "]`);
  const timeAt = (line, x) => {
    const { left, width } = trackOf(line).getBoundingClientRect();
    return ((x - left) / width) * line.end;
  };

  /** The stop nearest to a time, between point i's neighbours, or null if there is no room. */
  function stop({ points, end, step }, i, time) {
    const least = i ? Math.floor(points[i - 1].at / step + 1e-6) + 1 : 0;
    const greatest = Math.ceil((points[i + 1]?.at ?? end) / step - 1e-6) - 1;
    if (least > greatest) return null;
    const at = Number((step * Math.min(Math.max(Math.round(time / step), least), greatest)).toPrecision(12));
    return { at, turn: 0, text: String(at) };
  }

  function placeHandles(line) {
    const track = trackOf(line);
    while (track.children.length > line.points.length) track.lastChild.remove();
    while (track.children.length < line.points.length) {
      track.append(Object.assign(document.createElement("div"), { className: `ps-handle ${line.name.toUpperCase()}`, tabIndex: 0 }));
    }
    line.points.forEach(({ at, turn, text }, i) => {
      const handle = track.children[i];
      [handle.dataset.time, handle.dataset.turn, handle.style.left] = [text, turn, `${(100 * at) / line.end}%`];
      handle.setAttribute("aria-valuenow", at);
    });
  }

  const focusOn = (line, i) => trackOf(line).children[Math.min(i, line.points.length - 1)].focus({ preventScroll: true });

  /** Type the line's times, and move its handles without waiting for Python. */
  function write(line, focus) {
    placeHandles(line);
    focusOn(line, focus);
    const inOrder = [...line.points].sort((a, b) => a.turn - b.turn);
    written = { line, focus, text: inOrder.map(({ text }) => text).join(", ") };
    type({ [line.name]: written.text }, line.name);
  }

  // The picture of an earlier move may arrive after a later one. Its handles are moved on at once,
  // or the next key would act on them.
  new MutationObserver(() => {
    if (!written) return;
    const { line, focus, text } = written;
    const shown = trackOf(line) && read(trackOf(line));
    const times = ({ points }) => points.map(({ at }) => at).join();
    if (shown?.end !== line.end || form.elements.namedItem(line.name).value !== text) written = null;
    else if (times(shown) !== times(line)) {
      placeHandles(line);
      if (document.activeElement === document.body || trackOf(line).contains(document.activeElement)) focusOn(line, focus);
    }
  }).observe(form, { subtree: true, childList: true, attributeFilter: ["aria-valuenow"] });

  function move(line, i, time) {
    const point = stop(line, i, time);
    if (!point || point.at === line.points[i].at) return;
    line.points[i] = point;
    write(line, i);
  }

  function add(line, time) {
    const i = line.points.filter(({ at }) => at < time).length;
    line.points.splice(i, 0, null);
    if ((line.points[i] = stop(line, i, time))) write(line, i);
  }

  function remove(line, i) {
    if (line.points.length === 1) return; // a route needs one departure
    line.points.splice(i, 1);
    write(line, i);
  }

  form.addEventListener("pointerdown", (event) => {
    const track = event.target.closest(".ps-track");
    if (!track || !isOn(track) || event.button) return;
    const line = read(track);
    const time = timeAt(line, event.clientX);
    // Handles may overlap, so the nearest is taken, and not the one on top.
    const gaps = line.points.map(({ at }) => Math.abs(at - time));
    const i = event.target === track ? -1 : gaps.indexOf(Math.min(...gaps));
    const { left, top, width, height } = (track.children[i] ?? track).getBoundingClientRect();
    const isOnDot = i >= 0 && Math.hypot(event.clientX - left - width / 2, event.clientY - top - height / 2) <= DOT;
    // A finger beside a point may be about to scroll the page. It has the point once it goes sideways.
    const isSure = event.pointerType !== "touch" || isOnDot;
    grip = { line, i, time, x: event.clientX, y: event.clientY, was: line.points[i], isSure };
    event.preventDefault();
    form.setPointerCapture(event.pointerId);
    track.children[i]?.focus({ preventScroll: true, focusVisible: false });
  });
  form.addEventListener("touchstart", (event) => grip?.isSure && event.preventDefault(), { passive: false });
  form.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!grip?.was) return;
    const { line, i, time, x, y, was } = grip;
    const [across, down] = [Math.abs(clientX - x), Math.abs(clientY - y)];
    if (!(grip.isSure ||= across > Math.max(SLOP, down))) return;
    const isLeaving = down > AWAY && line.points.length > 1;
    if (!isLeaving && (grip.hasMoved ||= across > 3)) move(line, i, was.at + timeAt(line, clientX) - time);
    trackOf(line).children[i]?.classList.toggle("ps-leaving", isLeaving);
  });
  for (const kind of ["pointerup", "pointercancel"]) {
    form.addEventListener(kind, ({ clientX, clientY }) => {
      if (!grip) return;
      const { line, i, time, x, y, was, isSure } = grip;
      grip = null;
      form.querySelector(".ps-leaving")?.classList.remove("ps-leaving");
      if (kind === "pointercancel") return;
      if (was && isSure && Math.abs(clientY - y) > AWAY) remove(line, i);
      else if (!was && Math.hypot(clientX - x, clientY - y) < SLOP) add(line, time);
    });
  }

  form.addEventListener("keydown", (event) => {
    const track = event.target.closest(".ps-track");
    if (!track || !isOn(track) || event.ctrlKey || event.metaKey) return;
    const [line, i] = [read(track), [...track.children].indexOf(event.target)];
    const { at } = line.points[i];
    const way = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (way) move(line, i, at + way * line.step);
    else if (["Delete", "Backspace", "-"].includes(event.key)) remove(line, i);
    else if (["+", "=", "Insert"].includes(event.key)) add(line, (at + (line.points[i + 1]?.at ?? line.end)) / 2);
    else return;
    event.preventDefault();
  });
}
