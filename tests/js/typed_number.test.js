import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { meansValue, readingsOf } from "../../dsf_core/view/static/player/typed_number.js";

test("a typed answer may be a decimal with either mark, have separators, or be a fraction", () => {
  assert.deepEqual(readingsOf("2,5"), [2.5, 25]);
  assert.ok(readingsOf("1,200").includes(1200));
  assert.deepEqual(readingsOf("28 / 4"), [7, 7]);
  for (const typed of ["", "one", "1/", "/2", "1/0"]) assert.deepEqual(readingsOf(typed), []);
});

test("a fraction or a fair rounding means the value, and a near miss does not", () => {
  // Marking is held to the same cases.
  const { numbers } = JSON.parse(readFileSync(new URL("answers.json", import.meta.url)));
  for (const [typed, value, means] of numbers) assert.equal(meansValue(typed, value), means, typed);
});
