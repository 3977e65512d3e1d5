// The table of variables by step, and the check boxes that choose relations.

/** @import { Reading, Scene } from '#page/scene.js' */
/** @import { Relation, Step } from '#page/story.js' */
import { classes, html } from '#page/dom.js';
import { nearby, stepButton } from '#page/steps.js';
import { MANY, tuples } from '#page/values.js';
import { toggled } from '#page/view.js';
import { fieldName } from '#page/words.js';

/** An ordering is hidden until it is asked for. @param {string[]} toggle @param {Relation} relation */
export const isShown = (toggle, { name, role }) => (role === 'order') === toggle.includes(name);

/** @param {Scene} scene @param {Reading} reading @param {Relation[]} relations */
export function relationBoxes({ view, go }, { story }, relations) {
  const sharing = d3.group(relations, ({ name }) => fieldName(name));
  return relations.map((relation) => {
    const { name, role } = relation;
    const isClear = role !== 'order' && role !== 'control' && sharing.get(fieldName(name))?.length === 1;
    return html(
      'label',
      { title: name },
      html('input', {
        type: 'checkbox',
        name,
        'data-key': name,
        checked: isShown(view.toggle, relation),
        change: () => go({ toggle: toggled(view.toggle, name) }),
      }),
      isClear ? fieldName(name) : story.short(name),
    );
  });
}

/** Of a long value, only the changes. @param {Relation} relation */
function abridged(relation) {
  if (relation.rows.length <= MANY) return tuples(relation);
  const rows = relation.rows.filter(({ mark }) => mark !== 'plain');
  return [
    ...(rows.length ? tuples({ ...relation, rows }) : []),
    html('span', { class: 'tuple faint' }, `${relation.rows.length - rows.length} unchanged`),
  ];
}

/** @param {Scene} scene @param {Reading} reading */
export function table(scene, reading) {
  const { story } = reading;
  const { steps, earlier, later } = nearby(reading, scene.go);
  const values = steps.map((step) => ({ step, relations: story.relations(step).filter(({ fixed }) => !fixed) }));
  const variables = values[0]?.relations ?? [];
  // What never changes in these steps comes last.
  const columns = d3.sort(
    variables.flatMap((each, i) => (isShown(scene.view.toggle, each) ? [{ name: each.name, i }] : [])),
    ({ i }) => !values.some(({ relations }) => relations[i]?.changed),
  );
  const head = html(
    'tr',
    {},
    html('th', {}, 'step'),
    columns.map(({ name }) => html('th', {}, story.short(name))),
  );
  /** The start reads no inputs. @param {Step} step @param {Relation | undefined} relation */
  const cell = ({ number }, relation) =>
    html(
      'td',
      { class: classes({ changed: relation?.changed || number === 0 }) },
      relation &&
        !(story.isChart && relation.role === 'input' && number === 0) &&
        (number === 0 ? tuples(relation) : abridged(relation)),
    );
  const rows = values.map(({ step, relations }) =>
    html(
      'tr',
      { class: classes({ current: step === reading.step }) },
      html('th', {}, stepButton(reading, step, scene.go)),
      columns.map(({ i }) => cell(step, relations[i])),
    ),
  );
  return {
    tools: relationBoxes(scene, reading, variables),
    sheet: [earlier, html('table', { id: 'table' }, html('thead', {}, head), html('tbody', {}, rows)), later],
  };
}
