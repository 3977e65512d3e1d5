// Places boxes and routes the links between them. Graphviz is told only sizes, never a model's text.

/** @typedef {{ width: number, height: number }} Size */
/** @typedef {Size & { x: number, y: number }} Box */
/** @typedef {[x: number, y: number]} Point */
/** @typedef {{ from: number, to: number, label: Size }} Link */
/** @typedef {{ curve: Point[], tip: Point, label: Point }} Route a chain of Bézier curves, and the label's centre */
/** @typedef {Size & { boxes: Box[], routes: Route[] }} Layout */

/** The shape of the panel, as width over height, that a layout should fill. */
const ASPECT = 1.3;
const GAP = 12;
/** Graphviz takes seconds for more links than this. */
const MOST_LINKS = 200;

/** @param {Size} size */
const extent = ({ width, height }) => Math.max(width / ASPECT, height);

/** @param {Layout[]} layouts */
const best = (layouts) => layouts.reduce((one, other) => (extent(other) < extent(one) ? other : one));

/** Boxes in order, in rows of at most a width. @param {Size[]} sizes @param {number} most @returns {Layout} */
function inRows(sizes, most) {
  let [x, y, width, height] = [0, 0, 0, 0];
  const boxes = sizes.map((size) => {
    if (x > 0 && x + size.width > most) [x, y] = [0, height + GAP];
    const box = { x, y, width: size.width, height: size.height };
    [width, height] = [Math.max(width, x + size.width), Math.max(height, y + size.height)];
    x += size.width + GAP;
    return box;
  });
  return { width, height, boxes, routes: [] };
}

/** @param {Size[]} sizes */
function packed(sizes) {
  const side = Math.sqrt(d3.sum(sizes, ({ width, height }) => (width + GAP) * (height + GAP)));
  return best(d3.range(0.8, 2.6, 0.1).map((factor) => inRows(sizes, side * factor)));
}

let graphviz = new Viz();

/** @param {Size[]} sizes @param {Link[]} links @param {string} direction @returns {Promise<Layout>} */
async function layered(sizes, links, direction) {
  // In Courier at 10 points, a letter is 6 wide and a line 12 high.
  /** @param {Size} size */
  const filler = ({ width, height }) =>
    Array(Math.ceil(height / 12))
      .fill('x'.repeat(Math.ceil(width / 6) + 1))
      .join('\\n');
  const dot = `digraph { rankdir=${direction}; ranksep=0.25; nodesep=0.2;
    node [shape=box, fixedsize=true, label=""]; edge [fontname=Courier, fontsize=10, arrowsize=0.8];
    ${sizes.map(({ width, height }, i) => `${i} [width=${width / 72}, height=${height / 72}];`).join('\n')}
    ${links.map(({ from, to, label }, i) => `${from} -> ${to} [id=${i}, label="${filler(label)}"];`).join('\n')} }`;
  const { bb, objects, edges } = await graphviz.renderJSONObject(dot, { format: 'json0' });
  const [left = 0, bottom = 0, right = 0, top = 0] = bb.split(',').map(Number);
  /** @param {string} text @returns {Point} */
  const point = (text) => {
    const [x = 0, y = 0] = text.split(',').slice(-2).map(Number);
    return [x - left, top - y];
  };
  const centres = new Map(objects.map(({ name, pos }) => [Number(name), point(pos)]));
  const boxes = sizes.map(({ width, height }, i) => {
    const [x, y] = centres.get(i) ?? [0, 0];
    return { x: x - width / 2, y: y - height / 2, width, height };
  });
  const routes = d3
    .sort(edges, ({ id }) => Number(id))
    .map(({ pos, lp }) => {
      const [tip = [0, 0], ...curve] = pos.split(' ').map(point);
      return { tip: /** @type {Point} */ (tip), curve, label: point(lp) };
    });
  return { width: right - left, height: top - bottom, boxes, routes };
}

/** Boxes in a circle, with arcs between them. @param {Size[]} sizes @param {Link[]} links @returns {Layout} */
function inCircle(sizes, links) {
  const room = (d3.max(sizes, ({ width, height }) => Math.hypot(width, height)) ?? 0) + 4 * GAP;
  const radius = Math.max(room, (sizes.length * room) / (2 * Math.PI));
  /** @param {number} i @param {number} distance @returns {Point} */
  const at = (i, distance) => {
    const [x, y] = d3.pointRadial((2 * Math.PI * i) / sizes.length, distance);
    return [x + radius + room, y + radius + room];
  };
  const boxes = sizes.map(({ width, height }, i) => ({
    x: at(i, radius)[0] - width / 2,
    y: at(i, radius)[1] - height / 2,
    width,
    height,
  }));
  const inner = radius - room / 2 + GAP;
  const routes = links.map(({ from, to }) => {
    const [start, first, second] = [at(from - 0.1, inner), at(from - 0.1, inner / 2), at(to + 0.1, inner / 2)];
    return {
      curve: [start, first, second, at(to + 0.1, inner - 8)],
      tip: at(to + 0.1, inner),
      label: d3.interpolate(first, second)(0.3),
    };
  });
  return { width: 2 * (radius + room), height: 2 * (radius + room), boxes, routes };
}

/** @param {Size[]} sizes @param {Link[]} links */
async function linked(sizes, links) {
  if (links.length > MOST_LINKS) return inCircle(sizes, links);
  try {
    return best([await layered(sizes, links, 'TB'), await layered(sizes, links, 'LR')]);
  } catch {
    // An instance of Graphviz is of no more use once it has failed.
    graphviz = new Viz();
    return inCircle(sizes, links);
  }
}

/** @param {Route} route @param {{ x: number, y: number }} by @returns {Route} */
export function moved({ curve, tip, label }, by) {
  /** @param {Point} point @returns {Point} */
  const move = ([x, y]) => [x + by.x, y + by.y];
  return { curve: curve.map(move), tip: move(tip), label: move(label) };
}

/** A box for each size and a route for each link, in their order. @param {Size[]} sizes @param {Link[]} links @returns {Promise<Layout>} */
export async function arrange(sizes, links) {
  if (links.length === 0) return packed(sizes);
  const ends = new Set(links.flatMap(({ from, to }) => [from, to]));
  const joined = d3.sort(ends);
  const graph = await linked(
    sizes.filter((_, i) => ends.has(i)),
    links.map(({ from, to, label }) => ({ from: joined.indexOf(from), to: joined.indexOf(to), label })),
  );
  // The graph comes first, at the origin, and the boxes without links are packed as one block after it.
  const loose = packed(sizes.filter((_, i) => !ends.has(i)));
  const whole = loose.boxes.length ? packed([graph, loose]) : graph;
  const { x = 0, y = 0 } = whole.boxes[1] ?? {};
  const [inGraph, apart] = [[...graph.boxes], loose.boxes.map((box) => ({ ...box, x: box.x + x, y: box.y + y }))];
  const boxes = sizes.flatMap((_, i) => (ends.has(i) ? inGraph : apart).shift() ?? []);
  return { width: whole.width, height: whole.height, boxes, routes: graph.routes };
}
