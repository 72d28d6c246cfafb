import assert from "node:assert/strict";
import { pbkdf2Sync } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { answersIn, blanksOf, handInText, tidied, toggled } from "../../dsf_core/view/static/homework/answers.js";
import { pbkdf2 } from "../../dsf_core/view/static/homework/pbkdf2.js";
import { idKey } from "../../dsf_core/view/static/homework/sheet_lock.js";

const { ids } = JSON.parse(readFileSync(new URL("answers.json", import.meta.url)));
const whose = { homework: "abc", student: "Zoë <b>" };

test("our PBKDF2 is Node's, at every length of a block's edge", () => {
  for (let length = 0; length < 140; length++) {
    const [password, salt] = [7, 11].map((step) => Uint8Array.from({ length }, (_, at) => at * step + 200));
    assert.deepEqual(
      [...pbkdf2(password, salt, 3, length + 1)],
      [...pbkdf2Sync(password, salt, 3, length + 1, "sha256")],
    );
  }
});

test("an id is read as the class list's reader reads it", () => {
  for (const [typed, key] of ids) assert.equal(idKey(typed), key);
});

test("a second click takes a pick back, and only a set holds several", () => {
  const options = ["(A, B)", "(A, C)"].map((text) => ({ text }));
  assert.equal(toggled({ kind: "set", options }, "(A, C)", options[0]), "(A, B); (A, C)");
  assert.equal(toggled({ kind: "set", options }, "(A, B); (A, C)", options[0]), "(A, C)");
  assert.equal(toggled({ kind: "set", options }, "none", options[1]), "(A, C)");
  assert.equal(toggled({ kind: "one", options }, "(A, C)", options[0]), "(A, B)");
  assert.equal(toggled({ kind: "one", options }, "(A, C)", options[1]), "");
});

test("whatever was kept, only text that answers a question is left", () => {
  const exercise = { kind: "cut", questions: [{}, {}, { kind: "number" }] };
  for (const kept of [null, 7, "cut", { cut: null }, { cut: { 1: 5, 2: " ", 4: "x" }, other: { 1: "x" } }])
    assert.deepEqual(tidied([exercise], kept), { cut: {} });
  assert.deepEqual(blanksOf(exercise, tidied([exercise], { cut: { 2: "7/3", 3: "x/" } })), [1, 3]);
});

test("a hand-in is one line of plain ASCII, which opens only for its own student and homework", () => {
  const answers = { cut: { 1: "Ash → Dam" } };
  const text = handInText(whose, answers);
  assert.match(text, /^[ -%'-;=?-~]+$/);
  assert.deepEqual(answersIn(text, whose), answers);
  assert.throws(() => answersIn(text, { ...whose, student: "Zoe" }), /another student/);
  assert.throws(() => answersIn(text, { ...whose, homework: "abd" }), /another homework/);
  assert.throws(() => answersIn(text.slice(0, -9), whose), /cut short/);
  for (const other of ["", "null", "[1]"]) assert.throws(() => answersIn(other, whose), /not a file/);
});
