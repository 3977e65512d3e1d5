// The value of each relation after the current step.

/** @import { Scene } from '#page/scene.js' */
/** @import { Relation, Story } from '#page/story.js' */
import { breakable, byId, classes, fill, html } from '#page/dom.js';
import { tupleText } from '#page/words.js';

/** In a longer list of tuples or relations, the changes come first. */
export const MANY = 8;

export const TAGS = { added: 'ins', removed: 'del', plain: 'span' };

/** @param {Relation} relation */
export function tuples({ rows }) {
  const ordered = rows.length > MANY ? d3.sort(rows, ({ mark }) => mark === 'plain') : rows;
  return rows.length
    ? ordered.map(({ tuple, mark }) => html(TAGS[mark], { class: 'tuple' }, tupleText(tuple)))
    : ['{}'];
}

/** Whether the declarations alone give a relation's value. @param {Story} story @param {Relation} relation */
function isKnown(story, { role, rows, fixed }) {
  const tuples = rows.map(({ tuple }) => tuple);
  if (role === 'order')
    return [...story.signatures.values()].some((atoms) => String(d3.pairs(atoms)) === String(tuples));
  return (
    role === 'constant' ||
    (role === 'signature' && fixed && rows.length > 0 && tuples.flat().every((atom) => story.constants.has(atom)))
  );
}

/** @param {Scene} scene */
export function showValues({ reading }) {
  byId('values-panel').hidden = byId('values-gutter').hidden = !reading;
  if (!reading) return;
  const { story, step, failure } = reading;
  const { states } = story.trace;
  const arrival = story.closes(step) ? `Back in state ${step.state}` : `State ${step.state}`;
  byId('moment').textContent =
    states.length === 0 ? 'Values' : arrival + (step.action ? `, after ${story.title(step)}` : '');
  const relations = story.relations(step).filter((each) => !isKnown(story, each));
  /** @param {Relation} each */
  const isInput = (each) => story.isChart && each.role === 'input';
  // A formula about a stable state can read the inputs that wait there.
  const waiting = story.isChart && (step.number === 0 || (step === failure && states[step.state]?.stable));
  /** @type {[string, Relation[]][]} */
  const groups = [
    [
      '',
      d3.sort(
        relations.filter((each) => !each.fixed && !isInput(each)),
        ({ changed }) => relations.filter(({ fixed }) => !fixed).length > MANY && !changed,
      ),
    ],
    [`read by big step ${step.big}`, step.number > 0 ? relations.filter(isInput) : []],
    [`waiting for big step ${step.big + 1}`, waiting ? story.inputs(step.state).filter(({ rows }) => rows.length) : []],
    [states.length ? 'in every state' : '', relations.filter(({ fixed }) => fixed)],
  ];
  fill(
    byId('values'),
    story.dropped(step).map((text) => html('tr', {}, html('td', { colspan: 2, class: 'dropped' }, text))),
    groups
      .filter(([, members]) => members.length)
      .map(([caption, members]) =>
        html(
          'tbody',
          {},
          caption && html('tr', {}, html('td', { colspan: 2, class: 'caption' }, caption)),
          members.map((each) =>
            html(
              'tr',
              { class: classes({ changed: each.changed }) },
              html('th', {}, breakable(story.short(each.name))),
              html('td', {}, tuples(each)),
            ),
          ),
        ),
      ),
  );
}
