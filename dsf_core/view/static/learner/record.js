// @ts-check
// The learner's record: its form, how one is read whatever state it is in, and each change to it. Its file is the same.

/** @typedef {import("./attempt.js").Attempt} Attempt */
/** @typedef {Record<string, Attempt>} Attempts By the step's name. */

/**
 * @typedef {object} Place Where the learner left the lesson.
 * @property {string} chapter
 * @property {string} view As in an address.
 * @property {string} opening The place at which the offline file that was last used opens, if it names one.
 */

/**
 * @typedef {object} Exercise
 * @property {string} kind
 * @property {number} seed
 * @property {string} graph Nothing for a fresh graph; else a key of the learner's own.
 * @property {string} source The part of an address that names that graph.
 * @property {string} view
 * @property {Attempts} attempts
 * @property {boolean} spoilt Whether an answer was wrong or shown, at this try or an earlier one.
 * @property {boolean} finished
 */

/**
 * @typedef {object} LearnersRecord
 * @property {string} format
 * @property {number} version
 * @property {Place | null} place
 * @property {string[]} finished Chapters.
 * @property {Record<string, Attempts>} answers The first attempt at each question of the lesson, by chapter.
 * @property {Exercise[]} exercises The one last seen comes last.
 * @property {string[]} ticks The kinds of exercise that were done without a mistake.
 */

const [FORMAT, VERSION] = ["dsf-record", 1];
const MOST_EXERCISES = 200;

/** @type {LearnersRecord} */
export const EMPTY = {
  format: FORMAT,
  version: VERSION,
  place: null,
  finished: [],
  answers: {},
  exercises: [],
  ticks: [],
};

/** Its message is for the learner. */
export class NoRecord extends Error {}

const text = (/** @type {unknown} */ value) => (typeof value === "string" ? value : "");
const listed = (/** @type {unknown} */ value) => (Array.isArray(value) ? value : []);
const texts = (/** @type {unknown} */ value) => [...new Set(listed(value).filter((one) => typeof one === "string"))];

/**
 * @template T
 * @param {unknown} value
 * @param {(item: any) => T} read
 * @returns {Record<string, T>}
 */
const eachOf = (value, read) =>
  Object.fromEntries(
    Object.entries(value && typeof value === "object" ? value : {}).map(([name, item]) => [name, read(item ?? {})]),
  );

/** @param {unknown} value */
const attemptsIn = (value) =>
  eachOf(value, ({ picks, typed, result }) => ({
    picks: texts(picks),
    ...(text(typed) && { typed }),
    ...(["right", "wrong", "skipped"].includes(result) && { result }),
  }));

/** @param {any} value */
export const isNewer = (value) => value?.format === FORMAT && value.version > VERSION;

/**
 * Keeps all that is sound in `value`. Throws `NoRecord` if it is something else.
 * @param {any} value
 * @returns {LearnersRecord}
 */
export function readRecord(value) {
  if (isNewer(value)) throw new NoRecord("It was saved by a newer release of DSF Explorer.");
  if (value?.format !== FORMAT || value.version !== VERSION) throw new NoRecord("It is not a file of saved progress.");
  const { place } = value;
  return {
    ...EMPTY,
    place: text(place?.chapter)
      ? { chapter: place.chapter, view: text(place.view), opening: text(place.opening) }
      : null,
    finished: texts(value.finished),
    answers: eachOf(value.answers, attemptsIn),
    exercises: listed(value.exercises)
      .filter((one) => text(one?.kind) && Number.isInteger(one.seed))
      .map(({ kind, seed, graph, source, view, attempts, spoilt, finished }) => ({
        ...{ kind, seed, graph: text(graph), source: text(source), view: text(view) },
        ...{ attempts: attemptsIn(attempts), spoilt: Boolean(spoilt), finished: Boolean(finished) },
      })),
    ticks: texts(value.ticks),
  };
}

/**
 * The first answer counts: an attempt that has a result is never replaced.
 * @param {LearnersRecord} record
 * @param {string} chapter
 * @param {Attempts} attempts
 * @returns {LearnersRecord}
 */
export function withAnswers(record, chapter, attempts) {
  const earlier = record.answers[chapter] ?? {};
  const settled = Object.entries(earlier).filter(([, { result }]) => result);
  const all = { ...earlier, ...attempts, ...Object.fromEntries(settled) };
  return { ...record, answers: { ...record.answers, [chapter]: all } };
}

/**
 * @param {LearnersRecord} record
 * @param {"finished" | "ticks"} list
 * @param {string[]} names
 * @returns {LearnersRecord}
 */
export const withListed = (record, list, names) => ({ ...record, [list]: texts([...record[list], ...names]) });

/** @typedef {Pick<Exercise, "kind" | "seed" | "graph">} Which */

const isSame = (/** @type {Which} */ one, /** @type {Which} */ other) =>
  one.kind === other.kind && one.seed === other.seed && one.graph === other.graph;

/**
 * @param {LearnersRecord} record
 * @param {Which} which
 * @returns {Exercise}
 */
export const exerciseIn = (record, { kind, seed, graph }) =>
  record.exercises.find((one) => isSame(one, { kind, seed, graph })) ?? {
    ...{ kind, seed, graph, source: "", view: "" },
    ...{ attempts: {}, spoilt: false, finished: false },
  };

/** @param {Exercise} exercise */
export const isUnderWay = ({ attempts, finished }) => !finished && Object.keys(attempts).length > 0;

/**
 * Makes it the one last seen. Once spoilt, it stays so; finished and not spoilt, it earns its kind's tick.
 * @param {LearnersRecord} record
 * @param {Which & Partial<Exercise>} changes
 * @returns {LearnersRecord}
 */
export function withExercise(record, changes) {
  const before = exerciseIn(record, changes);
  const exercise = { ...before, ...changes, spoilt: before.spoilt || Boolean(changes.spoilt) };
  const others = record.exercises.filter((one) => one !== before);
  const surplus = others.length < MOST_EXERCISES ? undefined : (others.find((one) => !isUnderWay(one)) ?? others[0]);
  const exercises = [...others.filter((one) => one !== surplus), exercise];
  return withListed({ ...record, exercises }, "ticks", exercise.finished && !exercise.spoilt ? [exercise.kind] : []);
}

/**
 * All the work of both. The answers `here` stay the first ones, and the learner goes on where `opened` left off.
 * @param {LearnersRecord} here
 * @param {LearnersRecord} opened
 */
export function merged(here, opened) {
  const progress = (/** @type {Exercise} */ { attempts }) => Object.keys(attempts).length;
  let record = withListed(withListed(here, "finished", opened.finished), "ticks", opened.ticks);
  for (const [chapter, attempts] of Object.entries(opened.answers)) record = withAnswers(record, chapter, attempts);
  for (const theirs of opened.exercises) {
    const ours = exerciseIn(record, theirs);
    record = withExercise(record, { ...(progress(ours) > progress(theirs) ? ours : theirs), spoilt: theirs.spoilt });
  }
  return { ...record, place: opened.place ? { ...opened.place, opening: here.place?.opening ?? "" } : here.place };
}
