import assert from "node:assert/strict";
import { test } from "node:test";

import { readingsOf } from "../../dsf_core/view/static/player/predict.js";

test("a typed answer may be a decimal with either mark, have separators, or be a fraction", () => {
  assert.deepEqual(readingsOf("2,5"), [2.5, 25]);
  assert.ok(readingsOf("1,200").includes(1200));
  assert.deepEqual(readingsOf("28 / 4"), [7, 7]);
  for (const typed of ["", "one", "1/", "/2", "1/0"]) assert.deepEqual(readingsOf(typed), []);
});
