// Hosts each panel: texts go to Python, and a picture or some messages come back.
// Until Python is here, the replies that the build stored stand in for it.
(() => {
  const forms = [...document.querySelectorAll("[data-panel]")];
  const python = new Python();
  const panels = forms.map(host);
  const timers = new Map();
  if (!forms.length) return;

  /** Give an element an attribute, for book.css, until the reader has paused for this long. */
  function mark(element, attribute, milliseconds) {
    element.toggleAttribute(attribute, true);
    clearTimeout(timers.get(element));
    timers.set(element, setTimeout(() => element.toggleAttribute(attribute, false), milliseconds));
  }

  function become(state, words, share) {
    for (const form of forms) {
      if (form.dataset.state !== state) {
        form.dataset.state = state;
        for (const group of form.querySelectorAll("fieldset")) group.disabled = state === "static";
      }
      tell(form.querySelector(".ps-status"), words, share);
    }
  }

  async function start(isRetry = false) {
    if (Python.obstacle) return become("static", `This is a still picture. ${Python.obstacle}`);
    const stored = Downloads.over(forms.map((form) => `pictures-${form.dataset.panel}`));
    for (const panel of panels) panel.loadStored();
    const waits = Python.savesData && !isRetry;
    if (waits) become("waiting", `Touch a control to load Python, ${Downloads.megabytes(Python.RUNTIME)}.`);
    else become("loading", "Python is starting", 0);
    if (!isRetry) for (const panel of panels) panel.restore();
    if (waits) {
      await new Promise((touched) => {
        for (const form of forms) for (const kind of ["click", "input", "keydown"]) form.addEventListener(kind, touched);
      });
      become("loading", "Python is starting", 0);
    }
    try {
      await Promise.all([stored, Python.pageLoaded]);
      await python.start((words, share) => become("loading", words, share));
    } catch (error) {
      if (error.name === "NotFoundError") return become("static", `This is a still picture. ${Python.trouble(error)}`);
      become("static", `This is a still picture: Python could not load (${error.message}).`);
      return offerAgain();
    }
    await Promise.all(panels.map((panel) => panel.takeOver()));
    become("live", "Live: computed in your browser.");
    for (const panel of panels) await panel.rehearse();
  }
  start();

  function offerAgain() {
    const buttons = forms.map((form) => {
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Try again", onclick: again });
      button.dataset.action = "retry";
      return form.querySelector(".ps-status").appendChild(button);
    });
    function again() {
      for (const button of buttons) button.remove();
      removeEventListener("online", again);
      start(true);
    }
    addEventListener("online", again);
  }

  function host(form) {
    const name = form.dataset.panel;
    const picture = form.querySelector(".ps-picture");
    const pause = form.querySelector("[data-action=pause]");
    const rows = new Map([...form.querySelectorAll("[data-control]")].map((row) => [row.dataset.control, row]));
    const field = (key) => form.elements.namedItem(key);
    const texts = () => Object.fromEntries([...rows.keys()].map((key) => [key, field(key).value]));
    form.reset(); // a browser may have refilled the boxes, but the still shows the defaults
    const defaults = texts();
    const refused = new Map(); // choices from a link that the control does not offer
    const slidTo = new Map();
    let searchFor = null; // the texts, if their picture has more to come
    let stored = {};
    let owed = null; // the control that changed last, if a redraw is due
    let changedAt = -Infinity;
    let drawing = null;
    let isLive = false;
    let announceLive;
    const whenLive = new Promise((resolve) => (announceLive = resolve));

    function complain(key, message = "") {
      const note = rows.get(key).querySelector(".ps-error");
      if (note.textContent === message) return;
      note.textContent = message;
      field(key).setAttribute?.("aria-invalid", Boolean(message));
    }

    function show(reply, sent) {
      for (const key of rows.keys()) complain(key, reply.errors[key] ?? refused.get(key));
      const hadHandle = picture.querySelector(".ps-drag .ps-handle:focus");
      if (reply.picture !== null) patch(picture, reply.picture);
      // A new film that is not playing shows its telling moment, and not its empty start.
      if (reply.picture !== null && form.dataset.motion === "paused") delete form.dataset.motion;
      if (hadHandle) picture.querySelector(".ps-handle").focus({ preventScroll: true });
      form.toggleAttribute("data-stale", reply.picture === null);
      form.classList.toggle("ps-refused", reply.picture === null);
      for (const button of form.querySelectorAll("[data-preset]")) {
        const offer = reply.offers[button.textContent];
        if (offer !== undefined) [button.dataset.preset, button.disabled] = [JSON.stringify(offer), !offer];
      }
      searchFor = reply.is_searching ? sent : null;
      if (owed !== null) return;
      if (searchFor && isLive) search(sent).catch(() => {}); // the next redraw reports a failure
      for (const [key, [min, max, step, value]] of Object.entries(reply.sliders)) {
        // A slider that gave this text keeps its range, or it would jump under the finger.
        if (slidTo.get(key) === sent[key]) continue;
        const slider = rows.get(key).querySelector("[type=range]");
        slidTo.delete(key);
        for (const [name, wanted] of Object.entries({ min, max, step, value })) if (+slider[name] !== wanted) slider[name] = wanted;
      }
      if (reply.picture !== null) Address.keep(name, JSON.stringify(sent) === JSON.stringify(defaults) ? null : sent);
    }

    // A search starts once the reader pauses, goes in slices, and ends at her next move.
    async function search(sent) {
      await new Promise((resolve) => setTimeout(resolve, 120));
      while (searchFor === sent && owed === null && !drawing) {
        if (await python.call("search", [name, sent])) return redraw();
      }
    }

    // One call is in flight at a time, and each takes the newest values.
    async function draw() {
      while (owed !== null) {
        const [changed, sent] = [owed, texts()];
        owed = null;
        try {
          show(await python.call("respond", [name, sent, changed]), sent);
        } catch (error) {
          complain(changed || [...rows.keys()][0], error.message);
        }
      }
    }

    function redraw(changed = "") {
      owed = changed;
      // The mark restyles the whole article, which only a run of changes repays.
      if (changed && performance.now() - changedAt < 1000) mark(form.closest(".bd-article"), "data-redrawing", 1000);
      if (changed) changedAt = performance.now();
      answer();
    }

    function answer() {
      if (isLive) return (drawing ??= draw().finally(() => (drawing = null)));
      const reply = stored[JSON.stringify(Object.values(texts()))];
      if (!reply) return form.toggleAttribute("data-stale", true);
      owed = null;
      show(reply, texts());
    }

    function type(values, changed = "") {
      refused.clear();
      slidTo.clear();
      for (const [key, text] of Object.entries(values)) {
        const box = field(key);
        const options = box.options ?? (box instanceof RadioNodeList ? box : null);
        if (!options || [...options].some((option) => option.value === text)) box.value = text;
        else refused.set(key, `${JSON.stringify(text.slice(0, 30))} is not one of the choices`);
      }
      redraw(changed);
    }

    async function load(key, file) {
      // No text that the panel takes is this large, in any encoding.
      if (file.size > 1_000_000) return complain(key, "this file is too long for the panel; try python -m mplib analyse");
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (!isLive) form.toggleAttribute("data-stale", true);
      await whenLive;
      form.toggleAttribute("data-stale", form.matches(".ps-refused"));
      const { text, error } = await python.call("decode", [Array.from(bytes, (b) => String.fromCharCode(b)).join("")]);
      if (error) complain(key, error);
      else type({ [key]: text });
    }

    function setMotion(motion) {
      form.dataset.motion = motion;
      pause.textContent = motion === "playing" ? "Pause" : "Play";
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
      const key = target.closest("[data-control]")?.dataset.control;
      if (!key) return;
      if (target.type === "file") {
        if (target.files[0]) load(key, target.files[0]).catch((error) => complain(key, error.message));
        target.value = ""; // so that the same file can be chosen again after an edit
        return;
      }
      if (target.type === "range") slidTo.set(key, (field(key).value = target.value));
      if (target.type === "range" && pause) mark(form, "data-sliding", 700);
      if (target.dataset.loads) return type(JSON.parse(target.dataset.loads), key);
      refused.delete(key);
      redraw(key);
    });
    form.addEventListener("click", ({ target: { dataset } }) => {
      if (dataset.preset) type(JSON.parse(dataset.preset));
      if (dataset.action === "reset") type(defaults);
      if (dataset.action === "link") Address.copy(name, texts(), form.querySelector(".ps-status"));
      if (dataset.action === "pause") setMotion(form.dataset.motion === "playing" ? "paused" : "playing");
    });
    addEventListener("hashchange", restore);
    if (form.querySelector(".ps-drag")) draggable(form, type);
    if (form.querySelector(".ps-track")) editableTracks(form, type);
    if (pause) {
      pause.disabled = false;
      if (!matchMedia("(prefers-reduced-motion: reduce)").matches) setMotion("playing");
    }

    return {
      restore,
      async loadStored() {
        try {
          const [blob] = Object.values(await Downloads.get([`pictures-${name}`]));
          stored = JSON.parse(await blob.text());
          if (owed !== null && !isLive) answer();
        } catch {
          // Python will answer all the same, only later.
        }
      },
      takeOver() {
        [isLive, stored] = [true, {}];
        announceLive();
        if (searchFor) owed ??= "";
        if (owed !== null) return answer();
      },
      // The browser optimises Python's own code only once it has run.
      async rehearse() {
        for (let i = 0; i < 12 && !drawing; i++) await python.call("respond", [name, {}, ""]);
      },
    };
  }
})();
