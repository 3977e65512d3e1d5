// The panel that shows a drawing, with pan and zoom.

/** @import { Box, Size } from '#page/layout.js' */
import { byId, fill, svg } from '#page/dom.js';

/**
 * @typedef {object} Drawing
 * @property {Size} layout the same object for as long as nothing moves
 * @property {Element[]} shapes
 * @property {Box[]} focus what the step is about, the most important first
 */

/** At this scale, text is 11 pixels high. */
const READABLE = 0.85;
const LARGEST = 1.3;
const MARGIN = 14;

const panel = byId('figure');
const follow = /** @type {HTMLInputElement} */ (byId('follow'));
const sheet = panel.appendChild(svg('g', {}));
const canvas = d3.select(panel);
/** @type {Drawing | undefined} */
let shown;
/** Whether the reader has chosen the scale. */
let steered = false;

const zoom = /** @type {d3.ZoomBehavior<HTMLElement, unknown>} */ (d3.zoom())
  .scaleExtent([0.005, 5])
  .on('zoom', (event) => {
    steered ||= event.sourceEvent !== null;
    sheet.setAttribute('transform', event.transform);
  });
canvas.call(zoom).on('dblclick.zoom', null);

/** @param {Size} size */
const scaleToFit = ({ width, height }) =>
  Math.min(LARGEST, (panel.clientWidth - 2 * MARGIN) / width, (panel.clientHeight - 2 * MARGIN) / height);

/** @param {Drawing} drawing */
const readable = ({ layout }) => Math.max(READABLE, scaleToFit(layout));

/** As many of the boxes, from the first, as the panel holds at a scale. @param {Box[]} boxes @param {number} scale */
const together = (boxes, scale) =>
  boxes.reduce((all, box) => {
    const [x, y] = [Math.min(all.x, box.x), Math.min(all.y, box.y)];
    const both = {
      x,
      y,
      width: Math.max(all.x + all.width, box.x + box.width) - x,
      height: Math.max(all.y + all.height, box.y + box.height) - y,
    };
    return scaleToFit(both) >= Math.min(scale, LARGEST) ? both : all;
  });

/**
 * On one axis, the offset that shows a stretch of the drawing: the present one, if that does.
 * @param {number | null} now @param {number} start @param {number} length
 * @param {number} whole the drawing's length @param {number} room the panel's length
 */
function offset(now, start, length, whole, room) {
  if (now !== null && now + start >= 0 && now + start + length <= room) return now;
  if (whole <= room) return (room - whole) / 2;
  const centred = Math.max(MARGIN, (room - length) / 2) - start;
  return Math.min(MARGIN, Math.max(room - whole - MARGIN, centred));
}

/** @param {Drawing} drawing @param {number} scale @param {{ x: number, y: number } | null} now */
function aimed({ layout, focus }, scale, now) {
  const box = focus.length ? together(focus, scale) : { x: 0, y: 0, width: 0, height: 0 };
  return d3.zoomIdentity
    .translate(
      offset(now?.x ?? null, box.x * scale, box.width * scale, layout.width * scale, panel.clientWidth),
      offset(now?.y ?? null, box.y * scale, box.height * scale, layout.height * scale, panel.clientHeight),
    )
    .scale(scale);
}

/** Shows the whole drawing if it can be read so, and otherwise its focus. */
function reset() {
  if (!shown || panel.clientWidth === 0) return;
  steered = false;
  canvas.interrupt().call(zoom.transform, aimed(shown, readable(shown), null));
}

/** @param {Drawing} drawing */
export function showDrawing(drawing) {
  const isNew = drawing.layout !== shown?.layout;
  shown = drawing;
  fill(sheet, drawing.shapes);
  const folded = sheet.querySelector(':focus');
  if (isNew && !(folded instanceof SVGGraphicsElement)) return reset();
  const now = d3.zoomTransform(panel);
  if (isNew && folded?.parentNode instanceof SVGGraphicsElement) {
    // The state that was just folded or unfolded stays in sight.
    const scale = steered ? now.k : readable(drawing);
    canvas.interrupt().call(zoom.transform, aimed({ ...drawing, focus: [folded.parentNode.getBBox()] }, scale, null));
    return;
  }
  if (!follow.checked || drawing.focus.length === 0) return;
  const target = aimed(drawing, now.k, now);
  if (matchMedia('(prefers-reduced-motion)').matches) canvas.call(zoom.transform, target);
  else canvas.transition().duration(200).call(zoom.transform, target);
}

/** @param {number} factor */
function magnify(factor) {
  steered = true;
  canvas.interrupt().call(zoom.scaleBy, factor);
}

byId('zoom-in').onclick = () => magnify(1.3);
byId('zoom-out').onclick = () => magnify(1 / 1.3);
byId('fit').onclick = () => {
  steered = true;
  if (shown) canvas.interrupt().call(zoom.transform, aimed(shown, scaleToFit(shown.layout), null));
};
new ResizeObserver(() => steered || reset()).observe(byId('figure-panel'));
