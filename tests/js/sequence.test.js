// tests/view/test_step_names.py holds Python to the same cases.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Sequence } from "../../dsf_core/view/static/player/sequence.js";

const whole = (step) => ({ numbered: true, ...step, inside: (step.inside ?? []).map(whole) });

for (const [title, deck] of Object.entries(JSON.parse(readFileSync(new URL("steps.json", import.meta.url))))) {
  test(`an address finds its step, or the nearest: ${title}`, () => {
    const sequence = new Sequence(deck.steps.map(whole));
    for (const [address, name] of Object.entries({ ...deck.named, ...deck.nearest })) {
      const frame = sequence.find(address);
      assert.equal(frame ? sequence.nameOf(frame) : null, name, address);
      assert.equal(sequence.has(address), Object.hasOwn(deck.named, address), address);
    }
  });
}
