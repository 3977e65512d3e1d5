// The table of variables by step, and the check boxes that choose relations.

/** @import { Reading, Scene } from '#page/scene.js' */
/** @import { Relation } from '#page/story.js' */
import { classes, html } from '#page/dom.js';
import { nearby, stepButton } from '#page/steps.js';
import { tuples } from '#page/values.js';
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

/** @param {Scene} scene @param {Reading} reading */
export function table(scene, reading) {
  const { story } = reading;
  const { steps, earlier, later } = nearby(reading, scene.go);
  const variables = story.relations(story.at(0)).filter(({ fixed }) => !fixed);
  /** @param {Relation} relation */
  const isColumn = (relation) => !relation.fixed && isShown(scene.view.toggle, relation);
  const head = html(
    'tr',
    {},
    html('th', {}, 'step'),
    variables.filter(isColumn).map(({ name }) => html('th', {}, story.short(name))),
  );
  const rows = steps.map((step) =>
    html(
      'tr',
      { class: classes({ current: step === reading.step }) },
      html('th', {}, stepButton(reading, step, scene.go)),
      story
        .relations(step)
        .filter(isColumn)
        .map((each) =>
          html(
            'td',
            { class: classes({ changed: each.changed || step.number === 0 }) },
            story.isChart && each.role === 'input' && step.number === 0 ? [] : tuples(each),
          ),
        ),
    ),
  );
  return {
    tools: relationBoxes(scene, reading, variables),
    sheet: [earlier, html('table', { id: 'table' }, html('thead', {}, head), html('tbody', {}, rows)), later],
  };
}
