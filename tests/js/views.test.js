import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { withinSafarisLimit } from "../../dsf_core/view/static/address_writer.js";
import { readView } from "../../dsf_core/view/static/player/view.js";
import { Views } from "../../dsf_core/view/static/player/views.js";

const step = (name, more) => ({ name, numbered: true, inside: [], title: name, ...more });
const dial = { stops: [{ text: "0", frame: { title: "low" } }, { text: "1.5" }, { text: "1/4 & ∞", frame: {} }] };
const balance = { stops: 10, levers: ["a", "τ"].map((symbol) => ({ symbol, start: 0.5 })) };
const frames = [
  step("opening"),
  step("asked", { question: {}, dial }),
  step("scan", { inside: [step("1"), step("2", { question: {} })] }),
  step("detail", { skipped: true }),
  step("levers", { balance }),
];
const PLAIN = { pace: "highlights", predict: false };
const KEEN = { pace: "every", predict: true };
const run = new Views({ frames });
const opened = (query, views = run, manner = PLAIN) => views.settle(readView(query), manner);

function* allViews(views) {
  for (const frame of frames.flatMap((one) => [one, ...one.inside]))
    for (const pace of ["highlights", "every"])
      for (const open of [[], ["scan"]])
        for (const picture of ["", "map", "diagram"])
          for (const [predict, asks] of [[false], [true, false], [true, true]]) {
            const view = views.at(frame, { pace, open, picture, predict }, Boolean(asks));
            yield view;
            for (const { text } of frame.dial?.stops ?? []) yield { ...view, dials: { "": text } };
            if (frame.balance) yield { ...view, dials: { a: "0.3", τ: "1" } };
          }
}

for (const [kind, deck] of Object.entries({ run: { frames }, lesson: { frames, chapter: "one" } }))
  test(`every view of a ${kind} comes back from its address, whatever the other browser prefers`, () => {
    const views = new Views(deck);
    for (const view of allViews(views))
      for (const manner of [PLAIN, KEEN])
        assert.deepEqual(opened(views.query(view), views, manner), { view, notice: "" }, views.query(view));
  });

test("a usual view's address has its step alone, as in earlier releases", () => {
  for (const query of ["step=asked", "step=scan.2", "step=levers", "step=opening&pace=every"])
    assert.equal(run.query(opened(query).view), query);
});

test("older addresses count steps, and predict asks", () => {
  const { view } = opened("step=2&predict=true");
  assert.deepEqual([view.step, view.asking], ["asked", true]);
  assert.equal(opened("step=detail").view.pace, "every");
});

test("what an address asks in vain is said, and gives way to the usual", () => {
  const [gone, amiss] = [opened("step=gone"), opened("step=asked&dial=7&picture=x&pace=x&open=x")];
  assert.deepEqual([gone.view.step, amiss.view], ["opening", opened("step=asked").view]);
  assert.match(gone.notice, /names a step/);
  assert.match(amiss.notice, /no dial/);
});

test("the way to a deck keeps the visit's manner, and a dial stays with its step", () => {
  const { view } = opened("step=end", run, KEEN);
  assert.deepEqual([view.step, view.pace, view.predict], ["levers", "every", true]);
  const turned = opened("step=asked&dial=0&picture=diagram").view;
  assert.equal(run.shownBy(turned).title, "low");
  assert.deepEqual(run.at(frames[1], turned, false), { ...turned, dials: { "": "1.5" } });
});

test("a talk's stop opens as it was added, and passes nothing on to the next", () => {
  const added = ["dial=0&picture=diagram&predict=false", "predict=true", "predict=true&answer=shown"];
  const stops = added.map((view, at) => step(`stop-${at + 1}`, { question: {}, dial, stop: { view } }));
  const talk = new Views({ frames: stops });
  const first = opened("step=stop-1", talk).view;
  const seen = stops.map((stop) => talk.at(stop, first, true)).map((one) => [one.dials[""], one.picture, one.asking]);
  assert.deepEqual(seen, [
    ["0", "diagram", false],
    ["1.5", "", true],
    ["1.5", "", false],
  ]);
  assert.equal(talk.query(talk.at(stops[1], first, true)), "step=stop-2");
});

test("scrubbing changes the address under 100 times in 10 seconds, and the last change arrives", () => {
  let [now, wanted] = [0, 0];
  mock.timers.enable({ apis: ["setTimeout"] });
  mock.method(performance, "now", () => now);
  const written = [];
  const request = withinSafarisLimit(() => written.push({ now, wanted }) > 0);
  for (; now < 31_000; now += 10) {
    if (now < 30_000) request(++wanted);
    mock.timers.tick(10);
  }
  mock.reset();
  assert.equal(written.at(-1).wanted, wanted);
  assert.ok(written.slice(99).every((one, at) => one.now - written[at].now > 10_000));
});
