// The sequence diagram. A model names no senders or receivers, so they are read off each step: the
// actor is the action's first argument that has a lane, and an arrow goes to each other lane that gains.

/** @import { Reading, Scene } from '#page/scene.js' */
/** @import { Relation, Step, Story } from '#page/story.js' */
import { classes, html, select } from '#page/dom.js';

import { nearby, stepButton } from '#page/steps.js';
import { isShown, relationBoxes } from '#page/table.js';
import { TAGS } from '#page/values.js';
import { fieldName, lastPart, tupleText } from '#page/words.js';

const MOST_LANES = 40;

/** The signatures that can give lanes, with their atoms. The one that acts most is first. @param {Story} story */
export function laneSignatures(story) {
  const actors = d3.rollup(
    story.steps,
    (steps) => steps.length,
    ({ action }) => story.atoms(action?.args ?? {})[0],
  );
  const signatures = [...story.signatures].filter(
    ([name, atoms]) => name !== 'boolean/Bool' && atoms.length > 0 && atoms.length <= MOST_LANES,
  );
  return d3.sort(signatures, ([, atoms]) => -d3.sum(atoms, (atom) => actors.get(atom)));
}

/**
 * Each change of a step, on the lane of its first atom that has one. A change that names no lane,
 * such as a message put in a set, goes to a lane that the message's own fields name.
 * @param {Relation[]} relations @param {string[]} lanes @param {string | undefined} actor
 */
function changesOf(relations, lanes, actor) {
  const fields = relations.filter(({ role }) => role === 'field').flatMap(({ rows }) => rows.map(({ tuple }) => tuple));
  /** @param {string[]} atoms */
  const named = (atoms) =>
    fields
      .filter((tuple) => tuple.length === 2 && atoms.includes(tuple[0] ?? ''))
      .flat()
      .filter((atom) => lanes.includes(atom));
  return relations.flatMap(({ name, rows }) =>
    rows
      .filter(({ mark }) => mark !== 'plain')
      .map(({ tuple, mark }) => {
        const at = tuple.findIndex((atom) => lanes.includes(atom));
        const others = at < 0 && mark === 'added' && actor ? named(tuple).filter((atom) => atom !== actor) : [];
        const rest = tuple.filter((_, i) => i !== at).map((atom) => (name.startsWith('conf') ? lastPart(atom) : atom));
        const label = fieldName(name.replace(/\[.*/, ''));
        return {
          lane: tuple[at] ?? others[0] ?? actor,
          mark,
          text: rest.length ? `${label}: ${tupleText(rest)}` : label,
        };
      }),
  );
}

/** @param {Story} story @param {Step} step @param {string[]} lanes @param {string[]} toggle */
function drawn(story, step, lanes, toggle) {
  const actor = story.atoms(step.action?.args ?? {}).find((atom) => lanes.includes(atom));
  const changes = changesOf(
    story.relations(step).filter((each) => isShown(toggle, each)),
    lanes,
    actor,
  );
  const sent = changes.filter(({ lane, mark }) => actor && lane !== actor && mark === 'added');
  const arrows = d3
    .groups(sent, ({ lane }) => lane)
    .map(([lane, gains], row) => {
      const [from, to] = [lanes.indexOf(actor ?? ''), lanes.indexOf(lane ?? '')];
      const style = `grid-area: ${row + 2} / ${2 * Math.min(from, to) + 2} / auto / ${2 * Math.max(from, to) + 2}`;
      return html(
        'div',
        { class: classes({ arrow: true, leftward: to < from }), style, title: `${actor} to ${lane}` },
        gains.map(({ text }) => text).join(', '),
      );
    });
  const kept = d3.group(
    changes.filter((change) => !sent.includes(change)),
    ({ lane }) => lane,
  );
  const notes = [...new Set([...(actor ? [actor] : []), ...kept.keys()])].map((lane) => {
    const style = lane ? `grid-area: 1 / ${2 * lanes.indexOf(lane) + 1} / auto / span 2` : 'grid-column: 1 / -1';
    const acts = lane !== undefined && lane === actor;
    return html(
      'div',
      { class: classes({ note: true, actor: acts }), style },
      acts && html('strong', {}, lastPart(step.action?.name ?? '')),
      kept.get(lane)?.map(({ mark, text }) => html(TAGS[mark], {}, text)),
    );
  });
  return html('div', { class: 'lanes' }, notes, arrows);
}

/** @param {Scene} scene @param {Reading} reading */
export function sequence(scene, reading) {
  const { view, go } = scene;
  const signatures = laneSignatures(reading.story);
  const [chosen, lanes] = signatures.find(([name]) => name === view.lanes) ?? signatures[0] ?? ['', []];
  const { steps, earlier, later } = nearby(reading, go);
  const heads = html(
    'div',
    { class: 'lanes' },
    lanes.map((atom) => html('div', { style: 'grid-column: span 2' }, atom)),
  );
  return {
    tools: [
      select(
        'lanes',
        'a lane for each',
        signatures.map(([name]) => [name, name]),
        chosen,
        (name) => go({ lanes: name }),
      ),
      ...relationBoxes(
        scene,
        reading,
        reading.story.relations(reading.step).filter(({ fixed }) => !fixed),
      ),
    ],
    sheet: [
      html(
        'div',
        { id: 'sequence', style: `--lanes: ${lanes.length}` },
        html('div', { class: 'moment heads' }, html('div', {}), heads),
        earlier,
        steps.map((step) =>
          html(
            'div',
            { class: classes({ moment: true, current: step === reading.step }) },
            stepButton(reading, step, go),
            drawn(reading.story, step, lanes, view.toggle),
          ),
        ),
        later,
      ),
    ],
  };
}
