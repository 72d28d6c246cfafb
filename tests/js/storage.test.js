import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { emptyStorage } from "./fake_storage.js";
import { drawings, entryOf, keep } from "../../dsf_core/view/static/editor/shelf.js";
import { Slot } from "../../dsf_core/view/static/storage.js";

const graph = (id, cost, more) => ({
  ...{ id, name: "Roads", directed: true, edges: [["a", "b", cost]], pairs: [[["a"], ["b"]]] },
  nodes: [
    ["a", 0, 0],
    ["b", 10, 5],
  ],
  ...more,
});
const idsKept = () => drawings().map((entry) => entry.graph.id);

beforeEach(emptyStorage);

test("storage that is damaged, full or off throws nothing, and a write says if it held", () => {
  const slot = new Slot("talk");
  localStorage.setItem("dsf-talk", "{cut");
  assert.deepEqual([slot.read(), slot.write([1]), slot.read()], [undefined, true, [1]]);
  localStorage.leaveRoomFor(0);
  assert.deepEqual([slot.write([1, 2]), slot.read()], [false, [1]]);
  Object.defineProperty(globalThis, "localStorage", { get: () => assert.fail("SecurityError") });
  assert.deepEqual(
    [slot.write([1]), slot.read(), slot.remove(), Slot.all("drawing")],
    [false, undefined, undefined, []],
  );
});

test("no number of links costs an edited drawing", () => {
  const edited = Array.from({ length: 25 }, (_, at) => `edited${at}`);
  edited.forEach((id, at) => assert.ok(keep(graph(id, at, { edited: true }), "tab")));
  for (let at = 0; at < 50; at++) assert.ok(keep(graph(`link${at}`, 100 + at), "tab"));
  assert.deepEqual(
    idsKept()
      .filter((id) => id.startsWith("edited"))
      .sort(),
    edited.sort(),
  );
  assert.equal(idsKept().length, 25 + 20);
});

test("a link to a graph that is kept adds none, and its address finds that one", () => {
  keep(graph("drawn", 3, { edited: true }), "tab");
  for (const id of ["once", "twice"])
    keep(
      graph(id, 3, {
        nodes: [
          ["a", 5, 5],
          ["b", 25, 15],
        ],
      }),
      "tab",
    );
  assert.deepEqual([idsKept(), entryOf("once").graph.id], [["drawn"], "drawn"]);
  keep(graph("dearer", 4), "tab");
  assert.equal(idsKept().length, 2);
});

test("a drawing that finds no room is refused, and costs no other", () => {
  keep(graph("first", 1, { edited: true }), "tab");
  localStorage.leaveRoomFor(10);
  assert.deepEqual([keep(graph("second", 2, { edited: true }), "tab"), idsKept()], [false, ["first"]]);
});
