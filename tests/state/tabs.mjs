// A reader's tabs, with the real entries and the real state, and stand-ins for the page and Python.
export const storage = new Map();
export const listeners = {};
globalThis.addEventListener = (kind, listener) => {
  listeners[kind] = listener;
};
globalThis.localStorage = {
  room: Number.POSITIVE_INFINITY,
  getItem: (key) => storage.get(key) ?? null,
  removeItem: (key) => storage.delete(key),
  setItem(key, text) {
    const others = [...storage].filter(([name]) => name !== key).map(([, each]) => each.length);
    if (others.reduce((a, b) => a + b, text.length) > this.room) throw new Error("full");
    storage.set(key, text);
  },
};

export const { Entry } = await import("../../book/_static/home.mjs");
const { isEdit, isLaps, next, start, view } = await import("../../book/_static/laps-state.mjs");
const Settings = await import("../../book/_static/panel-state.mjs");

export const ORIGINAL = "routes = Routes(t1=3, t2=7)";
export const codeOf = ({ t1, t2 }) => `routes = Routes(t1=${t1}, t2=${t2})`;
export const areGood = ({ t1, t2 }) => Number(t1) > 0 && Number(t1) <= Number(t2);

export class Tab {
  state = start(ORIGINAL);
  hasPython = false;

  /** Tabs of one `person` share her storage. */
  constructor(person = "her") {
    this.laps = new Entry(`laps/${person}`, isLaps);
    this.edit = new Entry(`edit/${person}`, isEdit);
    this.settings = new Entry(`panel/${person}`, Settings.isSettings);
    this.do({ type: "stored" });
  }

  do(event) {
    this.state = next({ ...this.state, laps: this.laps.steps, edit: this.edit.steps }, event);
    [this.laps.steps, this.edit.steps] = [this.state.laps, this.state.edit];
    return this;
  }

  get view() {
    return view(this.state);
  }

  get panel() {
    return { published: { t1: "3", t2: "7", n1: "10" }, laps: this.view.chapter };
  }

  get inPanel() {
    return Settings.settingsOf(this.panel, this.settings.steps);
  }

  get inCell() {
    return this.edit.own?.code ?? this.view.base;
  }

  /** Python arrives, if it has not, and answers one question. */
  answer() {
    const laps = this.view.toRead;
    this.hasPython = true;
    if (!laps) return false;
    const code = areGood(laps) ? `t1=${laps.t1}, t2=${laps.t2}` : null;
    return this.do({ type: "read", laps, reading: { code, errors: code ? {} : { t2: "bad" }, notes: {} } });
  }

  rest() {
    while (this.answer());
    return this;
  }

  enter(texts) {
    return this.do({ type: "type", texts }).do({ type: "enter" });
  }

  write(code) {
    this.edit.set({ code, ran: false });
    return this.do({ type: "stored" });
  }

  run() {
    const code = this.edit.own?.code;
    if (!code) return this;
    const [, t1, t2] = code.match(/t1=(\w+), t2=(\w+)/);
    if (areGood({ t1, t2 })) this.do({ type: "made", code, laps: { t1, t2 } });
    this.edit.amend({ code, ran: true });
    return this.do({ type: "stored" });
  }

  cell(action) {
    return this.do({ type: "cell", action });
  }

  setPanel(texts) {
    this.settings.steps = Settings.changeSettings(this.panel, this.settings.steps, texts);
    return this;
  }

  stepPanel(way) {
    this.settings.steps = Settings.stepSettings(this.panel, this.settings.steps, way);
    return this;
  }

  get link() {
    return { laps: this.view.chapter, texts: this.inPanel };
  }

  open({ laps, texts }) {
    this.do({ type: "link", laps });
    this.settings.steps = Settings.lendSettings(this.panel, this.settings.steps, texts);
    return this;
  }
}
