// The gutters between panels, which the mouse or the arrow keys move.

import { byId } from '#page/dom.js';

const SMALLEST = 80;
const NUDGE = 24;

/**
 * @param {string} name of the gutter, and of the CSS variable that holds its panel's size
 * @param {Element | null} panel
 * @param {[x: number, y: number]} growth the direction in which the gutter makes the panel larger
 */
function resizes(name, panel, [x, y]) {
  const gutter = byId(`${name}-gutter`);
  /** @param {number} dx @param {number} dy */
  const move = (dx, dy) => {
    const { width = 0, height = 0 } = panel?.getBoundingClientRect() ?? {};
    document.body.style.setProperty(`--${name}`, `${Math.max(SMALLEST, (x ? width : height) + dx * x + dy * y)}px`);
  };
  const drag = /** @type {d3.DragBehavior<HTMLElement, unknown, unknown>} */ (d3.drag());
  d3.select(gutter).call(drag.container(document.body).on('drag', ({ dx, dy }) => move(dx, dy)));
  gutter.onkeydown = (event) => {
    const distance = { ArrowLeft: -NUDGE, ArrowUp: -NUDGE, ArrowRight: NUDGE, ArrowDown: NUDGE }[event.key];
    if (!distance) return;
    event.stopPropagation();
    move(distance, distance);
  };
}

export function makePanelsResize() {
  resizes('left', document.querySelector('nav'), [1, 0]);
  resizes('right', document.querySelector('aside'), [-1, 0]);
  resizes('values', byId('values-panel'), [0, 1]);
}
