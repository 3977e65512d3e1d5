// A statechart as a tree, and what a trace does in it.

/** @import { Story } from '#page/story.js' */
/** @import { Chart, ChartState, Transition } from '#page/types.js' */

/** @typedef {ChartState & { number: number, depth: number, above: Node | undefined, children: Node[] }} Node */
/** @typedef {Transition & { from: Node, to: Node }} Move */

/** In a chart with more states, those in which the trace takes no transition start folded. */
const MOST_UNFOLDED = 12;

/** A state and those around it, the innermost first. @param {Node | undefined} node */
export function upwards(node) {
  const path = [];
  for (let at = node; at; at = at.above) path.push(at);
  return path;
}

export class Tree {
  /** @type {Map<string, Node>} Parents come first. */
  nodes = new Map();
  /** @type {Map<string, Move>} */
  moves = new Map();

  /** @param {Chart} chart */
  constructor(chart) {
    chart.states.forEach((state, number) => {
      const above = this.nodes.get(state.parent);
      const node = { ...state, number, above, depth: above ? above.depth + 1 : 0, children: [] };
      above?.children.push(node);
      this.nodes.set(state.name, node);
    });
    for (const transition of chart.transitions) {
      const [from, to] = [this.nodes.get(transition.source), this.nodes.get(transition.target)];
      if (from && to) this.moves.set(transition.name, { ...transition, from, to });
    }
  }

  /** The active leaves in a state of a trace, each with the atoms of its instance. @param {Story} story @param {number} state */
  leaves(story, state) {
    const values = Object.entries(story.trace.states[state]?.values ?? {});
    return values
      .filter(([name]) => /^conf(\[|$)/.test(name))
      .flatMap(([, tuples]) => tuples)
      .flatMap((tuple) => {
        const node = this.nodes.get(tuple.at(-1) ?? '');
        return node
          ? [
              {
                node,
                instance: tuple
                  .slice(0, -1)
                  .map((atom) => story.short(atom))
                  .join('→'),
              },
            ]
          : [];
      });
  }

  /** The states that start folded. @param {Story | undefined} story */
  quiet(story) {
    if (!story || this.nodes.size <= MOST_UNFOLDED) return [];
    const taken = new Set(story.steps.flatMap(({ action }) => this.moves.get(action?.name ?? '') ?? []));
    const busy = new Set([...taken].flatMap(({ from, to }) => [...upwards(from.above), ...upwards(to.above)]));
    return [...this.nodes.values()].filter(
      (node) =>
        node.children.length > 0 && !busy.has(node) && node.above && (busy.has(node.above) || !node.above.above),
    );
  }
}
