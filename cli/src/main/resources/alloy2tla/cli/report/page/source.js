// The source, with the step's action lit and the failing formula marked.

/** @import { Scene } from '#page/scene.js' */
/** @import { Lines, Model, Range } from '#page/types.js' */
import { byId, fill, html, options, reveal } from '#page/dom.js';
import { remembered } from '#page/scene.js';
import { fileName } from '#page/words.js';

const LONGEST_QUOTE = 200;

/** @param {Model} model @param {string} file */
const linesOf = (model, file) =>
  Object.hasOwn(model.sources, file) ? (model.sources[file]?.split(/\r?\n/) ?? []) : [];

/** A line, cut before and after its part of a range. @param {string} text @param {number} line @param {Range} range */
function cut(text, line, range) {
  const letters = [...text];
  const start = line === range.line ? range.column - 1 : 0;
  const end = line === range.end_line ? range.end_column - 1 : letters.length;
  return [letters.slice(0, start), letters.slice(start, end), letters.slice(end)].map((part) => part.join(''));
}

/** The text of a range on one line, or empty if the page does not have it. @param {Model} model @param {Range} range */
export function quote(model, range) {
  const lines = range.line > 0 ? linesOf(model, range.file).slice(range.line - 1, range.end_line) : [];
  const text = lines.map((each, i) => cut(each, range.line + i, range)[1]?.trim()).join(' ');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** @param {Scene} scene @param {Lines} place */
export function placeLink({ go }, { file, line }) {
  const at = `${line}:${file}`;
  return (
    line > 0 && html('button', { class: 'link', 'data-key': at, click: () => go({ at }) }, `${fileName(file)}:${line}`)
  );
}

/** The places that the source might show, the most wanted first. @param {Scene} scene @returns {Lines[]} */
function placesOf({ view, reading, result, model }) {
  const [, line, file = ''] = /^(\d+):(.*)$/s.exec(view.at) ?? [];
  const cause = reading?.failure ? reading.story.trace.cause : null;
  return [
    { file, line: Number(line), end_line: Number(line) },
    reading?.step === reading?.failure ? cause : null,
    reading?.step.action,
    reading?.finding?.range,
    cause,
    result?.range,
  ].flatMap((place) => (place && place.line > 0 && Object.hasOwn(model.sources, place.file) ? [place] : []));
}

/** @type {ReturnType<typeof remembered<HTMLElement[]>>} */
const listing = remembered();

/** @param {Scene} scene @param {string} file */
function itemsOf({ model, reading }, file) {
  const cause = reading?.failure && reading.story.trace.cause?.file === file ? reading.story.trace.cause : null;
  return listing(model, [file, cause], () =>
    linesOf(model, file).map((text, i) => {
      if (!cause || i + 1 < cause.line || i + 1 > cause.end_line) return html('li', {}, text);
      const [before, within, after] = cut(text, i + 1, cause);
      return html('li', {}, before, html('mark', {}, within), after);
    }),
  );
}

/** @param {Scene} scene */
export function showSource(scene) {
  const { model, view, reading } = scene;
  const files = Object.keys(model.sources);
  byId('source-panel').hidden = files.length === 0;
  const pinned = files.includes(view.file) ? view.file : '';
  const places = placesOf(scene);
  const file = (!view.at && pinned) || places[0]?.file || files[0] || '';
  byId('source-name').textContent = fileName(file);
  byId('source-name').title = file;
  byId('files').hidden = files.length < 2;
  fill(
    byId('files'),
    options(
      [['', 'follow the step'], ...files.map((each) => /** @type {[string, string]} */ ([each, fileName(each)]))],
      pinned,
    ),
  );

  const [list, items] = [byId('source'), itemsOf(scene, file)];
  if (list.firstChild !== items[0]) fill(list, items);
  const [place, next] = places.filter((each) => each.file === file);
  const lit = place === reading?.story.trace.cause ? (next === reading?.step.action ? next : null) : place;
  for (const item of list.querySelectorAll('.lit')) item.classList.remove('lit');
  for (const item of lit ? items.slice(lit.line - 1, lit.end_line) : []) item.classList.add('lit');
  if (!place) return;
  reveal(list, items[place.end_line - 1]);
  reveal(list, items[place.line - 1]);
}
