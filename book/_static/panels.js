// Hosts each panel: texts go to Python, and a picture or some messages come back.
// Until Python is here, the replies that the build stored stand in for it.
// The texts live in the panel's entry (home.mjs): `change` writes there, and `show` shows it.
const Panels = (() => {
  const forms = [...document.querySelectorAll("[data-panel]")];
  const python = new Python();
  let announceLive;
  const all = {
    python,
    isLive: false,
    whenLive: new Promise((resolve) => (announceLive = resolve)),
    followLaps: (laps, isUnsure) => panels.forEach((panel) => panel.followLaps(laps, isUnsure)),
    ownSettings: () => Object.fromEntries(panels.map((panel) => [panel.name, panel.ownSettings()]).filter(([, own]) => own)),
    urgent: null, // work of the chapter's that goes before the rehearsal
  };
  let progress = [""]; // Python's, as words and a share
  const panels = forms.map(host);
  const timers = new Map();
  if (!forms.length) return all;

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
    }
    progress = [words, share];
    for (const panel of panels) panel.showStatus();
  }

  async function start(isRetry = false) {
    if (Python.obstacle) return become("static", `This is a still picture. ${Python.obstacle}`);
    // The first panel is the first to be touched, so the others' pictures wait for its own.
    const [first, ...others] = panels;
    const stored = first.loadStored().then(() => Promise.all(others.map((panel) => panel.loadStored())));
    const waits = Python.savesData && !isRetry;
    if (waits) become("waiting", `Touch a control to load Python, ${Downloads.megabytes(Python.RUNTIME)}.`);
    else become("loading", "Python is starting", 0);
    if (!isRetry) for (const panel of panels) panel.restore();
    if (waits) {
      await new Promise((touched) => {
        for (const form of document.querySelectorAll("[data-panel], [data-laps]")) for (const kind of ["click", "input", "keydown"]) form.addEventListener(kind, touched);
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
    all.isLive = true;
    announceLive();
    await Promise.all(panels.map((panel) => panel.takeOver()));
    become("live", "Live: computed in your browser.");
    await all.urgent;
    for (const panel of panels) await panel.rehearse();
  }
  queueMicrotask(start); // once the reader's laps are known
  return all;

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

  /** Keeps a panel's picture, messages and sliders in line with its boxes. */
  function hostPicture(form, rows, field, texts) {
    const name = form.dataset.panel;
    const picture = form.querySelector(".ps-picture");
    const refused = new Map(); // choices from a link that the control does not offer
    const slidTo = new Map();
    let searchFor = null; // the texts, if their picture has more to come
    let stored = {};
    let owed = null; // the control that changed last, if a redraw is due
    let changedAt = -Infinity;
    let drawing = null;
    let isLive = false;

    function complain(key, message = "") {
      const note = rows.get(key).querySelector(".ps-error");
      if (note.textContent === message) return;
      note.textContent = message;
      field(key).setAttribute?.("aria-invalid", Boolean(message));
    }

    function setStale(isStale) {
      form.toggleAttribute("data-stale", isStale);
      // What these would type was worked out from earlier texts, and would overwrite hers.
      if (isStale) for (const button of form.querySelectorAll("[data-computed]")) button.disabled = true;
    }

    function setRefused(isRefused) {
      setStale(isRefused);
      form.classList.toggle("ps-refused", isRefused);
      form.dispatchEvent(new Event("ps-change"));
    }

    function show(reply, sent) {
      for (const [key, row] of rows) {
        complain(key, reply.errors[key] ?? refused.get(key));
        const [note, words] = [row.querySelector(".ps-reading"), reply.notes[key] ?? ""];
        if (note.textContent !== words) note.textContent = words;
        if (reply.picture === null && !reply.errors[key]) continue;
        for (const input of row.querySelectorAll("input")) input.toggleAttribute("disabled", reply.idle.includes(key));
      }
      const hadHandle = picture.querySelector(".ps-drag .ps-handle:focus");
      if (reply.picture !== null) patch(picture, reply.picture);
      // A new film that is not playing shows its telling moment, and not its empty start.
      if (reply.picture !== null && form.dataset.motion === "paused") delete form.dataset.motion;
      if (hadHandle) picture.querySelector(".ps-handle").focus({ preventScroll: true });
      setRefused(reply.picture === null);
      for (const button of form.querySelectorAll("[data-preset]")) {
        const offer = reply.offers[button.dataset.words];
        if (offer !== undefined) [button.dataset.preset, button.disabled] = [JSON.stringify(offer), !offer];
      }
      searchFor = reply.is_searching ? sent : null;
      if (owed !== null) return;
      form.classList.toggle("ps-behind", false);
      if (searchFor && isLive) search(sent).catch(() => {}); // the next redraw reports a failure
      for (const [key, [min, max, step, value]] of Object.entries(reply.sliders)) {
        // A slider that gave this text keeps its range, or it would jump under the finger.
        if (slidTo.get(key) === sent[key]) continue;
        const slider = rows.get(key).querySelector("[type=range]");
        slidTo.delete(key);
        for (const [name, wanted] of Object.entries({ min, max, step, value })) if (+slider[name] !== wanted) slider[name] = wanted;
      }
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
      if (!reply) return setStale(true);
      owed = null;
      show(reply, texts());
    }

    /** Put these settings in the boxes, and redraw. */
    function follow(settings, changed = "", isDragged = false) {
      refused.clear();
      for (const [key, text] of Object.entries(settings)) {
        const box = field(key);
        const options = box.options ?? (box instanceof RadioNodeList ? box : null);
        if (options && ![...options].some((option) => option.value === text)) {
          refused.set(key, `${JSON.stringify(text.slice(0, 30))} is not one of the choices`);
          box.value = [...options].find((option) => option.defaultSelected || option.defaultChecked).value;
        } else if (box.value !== text) box.value = text;
        if (slidTo.get(key) !== text) slidTo.delete(key);
        const slider = !isLive && rows.get(key).querySelector("[type=range]");
        if (slider && Number.isFinite(parseFloat(text)) && Number.isFinite(+text)) slider.value = text;
      }
      // Until the picture has caught up, tracks.js leaves its handles alone.
      if (!isDragged) form.classList.toggle("ps-behind", true);
      redraw(changed);
      form.dispatchEvent(new Event("ps-change"));
    }

    return {
      follow,
      refused,
      slidTo,
      drawing: () => drawing,
      async load(key, file) {
        try {
          // No text that the panel takes is this large, in any encoding.
          if (file.size > 1_000_000) throw new Error("it is too long for the panel; try python -m mplib analyse");
          const bytes = new Uint8Array(await file.arrayBuffer());
          if (!isLive) setStale(true);
          await all.whenLive;
          const { text, error } = await python.call("decode", [Array.from(bytes, (b) => String.fromCharCode(b)).join("")]);
          if (error) throw new Error(error);
          return { [key]: text.replace(/\r\n?/g, "\n") }; // as the box will have it
        } catch (error) {
          complain(key, `“${file.name}” was not loaded: ${error.message}`);
          setRefused(true);
        }
      },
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
        if (searchFor) owed ??= "";
        if (owed !== null) return answer();
      },
      // The browser optimises Python's own code only once it has run.
      async rehearse() {
        for (let i = 0; i < 12 && !drawing; i++) await python.call("respond", [name, {}, ""]);
      },
    };
  }

  /** Passes the reader's changes to panel-state.mjs, and shows the settings that come of them. */
  function host(form) {
    const name = form.dataset.panel;
    const rows = new Map([...form.querySelectorAll("[data-control]")].map((row) => [row.dataset.control, row]));
    const field = (key) => form.elements.namedItem(key);
    const texts = () => Object.fromEntries([...rows.keys()].map((key) => [key, field(key).value]));
    form.reset(); // a browser may have refilled the boxes, but the still shows the defaults
    const panel = { published: texts(), laps: null };
    const picture = hostPicture(form, rows, field, texts);
    const entry = new Entry(`panel/${PAGE}/${name}`, Settings.isSettings);
    if (PAGE === "index") entry.absorb(`panel/book/${name}`); // where the address book/ used to file it
    const [status, undo, redo, pause] = [".ps-status", "[data-action=undo]", "[data-action=redo]", "[data-action=pause]"].map((each) => form.querySelector(each));
    const isSame = (some, others) => Object.keys(some).every((key) => some[key] === others[key]);
    const settings = () => Settings.settingsOf(panel, entry.steps);
    const ownSettings = () => (isSame(settings(), Settings.defaultsOf(panel)) ? null : settings());
    let isBack = false; // the settings are from an earlier visit, or from another tab

    function showStatus() {
      const whose = form.matches("[data-unsure]") ? "This is out of date until your code for the laps has run."
        : entry.isLent ? entry.own && "These settings came from a link. Undo brings back yours."
        : !entry.isKept ? entry.own && "This browser will not keep your settings."
        : isBack && ownSettings() && "These are your own settings. Reset goes back to the book’s.";
      if (whose && form.dataset.state === "live") tell(status, whose);
      else tell(status, ...progress);
    }

    /** `isHere` if she has just changed this very panel. */
    function show(isHere, changed = "", isDragged = false) {
      if (Python.obstacle) return;
      const isNews = !isSame(settings(), texts());
      if (isHere || isNews) {
        isBack = !isHere;
        picture.follow(settings(), changed, isDragged);
      }
      const steps = Settings.caughtUp(panel, entry.steps);
      if (!steps.lent && (isHere || Address.has(name))) Address.keep(name, ownSettings(), entry.isKept);
      form.toggleAttribute("data-unsure", Boolean(panel.isUnsure) && isSame(panel.laps, settings()));
      showUndo(steps, undo, redo);
      showStatus();
    }

    /** The reader's own change of some texts. Those of one `gesture` are one step for Undo. */
    function change(values, changed = "", gesture = changed) {
      const mended = Object.fromEntries([...picture.refused.keys()].map((key) => [key, panel.published[key]]));
      entry.steps = Settings.changeSettings(panel, entry.steps, { ...mended, ...values }, gesture);
      show(true, changed, gesture === "drag");
    }

    function type(values) {
      picture.slidTo.clear();
      change(values);
    }

    /** An option's own texts come with it, unless they would replace something of the reader's. */
    function loadsOf(option) {
      const starts = [...form.querySelectorAll("[data-loads]")].map((each) => JSON.parse(each.dataset.loads));
      return option.dataset.loads && starts.some((start) => isSame(start, settings())) ? JSON.parse(option.dataset.loads) : {};
    }

    function setMotion(motion) {
      form.dataset.motion = motion;
      pause.textContent = motion === "playing" ? "Pause" : "Play";
    }

    function restore() {
      if (Python.obstacle) return;
      const linked = Address.read(name, [...rows.keys()]);
      const hasHerLaps = panel.laps && !isSame(panel.laps, panel.published);
      // A released link that names no laps means the panel's own, unless the reader has some.
      const unnamed = hasHerLaps ? {} : JSON.parse(form.dataset.follows ?? "{}");
      if (linked) entry.steps = Settings.lendSettings(panel, entry.steps, { ...unnamed, ...linked });
      else if (entry.isLent && Address.has(name)) entry.step("undo"); // she has come Back from a link
      const isFirst = location.hash.startsWith(`#${name}.`);
      show(false);
      if (linked && isFirst) form.scrollIntoView({ behavior: "instant" });
    }

    entry.watch((isHere) => isHere || show(false));
    partSteps(entry, form);
    letFingersScroll(form);
    if (rows.has("t1") && rows.has("t2") && !form.dataset.follows) offerHerLaps(form);
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", ({ target }) => {
      const key = target.closest("[data-control]")?.dataset.control;
      if (!key) return;
      if (target.type === "file") {
        const [file] = target.files;
        if (file) picture.load(key, file).then((values) => values && type(values));
        target.value = ""; // so that the same file can be chosen again after an edit
        return;
      }
      if (target.type === "range") picture.slidTo.set(key, target.value);
      if (target.type === "range" && pause) mark(form, "data-sliding", 700);
      change({ ...loadsOf(target), [key]: target.value }, key);
    });
    form.addEventListener("click", async ({ target }) => {
      // A translator puts elements of its own inside a button.
      const button = target.closest("button:enabled");
      const { preset, computed, action } = button?.dataset ?? {};
      while (computed !== undefined && picture.drawing()) await picture.drawing();
      if (preset && !button.disabled) type(JSON.parse(button.dataset.preset));
      if (action === "reset") type(Settings.defaultsOf(panel));
      if (action === "undo" || action === "redo") {
        entry.steps = Settings.stepSettings(panel, entry.steps, action);
        show(true);
      }
      if (action === "link") Address.copy(name, texts(), status, entry.isKept && !entry.isLent, panel.laps && { laps: panel.laps, ...all.ownSettings() });
      if (action === "pause") setMotion(form.dataset.motion === "playing" ? "paused" : "playing");
    });
    addEventListener("hashchange", restore);
    const drag = (values, changed) => change(values, changed, "drag");
    if (form.querySelector(".ps-drag")) draggable(form, drag);
    if (form.querySelector(".ps-track")) editableTracks(form, drag);
    if (pause) {
      pause.disabled = false;
      if (!matchMedia("(prefers-reduced-motion: reduce)").matches) setMotion("playing");
    }

    return {
      ...picture,
      name,
      ownSettings,
      restore,
      showStatus,
      followLaps(laps, isUnsure) {
        if (!form.dataset.follows || (panel.laps && isSame(laps, panel.laps) && isUnsure === panel.isUnsure)) return;
        const isFirst = !panel.laps;
        Object.assign(panel, { laps, isUnsure });
        if (!isFirst) show(false); // at first, `restore` is about to
      },
    };
  }
})();
