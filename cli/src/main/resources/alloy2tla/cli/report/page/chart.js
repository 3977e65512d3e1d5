// The statechart, with the active states and the step's transition lit.

/** @import { Plan } from '#page/chart-plan.js' */
/** @import { Attributes } from '#page/dom.js' */
/** @import { Drawing } from '#page/figure.js' */
/** @import { Box, Size } from '#page/layout.js' */
/** @import { Scene } from '#page/scene.js' */
/** @import { Line } from '#page/shapes.js' */
/** @import { Story } from '#page/story.js' */
/** @import { Node } from '#page/tree.js' */
/** @import { Chart } from '#page/types.js' */
import { arrowLines, listedLines, planChart, titleOf } from '#page/chart-plan.js';
import { classes, html, svg } from '#page/dom.js';
import { remembered } from '#page/scene.js';
import { arrow, frame, LINE, labelBox, PADDING, roomFor, texts } from '#page/shapes.js';
import { Tree, upwards } from '#page/tree.js';
import { toggled } from '#page/view.js';
import { lastPart } from '#page/words.js';

const MOST_NOTES = 8;

/** @type {ReturnType<typeof remembered<Tree>>} */
const knownTrees = remembered();
/** @type {ReturnType<typeof remembered<Promise<Plan>>>} */
const knownPlans = remembered();

/** The box that stands for a state: the outermost folded one around it, or its own. @param {Node} node @param {Set<Node>} folded */
const shownAs = (node, folded) => upwards(node).findLast((each) => folded.has(each)) ?? node;

/**
 * What each box says of a state of the trace: a leaf its active instances, a folded state its active leaves.
 * @param {Tree} tree @param {Set<Node>} folded @param {Story} story @param {number} state @returns {Map<Node, Line[]>}
 */
function notesOf(tree, folded, story, state) {
  const notes = tree.leaves(story, state).map(({ node, instance }) => {
    const box = shownAs(node, folded);
    const path = upwards(node)
      .slice(0, node.depth - box.depth)
      .reverse()
      .map(({ name }) => lastPart(name));
    if (path.length > 3) path.splice(1, path.length - 2, '…');
    return { box, text: [instance && `[${instance}]`, path.join('/')].filter(Boolean).join(' ') };
  });
  return d3.rollup(
    notes.filter(({ text }) => text),
    (all) => {
      const lines = all.map(({ text }) => text);
      const shown =
        lines.length > MOST_NOTES
          ? [...lines.slice(0, MOST_NOTES - 1), `and ${lines.length - MOST_NOTES + 1} more`]
          : lines;
      return shown.map((text) => ({ text, look: 'note' }));
    },
    ({ box }) => box,
  );
}

/** @param {Tree} tree @param {Set<Node>} folded @param {Story | undefined} story */
function planFor(tree, folded, story) {
  /** @type {Map<Node, Size>} */
  const room = new Map();
  story?.trace.states.forEach((_, state) => {
    for (const [node, lines] of notesOf(tree, folded, story, state)) room.set(node, roomFor(lines, room.get(node)));
  });
  return planChart(tree, folded, room);
}

/** @param {Scene} scene @param {Node} node @param {boolean} folded @returns {Attributes} */
function handle({ view, go }, { number, children }, folded) {
  if (children.length === 0) return {};
  const click = () => go({ fold: toggled(view.fold, String(number)) });
  /** @param {Event} event */
  const keydown = (event) => event instanceof KeyboardEvent && ['Enter', ' '].includes(event.key) && click();
  return {
    class: 'fold',
    role: 'button',
    tabindex: 0,
    'data-key': `state ${number}`,
    'aria-expanded': String(!folded),
    click,
    keydown,
  };
}

/** @param {Scene} scene @param {Tree} tree @param {Set<Node>} folded @param {Plan} plan @returns {Drawing} */
function drawing(scene, tree, folded, plan) {
  const { story, step } = scene.reading ?? {};
  /** @param {number} state */
  const leaves = (state) => (story ? tree.leaves(story, state).map(({ node }) => node) : []);
  const [now, before] = [leaves(step?.state ?? 0), leaves((step?.number ?? 0) - 1)];
  const [active, earlier] = [new Set(now.flatMap(upwards)), new Set(before.flatMap(upwards))];
  const notes = story && step ? notesOf(tree, folded, story, step.state) : new Map();
  const taken = tree.moves.get(step?.action?.name ?? '');
  const drawn = plan.arrows.find(({ bundle }) => taken && bundle.moves.includes(taken));
  const stays = taken && !drawn && shownAs(taken.from.depth < taken.to.depth ? taken.from : taken.to, folded);

  const states = [...plan.boxes].map(([node, box]) => {
    const isFolded = folded.has(node);
    const look = classes({
      state: true,
      concurrent: node.concurrent,
      open: node.children.length > 0 && !isFolded,
      active: active.has(node),
      left: earlier.has(node) && !active.has(node),
      taken: node === stays,
    });
    const lines = [...listedLines(plan.listed.get(node) ?? [], taken), ...(notes.get(node) ?? [])];
    const [x, y] = [box.x + PADDING, box.y + PADDING];
    return svg(
      'g',
      { class: look },
      frame(box),
      svg('g', handle(scene, node, isFolded), texts([titleOf(node, isFolded)], x, y, 'start')),
      texts(lines, x, y + LINE, 'start'),
    );
  });
  const arrows = plan.arrows.map((each) =>
    arrow(each.route, arrowLines(each.bundle, taken), each === drawn ? 'taken' : 'plain'),
  );

  /** @param {Node[]} nodes @returns {Box[]} */
  const boxes = (nodes) => nodes.flatMap((node) => plan.boxes.get(shownAs(node, folded)) ?? []);
  const focus = [
    ...boxes(now.filter((node) => !earlier.has(node))),
    ...(drawn ? [labelBox(drawn.route, arrowLines(drawn.bundle))] : []),
    ...boxes(taken ? [taken.to, taken.from] : []),
    ...boxes(now),
  ];
  return { layout: plan, shapes: [...states, ...arrows], focus };
}

/** @param {Scene} scene @param {Chart} data */
export async function chart(scene, data) {
  const { view, go } = scene;
  const story = scene.reading?.story;
  const tree = knownTrees(data, null, () => new Tree(data));
  const quiet = new Set(tree.quiet(story));
  const folded = new Set(
    [...tree.nodes.values()].filter(
      (node) => node.children.length > 0 && quiet.has(node) !== view.fold.includes(String(node.number)),
    ),
  );
  const plan = await knownPlans(story ?? data, view.fold, () => planFor(tree, folded, story));
  /** @param {string} id @param {string} text @param {string[]} fold */
  const button = (id, text, fold) => html('button', { id, 'data-key': id, click: () => go({ fold }) }, text);
  return {
    tools:
      quiet.size + folded.size === 0
        ? []
        : [
            button(
              'unfold',
              'Unfold all',
              [...quiet].map(({ number }) => String(number)),
            ),
            quiet.size > 0 && button('refold', 'Fold what the trace leaves alone', []),
          ],
    drawing: drawing(scene, tree, folded, plan),
  };
}
