// Seeded random sequences of events on two tabs. What must always hold is checked after each.
import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import { areGood, codeOf, storage, Tab } from "./tabs.mjs";

const [SEQUENCES, LENGTH] = [2000, 14];
const IN_A_PANEL = 5000; // laps that she types in the panel are beyond this, so they can be told apart

/** A whole number below `count`, from Park and Miller's generator. */
function dice(seed) {
  let state = 7919 * seed;
  return (count) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * count);
  };
}

const CONTROLS = {
  boxes: { shows: (tab) => tab.view.boxes, step: (tab, type) => tab.do({ type }) },
  cell: { shows: (tab) => tab.rest().inCell, step: (tab, way) => tab.cell(way) },
  panel: { shows: (tab) => tab.inPanel, step: (tab, way) => tab.stepPanel(way) },
};

class World {
  tabs = [new Tab(), new Tab()];
  typed = []; // each is a number that she types only once
  #last = 100;

  constructor(seed) {
    this.roll = dice(seed);
  }

  fresh(more = 0) {
    this.typed.push(String(++this.#last + more));
    return this.typed.at(-1);
  }

  /** Do this at a control, and see that its Undo takes it back and its Redo makes it again. */
  at(tab, name, act) {
    const { shows, step } = CONTROLS[name];
    const before = shows(tab.do({ type: "enter" }));
    const isHalfTyped = name === "boxes" && !areGood(before); // its mending is part of the same step
    act();
    const after = shows(tab);
    if (this.roll(2) || isHalfTyped || JSON.stringify(before) === JSON.stringify(after)) return;
    deepEqual(shows(step(tab, "undo")), before, `Undo at the ${name}`);
    deepEqual(shows(step(tab, "redo")), after, `Redo at the ${name}`);
  }

  /** Something that she did not do must leave what she is typing alone. */
  behindHerBack(tab, act) {
    const { draft } = tab.state;
    act();
    deepEqual({ ...tab.view.boxes, ...draft }, tab.view.boxes, "what she is typing");
  }

  acts(i) {
    const [tab, way] = [this.tabs[i], this.roll(3) ? "undo" : "redo"];
    const ownLaps = () => ({ t1: "2", t2: this.fresh() });
    return {
      type: () => tab.do({ type: "enter" }).do({ type: "type", texts: ownLaps() }),
      enter: () => this.at(tab, "boxes", () => tab.enter(ownLaps())),
      enterBadLaps: () => this.at(tab, "boxes", () => tab.enter({ t1: "9", t2: String(this.roll(9)) })),
      booksLaps: () => this.at(tab, "boxes", () => tab.do({ type: "choose", laps: { t1: "3", t2: "7" } })),
      stepBoxes: () => tab.do({ type: way }),
      write: () => this.at(tab, "cell", () => tab.write(codeOf(ownLaps()))),
      runNumbers: () => this.at(tab, "cell", () => tab.write(codeOf(ownLaps())).run()),
      runCode: () => this.at(tab, "cell", () => tab.write(`${codeOf(ownLaps())}  # mine`).run()),
      run: () => tab.do({ type: "enter" }).run(),
      reset: () => this.at(tab, "cell", () => tab.cell("reset")),
      stepCell: () => tab.cell(way),
      panelLaps: () => this.at(tab, "panel", () => tab.setPanel({ t2: this.fresh(IN_A_PANEL) })),
      panelRiders: () => this.at(tab, "panel", () => tab.setPanel({ n1: this.fresh() })),
      stepPanel: () => tab.stepPanel(way),
      python: () => this.behindHerBack(tab, () => tab.answer()),
      link: () => tab.open({ laps: { t1: "4", t2: "46" }, texts: { t1: "4", t2: "9999", n1: "0" } }),
      reload: () => {
        tab.do({ type: "enter" });
        this.tabs[i] = new Tab();
      },
    };
  }

  step() {
    const i = this.roll(2);
    const acts = Object.entries(this.acts(i));
    const [name, act] = acts[this.roll(acts.length)];
    this.story = `${this.story ?? ""} ${name}(${i})`;
    act();
    for (const tab of this.tabs) this.behindHerBack(tab, () => tab.do({ type: "stored" }));
    for (const tab of this.tabs) agrees(tab);
    const kept = JSON.stringify([[...storage], this.tabs.map((tab) => tab.state.draft)]);
    for (const text of this.typed) ok(new RegExp(`\\b${text}\\b`).test(kept), `${text} is lost`);
    if (!this.roll(4)) showsAnother(this.tabs[i], this.roll(2));
  }
}

/** The boxes, the cell, the text and the panel have the same laps, or the one that differs is marked. */
function agrees(tab) {
  const { entered, inUse, base, reading, whose, chapter, isUnsure, toRead } = tab.view;
  if (!toRead || !tab.hasPython) {
    if (!reading.errors.t2) deepEqual(inUse, entered, "the text's laps");
    if (tab.hasPython) ok(areGood(inUse), "the text has refused laps");
  }
  if (base !== null) equal(base, codeOf(inUse));
  if (tab.edit.own?.ran)
    ok(whose === "code" && (isUnsure || tab.inCell.startsWith(codeOf(chapter))), "her code's laps");
  if (whose !== "code") deepEqual(chapter, inUse);
  const { t1, t2 } = tab.inPanel;
  if (Number(t2) < IN_A_PANEL) deepEqual({ t1, t2 }, chapter, "the panel's laps");
}

let people = 0;
function showsAnother(tab, hasHisOwn) {
  const before = new Map(storage);
  const other = new Tab(`other-${people++}`);
  if (hasHisOwn) other.enter({ t1: "10", t2: "47" }).setPanel({ t2: "60", n1: "1" }).rest();
  if (areGood(tab.view.chapter)) deepEqual(other.open(tab.link).rest().link, tab.link, "the link");
  for (const key of storage.keys()) if (!before.has(key)) storage.delete(key);
}

test(`${SEQUENCES} random sequences of events on two tabs`, () => {
  for (let seed = 1; seed <= SEQUENCES; seed++) {
    storage.clear();
    const world = new World(seed);
    try {
      for (let i = 0; i < LENGTH; i++) world.step();
    } catch (error) {
      throw new Error(`seed ${seed}, after${world.story}: ${error.message}`, { cause: error });
    }
  }
});
