// The list of steps, and the parts of it that the table and the sequence diagram share.

/** @import { Go, Reading, Scene } from '#page/scene.js' */
/** @import { Step } from '#page/story.js' */
import { badge, breakable, byId, classes, fill, focus, html, options, reveal } from '#page/dom.js';
import { findingOf } from '#page/scene.js';
import { count } from '#page/words.js';

/** A list shows the current block of steps and one on either side, however long the trace. */
const BLOCK = 50;

/** The steps to list, and buttons that lead to the others. @param {Reading} reading @param {Go} go */
export function nearby({ story, step }, go) {
  const block = Math.floor(step.number / BLOCK);
  const [start, end] = [Math.max(0, (block - 1) * BLOCK), (block + 2) * BLOCK];
  /** @param {number} left @param {string} kind @param {number} number */
  const more = (left, kind, number) =>
    left > 0 && html('button', { class: 'row faint', click: () => go({ step: number }) }, `… ${count(left, kind)}`);
  return {
    steps: story.steps.slice(start, end),
    earlier: more(start, 'earlier step', start - 1),
    later: more(story.steps.length - end, 'later step', end),
  };
}

/** @param {Reading} reading @param {Step} step @param {Go} go */
export function stepButton({ story, step: current, failure }, step, go) {
  const closes = story.closes(step);
  return html(
    'div',
    { class: classes({ step: true, 'in-loop': step.repeats }) },
    html(
      'button',
      {
        class: 'row',
        'data-key': `step ${step.number}`,
        'aria-current': String(step === current),
        click: () => go({ step: step.number }),
      },
      html('span', { class: 'number' }, closes ? '↺' : String(step.number)),
      html(
        'span',
        {},
        breakable(story.title(step)),
        closes && html('span', { class: 'faint' }, ` back to ${step.state}`),
        step === failure && badge('failed', 'fails here'),
        story.dropped(step).length > 0 && badge('unknown', 'drops'),
      ),
    ),
  );
}

/** Brings the current step of a panel into sight. It takes the focus if another step has it. @param {Element} panel */
export function revealStep(panel) {
  const current = panel.querySelector('.step [aria-current="true"]');
  if (panel.querySelector('.step :focus')) focus(current);
  reveal(panel, current?.closest('.current') ?? current);
}

/** @param {Reading} reading @param {Step} step */
function bigStepCaption({ story }, step) {
  if (!story.isChart || step.number !== step.origin + 1) return null;
  const events = story
    .inputs(step.origin)
    .filter(({ name }) => name === 'inputs')
    .flatMap(({ rows }) => rows);
  const text = `big step ${step.big}${events.length ? ': ' : ''}${events.map(({ tuple }) => tuple.join('→').replace(/.*\//, '')).join(', ')}`;
  return html('div', { class: classes({ caption: true, step: true, 'in-loop': step.repeats }) }, text);
}

/** @param {Scene} scene */
function showTraces({ result, reading, view }) {
  /** @type {[string, string][]} */
  const traces = (result?.traces ?? []).map((_, i) => {
    const finding = result && findingOf(result, i);
    if (finding?.status === 'needed')
      return [String(i), `without ${finding.subject}${finding.range.line ? `, line ${finding.range.line}` : ''}`];
    return [String(i), finding?.subject ?? `solution ${i + 1}`];
  });
  if (!reading) traces.unshift(['', 'no trace']);
  byId('traces').hidden = traces.length < 2;
  fill(byId('traces'), options(traces, String(view.trace ?? '')));
}

/** @param {Scene} scene */
export function showSteps(scene) {
  const { reading, go } = scene;
  showTraces(scene);
  const moving = reading !== undefined && reading.story.trace.states.length > 0;
  byId('stepper').hidden = !moving && byId('traces').hidden;
  byId('moves').hidden = !moving;
  const list = byId('steps');
  if (!moving) return fill(list);
  const { story, step, failure } = reading;
  // A button that is disabled outright would lose the focus.
  byId('previous').ariaDisabled = String(step.number === 0);
  byId('next').ariaDisabled = String(story.after(step) === step);
  byId('failure').hidden = !failure;
  const { steps, earlier, later } = nearby(reading, go);
  fill(
    list,
    earlier && html('li', {}, earlier),
    steps.map((each) => html('li', {}, bigStepCaption(reading, each), stepButton(reading, each, go))),
    later && html('li', {}, later),
  );
  return revealStep(list);
}
