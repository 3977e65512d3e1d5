// The top of the page: the verdict, a sentence on the trace, notes and warnings.

/** @import { Child } from '#page/dom.js' */
/** @import { Reading, Scene } from '#page/scene.js' */
/** @import { Cause, Model, Range, Result } from '#page/types.js' */
import { badge, byId, classes, fill, html } from '#page/dom.js';
import { isAside } from '#page/scene.js';
import { placeLink, quote } from '#page/source.js';
import { count, fileName } from '#page/words.js';

/** @param {Scene} scene @param {Range} range */
const aside = (scene, range) =>
  range.line > 0 && html('span', {}, ' ', html('span', { class: 'whole' }, '(', placeLink(scene, range), ')'));

/** @param {Scene} scene @param {Reading} reading @param {Cause} cause @returns {Child[]} */
function where(scene, { story }, cause) {
  const step = story.at(cause.step ?? cause.state);
  const ofStep = cause.step === step.number;
  const moment = ofStep
    ? story.closes(step)
      ? 'on the step that closes the loop'
      : `on step ${step.number}`
    : `in state ${step.number}`;
  const { loop } = story.trace;
  const formula = quote(scene.model, cause);
  const bindings = Object.entries(cause.bindings).map(([name, tuples]) => `${name} = ${story.text(tuples)}`);
  return [
    html('button', { class: 'link', 'data-key': 'moment', click: () => scene.go({ step: step.number }) }, moment),
    ...(step.action ? [ofStep ? ', ' : ', after ', html('strong', {}, story.title(step))] : []),
    ...(formula ? [', at ', html('mark', {}, html('code', {}, formula)), aside(scene, cause)] : []),
    ...(bindings.length ? [', for ', html('code', {}, bindings.join(', '))] : []),
    '.',
    // A formula about the future fails by what repeats.
    loop !== null &&
      /\b(always|eventually|until|releases)\b/.test(formula) &&
      ` The trace then loops back to state ${loop} for ever.`,
  ];
}

/** @param {Scene} scene @param {Reading} reading @returns {Child[]} */
function sentence(scene, reading) {
  const { story, finding } = reading;
  const { cause, states, loop } = story.trace;

  const kind = scene.result?.kind === 'check' ? 'a counterexample' : 'an instance';
  const denial = html('strong', {}, `This is not ${kind}. `);
  if (finding?.status === 'needed') {
    return [
      denial,
      'It is what the model would allow without ',
      html('code', {}, quote(scene.model, finding.range) || finding.subject),
      aside(scene, finding.range),
      '.',
    ];
  }
  if (finding?.status === 'stranded') {
    return [denial, `It is ${finding.subject}, which cannot go on for ever and so is part of no trace.`];
  }
  if (finding?.status === 'fails') {
    const place = cause ? [' ', ...where(scene, reading, cause)] : ['.'];
    return [
      'The induction for ',
      html('code', {}, finding.subject),
      ' fails',
      ...place,
      ' These states need not be reachable.',
    ];
  }
  if (cause)
    return [
      scene.result?.outcome === 'passed' ? 'As expected, the check fails ' : 'The check fails ',
      ...where(scene, reading, cause),
    ];

  if (states.length === 0) {
    const witnesses = Object.entries(story.trace.witnesses).map(([name, tuples]) => `${name} = ${story.text(tuples)}`);
    return witnesses.length ? [`This is ${kind}, for `, html('code', {}, witnesses.join(', ')), '.'] : [];
  }
  return [
    `This is ${kind} of  ${count(states.length, 'state')}${loop === null ? '' : `, which loops back to state ${loop}`}.`,
  ];
}

// Remarks are drawn only when they change, so that those that the reader has opened stay open.
/** @type {Model | undefined} */
let warned;
/** @type {Result | undefined} */
let noted;
const warnings = html('details', { id: 'warnings' });
const notes = html('ul', { id: 'notes' });
byId('remarks').append(notes, warnings);

/** @param {Scene} scene */
export function showHeadline(scene) {
  const { model, result, error, reading } = scene;
  document.title = `${fileName(model.file)}: alloy2tla`;
  fill(
    byId('verdict'),
    result
      ? [
          badge(result.outcome, result.badge),
          html('strong', {}, result.command),
          `: ${result.verdict} `,
          html('span', { class: 'faint' }, `(${result.stats})`),
        ]
      : [badge('error', 'error'), html('strong', {}, error?.command ?? fileName(model.file)), ': no result'],
  );
  fill(byId('sentence'), reading ? sentence(scene, reading) : []);
  byId('sentence').className = classes({ failed: reading?.failure, aside: isAside(reading?.finding) });
  if (noted !== result)
    fill(
      notes,
      result?.notes.map((note) =>
        html('li', {}, html('details', { open: !reading }, html('summary', {}, `Note: ${note}`))),
      ),
    );
  noted = result;
  if (warned === model) return;
  warned = model;
  warnings.hidden = model.warnings.length === 0;
  fill(
    warnings,
    html('summary', {}, count(model.warnings.length, 'warning')),
    html(
      'ul',
      {},
      model.warnings.map(({ message, range }) => html('li', {}, placeLink(scene, range), ` ${message}`)),
    ),
  );
}
