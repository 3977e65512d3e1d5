// What a view picks out of the report, with the page's own choices where the view is silent.

/** @import { Failure, Finding, Model, Report, Result, Trace } from '#page/types.js' */
/** @import { View } from '#page/view.js' */
/** @import { Step } from '#page/story.js' */
import { Story } from '#page/story.js';

/** @typedef {{ model: Model, result?: Result, error?: Failure }} Entry */
/** @typedef {(change: Partial<View>) => void} Go */
/**
 * @typedef {object} Reading
 * @property {Story} story
 * @property {Step} step
 * @property {Finding | undefined} finding what the trace is the evidence of
 * @property {Step | null} failure where a counterexample fails
 */
/** @typedef {Entry & { view: View, go: Go, reading?: Reading }} Scene */

/** @type {Map<Trace, Story>} */
const stories = new Map();

/** @param {Report} report @returns {Entry[]} */
export const entriesOf = ({ models }) => [
  ...models.flatMap((model) => model.results.map((result) => ({ model, result }))),
  ...models.flatMap((model) => model.errors.map((error) => ({ model, error }))),
];

/** Whether a finding's trace is no behaviour of the model as it stands. @param {Finding | undefined} finding */
export const isAside = (finding) => finding?.status === 'needed' || finding?.status === 'stranded';

/** @param {Result} result @param {number} trace */
export const findingOf = (result, trace) => result.findings.find((finding) => finding.trace === trace);

/** @param {Result | undefined} result */
const firstSolution = (result) => result?.traces.findIndex((_, i) => !isAside(findingOf(result, i))) ?? -1;

/** The first entry that needs a look. @param {Entry[]} entries */
const firstEntry = (entries) =>
  [
    entries.findIndex(({ result }) => result?.outcome === 'failed'),
    entries.findIndex(({ error }) => error),
    entries.findIndex(({ result }) => firstSolution(result) >= 0),
  ].find((index) => index >= 0) ?? 0;

/** @param {Entry[]} entries @param {View} asked @param {Go} go @returns {Scene | undefined} */
export function sceneOf(entries, asked, go) {
  const index = asked.entry !== null && entries[asked.entry] ? asked.entry : firstEntry(entries);
  const entry = entries[index];
  if (!entry) return undefined;
  const { model, result } = entry;
  const number = asked.trace !== null && result?.traces[asked.trace] ? asked.trace : firstSolution(result);
  const trace = result?.traces[number];
  if (!result || !trace) return { ...entry, go, view: { ...asked, entry: index, trace: null, step: null } };
  const story = stories.get(trace) ?? new Story(trace, model.chart);
  stories.set(trace, story);
  const finding = findingOf(result, number);
  const failure = isAside(finding) ? null : story.blamed;
  const step = story.at(asked.step ?? failure?.number ?? 0);
  return {
    ...entry,
    go,
    view: { ...asked, entry: index, trace: number, step: step.number },
    reading: { story, step, finding, failure },
  };
}

/**
 * Keeps the last value made for a subject, until its key changes.
 * @template T @returns {(subject: object, key: unknown, make: () => T) => T}
 */
export function remembered() {
  /** @type {WeakMap<object, { key: string, value: T }>} */
  const known = new WeakMap();
  return (subject, key, make) => {
    let last = known.get(subject);
    if (last?.key !== JSON.stringify(key)) {
      last = { key: JSON.stringify(key), value: make() };
      known.set(subject, last);
    }
    return last.value;
  };
}
