// The instance as a graph. It is laid out once, with room for all that any step shows.

/** @import { Drawing } from '#page/figure.js' */
/** @import { Box, Size } from '#page/layout.js' */
/** @import { Atom, Picture, Projection } from '#page/picture.js' */
/** @import { Reading, Scene } from '#page/scene.js' */
/** @import { Line } from '#page/shapes.js' */
/** @import { Relation, Step, Story } from '#page/story.js' */
import { classes, html, select, svg } from '#page/dom.js';
import { arrange } from '#page/layout.js';
import { enumValues, isDrawable, pictureOf } from '#page/picture.js';
import { remembered } from '#page/scene.js';
import { arrow, frame, LINE, labelBox, padded, roomFor, texts } from '#page/shapes.js';
import { isShown, relationBoxes } from '#page/table.js';
import { count } from '#page/words.js';

const MOST_SHAPES = 2000;
const HUES = [212, 32, 280, 175, 55, 320, 100];

/** @type {ReturnType<typeof remembered<Set<string>>>} */
const knownValues = remembered();
/** @type {ReturnType<typeof remembered<ReturnType<typeof planOf>>>} */
const knownPlans = remembered();

/** @param {Story} story */
const valuesOf = (story) => knownValues(story, null, () => enumValues(story));

/** The events of a chart are no atoms to draw. @param {Story} story @param {Relation} relation */
const isOptional = (story, relation) => isDrawable(relation) && !(story.isChart && /^inputs(\[|$)/.test(relation.name));

/** Whether a chart's trace has atoms besides states, events and values. @param {Story} story */
export const hasAtoms = (story) => [...story.signatures.values()].flat().some((atom) => !story.constants.has(atom));

/** @param {string} name @param {Atom} atom @returns {Line[]} */
const linesOf = (name, { lines, mark }) => [{ text: name, look: `title ${mark}` }, ...lines];

/** @param {Story} story @param {(step: Step) => Picture} picture */
async function planOf(story, picture) {
  /** @type {Map<string, Size>} */
  const atoms = new Map();
  /** @type {Map<string, { from: string, to: string, label: Size }>} */
  const edges = new Map();
  for (const step of story.steps) {
    const now = picture(step);
    for (const [name, atom] of now.atoms) atoms.set(name, roomFor(linesOf(name, atom), atoms.get(name)));
    for (const [key, { from, to, lines }] of now.edges)
      edges.set(key, { from, to, label: roomFor(lines, edges.get(key)?.label) });
  }
  const numbers = new Map([...atoms.keys()].map((name, i) => [name, i]));
  const layout = await arrange(
    [...atoms.values()].map(padded),
    [...edges.values()].map(({ from, to, label }) => ({
      from: numbers.get(from) ?? 0,
      to: numbers.get(to) ?? 0,
      label,
    })),
  );
  return {
    layout,
    boxes: new Map([...atoms.keys()].map((name, i) => [name, layout.boxes[i]])),
    routes: new Map([...edges.keys()].map((key, i) => [key, layout.routes[i]])),
  };
}

/** @param {Reading} reading @param {Picture} picture @param {Awaited<ReturnType<typeof planOf>>} plan @returns {Drawing} */
function drawing({ story, step, failure }, picture, { layout, boxes, routes }) {
  const acting = new Set(story.atoms(step.action?.args ?? {}));
  const blamed = new Set(step === failure ? story.atoms(story.trace.cause?.bindings ?? {}) : []);
  const signatures = Object.keys(story.trace.roles).filter((name) =>
    ['signature', 'constant'].includes(story.trace.roles[name] ?? ''),
  );
  /** @type {Box[]} */
  const focus = [];
  const atoms = [...picture.atoms].flatMap(([name, atom]) => {
    const [box, lines] = [boxes.get(name), linesOf(name, atom)];
    if (!box) return [];
    if (blamed.has(name) || acting.has(name)) focus.unshift(box);
    else if (lines.some(({ look }) => !look.endsWith('plain'))) focus.push(box);
    const look = classes({ atom: true, [atom.mark]: true, taken: acting.has(name), blamed: blamed.has(name) });
    return svg(
      'g',
      { class: look, style: `--hue: ${HUES.at(signatures.indexOf(atom.signature) % HUES.length)}` },
      frame(box),
      texts(lines, box.x + box.width / 2, box.y + (box.height - lines.length * LINE) / 2, 'middle'),
    );
  });
  const edges = [...picture.edges].flatMap(([key, { lines }]) => {
    const route = routes.get(key);
    if (!route) return [];
    const looks = new Set(lines.map(({ look }) => look));
    if (looks.has('added') || looks.has('removed')) focus.push(labelBox(route, lines));
    return arrow(route, lines, looks.size === 1 ? [...looks].join() : 'plain');
  });
  return { layout, shapes: [...edges, ...atoms], focus };
}

/** @param {Scene} scene @param {Reading} reading */
export async function instance(scene, reading) {
  const { view, go } = scene;
  const { story } = reading;
  const values = valuesOf(story);
  const signatures = [...story.signatures].filter(([, atoms]) => atoms.some((atom) => !values.has(atom)));
  const atoms = signatures.find(([name]) => name === view.over)?.[1] ?? [];
  /** @type {Projection} */
  const projection = { atoms: new Set(atoms), chosen: atoms.includes(view.atom) ? view.atom : atoms[0] };
  const tools = [
    ...relationBoxes(
      scene,
      reading,
      story.relations(reading.step).filter((each) => isOptional(story, each)),
    ),
    select(
      'projection',
      'project over',
      [['', 'nothing'], ...signatures.map(([name]) => /** @type {[string, string]} */ ([name, name]))],
      view.over,
      (over) => go({ over, atom: '' }),
    ),
    atoms.length > 0 &&
      select(
        'projected',
        'at',
        atoms.map((atom) => [atom, atom]),
        projection.chosen ?? '',
        (atom) => go({ atom }),
      ),
  ];
  /** @param {Step} step */
  const picture = (step) =>
    pictureOf(
      story,
      story
        .relations(step)
        .filter((each) => !isDrawable(each) || (isOptional(story, each) && isShown(view.toggle, each))),
      values,
      projection,
    );
  const now = picture(reading.step);
  const shapes = now.atoms.size + now.edges.size;
  if (shapes > MOST_SHAPES) {
    return {
      tools,
      sheet: [
        html('p', { class: 'caption' }, `${count(shapes, 'shape')} are too many to draw: hide relations, or project.`),
      ],
    };
  }
  const plan = await knownPlans(story, [view.toggle, view.over, projection.chosen], () => planOf(story, picture));
  if (plan.boxes.size === 0) return { tools, sheet: [html('p', { class: 'caption' }, 'There are no atoms to draw.')] };
  return { tools, drawing: drawing(reading, now, plan) };
}
