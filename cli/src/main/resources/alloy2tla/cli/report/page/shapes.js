// The shapes that both figures are drawn with, and their sizes.

/** @import { Box, Route, Size } from '#page/layout.js' */
import { svg } from '#page/dom.js';

/** @typedef {{ text: string, look: string }} Line */

export const LINE = 16;
export const PADDING = 8;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));
ruler.font = '600 13px system-ui, sans-serif';
/** @type {Map<string, number>} */
const widths = new Map();

/** @param {Line} line */
function widthOf({ text, look }) {
  const width = widths.get(text) ?? ruler.measureText(text).width;
  widths.set(text, width);
  // Faint text is never bold.
  return look === 'faint' ? width * 0.9 : width;
}

/** The room for some lines, or that of an earlier size if it is more. @param {Line[]} lines @param {Size} [least] @returns {Size} */
export const roomFor = (lines, least = { width: 0, height: 0 }) => ({
  width: Math.max(least.width, d3.max(lines, widthOf) ?? 0),
  height: Math.max(least.height, lines.length * LINE),
});

/** @param {Size} size @returns {Size} */
export const padded = ({ width, height }) => ({ width: width + 2 * PADDING, height: height + 2 * PADDING });

/** @param {Line[]} lines @param {number} x @param {number} top @param {'start' | 'middle'} anchor */
export const texts = (lines, x, top, anchor) =>
  lines.map(({ text, look }, i) =>
    svg('text', { x, y: top + i * LINE + 12, class: look, 'text-anchor': anchor }, text),
  );

/** @param {Box} box */
export const frame = ({ x, y, width, height }) => svg('rect', { x, y, width, height, rx: 6 });

/** @param {Route} route @param {Line[]} lines @param {string} look */
export function arrow({ curve, tip, label }, lines, look) {
  const [x, y] = curve.at(-1) ?? tip;
  const angle = (Math.atan2(tip[1] - y, tip[0] - x) * 180) / Math.PI;
  return svg(
    'g',
    { class: `edge ${look}` },
    svg('path', { d: `M${curve[0]} C${curve.slice(1).join(' ')}` }),
    svg('polygon', { points: '0,0 -10,-4 -10,4', transform: `translate(${tip}) rotate(${angle})` }),
    texts(lines, label[0], label[1] - (lines.length * LINE) / 2, 'middle'),
  );
}

/** @param {Route} route @param {Line[]} lines @returns {Box} */
export function labelBox({ label: [x, y] }, lines) {
  const { width, height } = roomFor(lines);
  return { x: x - width / 2, y: y - height / 2, width, height };
}
