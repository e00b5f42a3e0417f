// Hosts each panel: texts go to Python, and a picture or some messages come back.
for (const form of document.querySelectorAll("[data-panel]")) {
  const name = form.dataset.panel;
  const picture = form.querySelector(".ps-picture");
  const status = form.querySelector(".ps-status");
  const rows = new Map([...form.querySelectorAll("[data-control]")].map((row) => [row.dataset.control, row]));
  const field = (key) => form.elements.namedItem(key);
  const texts = () => Object.fromEntries([...rows.keys()].map((key) => [key, field(key).value]));
  form.reset(); // a browser may have refilled the boxes, but the still shows the defaults
  const defaults = texts();
  let owed = null; // the control that changed last, if a redraw is due
  let drawing = null;

  function complain(key, message = "") {
    const note = rows.get(key).querySelector(".ps-error");
    if (note.textContent === message) return;
    note.textContent = message;
    field(key).setAttribute?.("aria-invalid", Boolean(message));
  }

  // One call is in flight at a time, and each takes the newest values.
  async function draw() {
    while (owed !== null) {
      const [changed, sent] = [owed, texts()];
      owed = null;
      const reply = await Python.call("respond", name, JSON.stringify(sent), changed);
      for (const key of rows.keys()) complain(key, reply.errors[key]);
      if (reply.picture !== null) picture.innerHTML = reply.picture;
      if (owed !== null) continue;
      for (const [key, position] of Object.entries(reply.positions)) {
        rows.get(key).querySelector("[type=range]").value = position;
      }
      if (reply.picture !== null) {
        Address.keep(name, JSON.stringify(sent) === JSON.stringify(defaults) ? null : sent);
      }
    }
  }

  function redraw(changed = "") {
    owed = changed;
    drawing ??= draw()
      .catch((error) => {
        if (form.dataset.state === "live") complain(changed || [...rows.keys()][0], error.message);
        else form.reset(); // Python never came, so the still stays, with its own settings
      })
      .finally(() => (drawing = null));
  }

  function type(values) {
    for (const [key, text] of Object.entries(values)) {
      const box = field(key);
      const options = box.options ?? (box instanceof RadioNodeList ? box : null);
      if (options && ![...options].some((option) => option.value === text)) {
        const shown = JSON.stringify(text.slice(0, 30));
        Promise.resolve().then(() => drawing).then(() => complain(key, `${shown} is not one of the choices`));
      } else box.value = text;
    }
    redraw();
  }

  async function load(key, file) {
    // One byte past the reader's limit is enough for it to refuse a huge file.
    const bytes = new Uint8Array(await file.slice(0, 4_000_001).arrayBuffer());
    const { text, error } = await Python.call("decode", bytes);
    if (error) complain(key, error);
    else if (text.length > 1_000_000) complain(key, "this file is too long for the panel");
    else type({ [key]: text });
  }

  function setMotion(motion) {
    form.dataset.motion = motion;
    form.querySelector("[data-action=pause]").textContent = motion === "playing" ? "Pause" : "Play";
  }

  function restore() {
    const linked = Address.read(name, [...rows.keys()]);
    if (!linked || form.dataset.state === "static") return;
    type({ ...defaults, ...linked });
    if (new URLSearchParams(location.hash.slice(1)).keys().next().value.startsWith(`${name}.`)) {
      form.scrollIntoView({ behavior: "instant" });
    }
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    const key = target.closest("[data-control]").dataset.control;
    if (target.type === "file") {
      if (target.files[0]) load(key, target.files[0]).catch((error) => complain(key, error.message));
      target.value = ""; // so that the same file can be chosen again after an edit
      return;
    }
    if (target.type === "range") field(key).value = target.value;
    redraw(key);
  });
  form.addEventListener("click", ({ target: { dataset } }) => {
    if (dataset.preset) type(JSON.parse(dataset.preset));
    if (dataset.action === "reset") type(defaults);
    if (dataset.action === "link") Address.copy(name, texts(), status);
    if (dataset.action === "pause") setMotion(form.dataset.motion === "playing" ? "paused" : "playing");
  });

  const pause = form.querySelector("[data-action=pause]");
  if (pause) {
    pause.disabled = false;
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) setMotion("playing");
  }
  Python.host(form, () => drawing).then(async () => {
    // Rehearsals, because the browser compiles and optimises Python's code only once it has run.
    for (let i = 0; i < 12 && form.dataset.state === "live" && !drawing; i++) {
      await Python.call("respond", name, "{}", "");
    }
  });
  restore();
  addEventListener("hashchange", restore);
}
