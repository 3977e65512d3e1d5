// The buttons that are always there, and the keys.

/** @import { Reading, Scene } from '#page/scene.js' */
import { byId, chosenIn } from '#page/dom.js';

/** @type {Record<string, (reading: Reading) => number | undefined>} */
const MOVES = {
  ArrowLeft: ({ step }) => Math.max(0, step.number - 1),
  ArrowRight: ({ story, step }) => story.after(step).number,
  Home: () => 0,
  End: ({ story }) => story.last,
  f: ({ failure }) => failure?.number,
};

/** In a list of steps, these keys move too. @type {Record<string, string>} */
const IN_LIST = { ArrowUp: 'ArrowLeft', ArrowDown: 'ArrowRight' };

/** @type {Record<string, string>} */
const BUTTONS = { '+': 'zoom-in', '=': 'zoom-in', '-': 'zoom-out', 0: 'fit', '?': 'help' };

/** @param {Scene} scene @param {string} key */
function move({ reading, go }, key) {
  const step = reading && MOVES[key]?.(reading);
  if (step !== undefined) go({ step });
  return step !== undefined;
}

/** @param {Scene} scene @param {KeyboardEvent} event */
function press(scene, event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const target = /** @type {Element} */ (event.target);
  // In a menu, a letter or a digit picks an item.
  if (target.matches('select') && event.key.length === 1) return;
  const key = (target.closest('.step') && IN_LIST[event.key]) || event.key.replace(/^F$/, 'f');
  if (move(scene, key)) event.preventDefault();
  const button = /^[1-9]$/.test(key)
    ? byId('tabs').children[Number(key) - 1]
    : document.getElementById(BUTTONS[key] ?? '');
  if (button instanceof HTMLElement) button.click();
}

/** @param {Scene} scene */
export function bindControls(scene) {
  const { view, go } = scene;
  const isDark = view.theme ? view.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  document.documentElement.setAttribute('data-theme', view.theme);
  byId('theme').onclick = () => go({ theme: isDark ? 'light' : 'dark' });
  byId('previous').onclick = () => move(scene, 'ArrowLeft');
  byId('next').onclick = () => move(scene, 'ArrowRight');
  byId('failure').onclick = () => move(scene, 'f');
  byId('traces').onchange = (event) => go({ trace: Number(chosenIn(event)), step: null, fold: [] });
  byId('files').onchange = (event) => go({ file: chosenIn(event) });
  document.onkeydown = (event) => press(scene, event);
}
