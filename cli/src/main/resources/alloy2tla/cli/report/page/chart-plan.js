// Lays a statechart out from the inside: each state is a box around the layout of its children.
// A transition is drawn between two children of one state, and otherwise listed in the outer of its ends.

/** @import { Box, Layout, Route, Size } from '#page/layout.js' */
/** @import { Line } from '#page/shapes.js' */
/** @import { Move, Node, Tree } from '#page/tree.js' */
import { arrange, moved } from '#page/layout.js';
import { LINE, PADDING, padded, roomFor } from '#page/shapes.js';
import { upwards } from '#page/tree.js';
import { lastPart } from '#page/words.js';

/** @typedef {{ from: Node, to: Node, moves: Move[] }} Bundle the transitions that share an arrow */
/** @typedef {Size & { boxes: Map<Node, Box>, arrows: { bundle: Bundle, route: Route }[], listed: Map<Node, Move[]> }} Plan */

/** @param {Node} node @param {boolean} folded @returns {Line} */
export function titleOf({ name, initial, concurrent, above, parameter, children }, folded) {
  const handle = children.length === 0 ? '' : folded ? ' ▸' : ' ▾';
  return {
    text: `${initial && !concurrent && above ? '• ' : ''}${lastPart(name)}${parameter ? ` [${parameter}]` : ''}${handle}`,
    look: 'title',
  };
}

/** @param {Move} move */
const ends = ({ source, target }) => `${lastPart(source)} → ${lastPart(target)}`;

/** @param {Move[]} moves @param {Move} [taken] @returns {Line[]} */
export const listedLines = (moves, taken) =>
  moves.map((move) => ({
    text:
      (move.from === move.to ? `↻ ${lastPart(move.name)}` : `${lastPart(move.name)}: ${ends(move)}`) +
      (move.trigger && ` on ${lastPart(move.trigger)}`),
    look: move === taken ? 'taken' : 'plain',
  }));

/** @param {Bundle} bundle @param {Move} [taken] @returns {Line[]} */
export const arrowLines = ({ from, to, moves }, taken) =>
  moves.flatMap((move) => [
    { text: lastPart(move.name), look: move === taken ? 'taken' : 'plain' },
    ...(move.trigger ? [{ text: `on ${lastPart(move.trigger)}`, look: 'faint' }] : []),
    ...(move.from === from && move.to === to ? [] : [{ text: ends(move), look: 'faint' }]),
  ]);

/** The two children of one state that hold a transition's ends, or the outer end twice. @param {Move} move */
function lifted({ from, to }) {
  const [down, other] = [upwards(from).reverse(), upwards(to).reverse()];
  const fork = down.findIndex((node, depth) => node !== other[depth]);
  const outer = from.depth < to.depth ? from : to;
  const [start, end] = [down[fork], other[fork]];
  return start && end ? { from: start, to: end } : { from: outer, to: outer };
}

/**
 * @param {Tree} tree @param {Set<Node>} folded
 * @param {Map<Node, Size>} notes the room that a state needs to say what is active in it
 * @returns {Promise<Plan>}
 */
export async function planChart(tree, folded, notes) {
  /** @type {Set<Node>} */
  const visible = new Set();
  for (const node of tree.nodes.values())
    if (!node.above || (visible.has(node.above) && !folded.has(node.above))) visible.add(node);
  const places = [...tree.moves.values()].map((move) => ({ move, ...lifted(move) }));
  const listed = d3.rollup(
    places.filter(({ from, to }) => from === to && !folded.has(from)),
    (all) => all.map(({ move }) => move),
    ({ from }) => from,
  );
  const bundles = d3.group(
    d3
      .flatGroup(
        places.filter(({ from, to }) => from !== to),
        ({ from }) => from,
        ({ to }) => to,
      )
      .map(([from, to, all]) => ({ from, to, moves: all.map(({ move }) => move) })),
    ({ from }) => from.above,
  );

  /** @type {Map<Node, Size & { head: number, inside: Layout }>} */
  const parts = new Map();
  for (const node of [...visible].reverse()) {
    const children = folded.has(node) ? [] : node.children;
    const links = (children.length ? (bundles.get(node) ?? []) : []).map((bundle) => ({
      from: children.indexOf(bundle.from),
      to: children.indexOf(bundle.to),
      label: roomFor(arrowLines(bundle)),
    }));
    const inside = await arrange(
      children.flatMap((child) => parts.get(child) ?? []),
      links,
    );
    const text = roomFor([titleOf(node, folded.has(node)), ...listedLines(listed.get(node) ?? [])]);
    const note = notes.get(node) ?? { width: 0, height: 0 };
    const head = text.height + note.height + (children.length ? LINE / 4 : 0);
    parts.set(node, {
      head,
      inside,
      ...padded({ width: Math.max(text.width, note.width, inside.width), height: head + inside.height }),
    });
  }

  const [root] = visible;
  const { width, height } = (root && parts.get(root)) ?? { width: 0, height: 0 };
  /** @type {Plan} */
  const plan = { width, height, boxes: new Map(root && [[root, { x: 0, y: 0, width, height }]]), arrows: [], listed };
  // A map's iterator also meets what is added on the way.
  for (const [node, box] of plan.boxes) {
    const { head, inside } = /** @type {{ head: number, inside: Layout }} */ (parts.get(node));
    const origin = { x: box.x + (box.width - inside.width) / 2, y: box.y + PADDING + head };
    inside.boxes.forEach((child, i) => {
      plan.boxes.set(/** @type {Node} */ (node.children[i]), {
        ...child,
        x: child.x + origin.x,
        y: child.y + origin.y,
      });
    });
    inside.routes.forEach((route, i) => {
      plan.arrows.push({ bundle: /** @type {Bundle} */ (bundles.get(node)?.[i]), route: moved(route, origin) });
    });
  }
  return plan;
}
