import { deepEqual, equal, ok } from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { codeOf, Entry, listeners, ORIGINAL, storage, Tab } from "./tabs.mjs";

const ROOT = "partial-synchronicity/";
const laps = (t1, t2) => ({ t1: String(t1), t2: String(t2) });
const entry = (name = "thing/one") => new Entry(name, (stored) => "x" in stored);
function undone(each) {
  each.step("undo");
  return each.value?.x;
}
beforeEach(() => storage.clear());

test("the cell's Undo takes back its Run and its Reset", () => {
  const tab = new Tab()
    .write(codeOf(laps(10, 34)))
    .run()
    .rest();
  deepEqual([tab.view.boxes, tab.edit.own], [laps(10, 34), null]);
  equal(tab.cell("reset").inCell, ORIGINAL);
  deepEqual(tab.cell("undo").view.boxes, laps(10, 34));
  deepEqual(tab.cell("undo").view.boxes, laps(3, 7));
  deepEqual(tab.cell("redo").view.boxes, laps(10, 34));
});

test("Python's arrival leaves a half-typed pair alone, and the whole pair is one step", () => {
  const tab = new Tab().enter({ t1: "20" }).do({ type: "type", texts: { t2: "4" } });
  deepEqual([tab.rest().view.boxes, tab.view.inUse], [laps(20, 4), laps(3, 7)]);
  deepEqual(tab.enter({ t2: "45" }).rest().view.inUse, laps(20, 45));
  deepEqual(tab.do({ type: "undo" }).view.boxes, laps(3, 7));
});

test("after a reload, laps that her code sets are unsure until it has run", () => {
  new Tab()
    .enter(laps(10, 47))
    .write(`${codeOf(laps(5, 12))}  # my town`)
    .run()
    .rest();
  const reloaded = new Tab().rest();
  deepEqual([reloaded.view.whose, reloaded.view.isUnsure], ["code", true]);
  deepEqual([reloaded.run().view.isUnsure, reloaded.inPanel.t2], [false, "12"]);
});

test("a panel's own laps give way to the chapter's, and its Undo brings them back", () => {
  const tab = new Tab().setPanel({ t2: "9" }).setPanel({ n1: "4" }).enter(laps(5, 19));
  deepEqual(tab.inPanel, { ...laps(5, 19), n1: "4" });
  deepEqual(tab.stepPanel("undo").inPanel, { ...laps(3, 9), n1: "4" });
});

// Readers' browsers hold entries like these. Never change them.
test("what release 756f32a stored opens, with its steps", () => {
  storage.set(`${ROOT}laps/her`, '{"version":1,"t1":"12","t2":"42"}');
  storage.set(`${ROOT}laps-undo/her`, '{"version":1,"earlier":[null,{"version":1,"t1":"5","t2":"9"}],"later":[]}');
  storage.set(`${ROOT}panel/her`, '{"version":1,"texts":{"t1":"12","t2":"50","n1":"1"},"under":"12;42"}');
  const before = [...storage];
  const tab = new Tab().rest();
  deepEqual([tab.view.boxes, tab.inPanel, [...storage]], [laps(12, 42), { ...laps(12, 50), n1: "1" }, before]);
  deepEqual(tab.do({ type: "undo" }).view.boxes, laps(5, 9));
});

test("a gesture is one step, unless another tab has come between", () => {
  const [mine, other] = [entry(), entry()];
  for (const x of [1, 2]) mine.set({ x }, "typing");
  other.set({ x: 3 }, "typing");
  mine.set({ x: 4 }, "typing");
  deepEqual([undone(mine), undone(mine), undone(mine)], [3, 2, undefined]);
});

test("what was undone outlasts a key, but not a drag", () => {
  for (const [gesture, expected] of Object.entries({ typing: [1, 2, 1], drag: [1, undefined, undefined] })) {
    const each = entry(`thing/${gesture}`);
    for (const x of [1, 2]) each.set({ x });
    each.step("undo");
    each.set({ x: 3 }, gesture);
    deepEqual([undone(each), undone(each), undone(each)], expected);
  }
});

test("a loan is one tab's, and is stored only once she changes it", () => {
  const [mine, other] = [entry(), entry()];
  mine.set({ x: 1 });
  mine.lend({ x: 2 });
  deepEqual([mine.value.x, other.value.x], [2, 1]);
  mine.set({ x: 3 });
  deepEqual([undone(other), undone(other)], [2, 1]);
});

test("where there is no room for both, the value is stored before the steps", () => {
  const each = entry("thing/large");
  for (const letter of "ab") each.set({ x: letter.repeat(100) });
  localStorage.room = 350;
  each.set({ x: "c".repeat(250) });
  localStorage.room = Number.POSITIVE_INFINITY;
  ok(each.isKept && storage.get(`${ROOT}thing/large`).includes("ccc"));
  equal(undone(each), "b".repeat(100));
});

test("an entry hears that another tab has cleared the site's data", () => {
  const [each, heard] = [entry(), []];
  each.watch((isHere) => heard.push(isHere));
  listeners.storage({ key: null });
  deepEqual(heard, [false]);
});

test("an entry that was filed under another name is taken over whole", () => {
  const [old, now] = [entry("thing/book"), entry("thing/index")];
  for (const x of [1, 2]) old.set({ x });
  now.set({ x: 3 });
  now.absorb("thing/book");
  deepEqual([now.value.x, undone(now), undone(now), undone(now), old.value], [3, undefined, 2, 1, null]);
});
