// What the reader has chosen to see, and its form in the address: #entry/trace/step?name=value.

/**
 * An empty text, or null, stands for the page's own choice.
 * @typedef {object} View
 * @property {number | null} entry
 * @property {number | null} trace
 * @property {number | null} step
 * @property {string} tab
 * @property {string} over the signature over which the instance is projected
 * @property {string} atom the atom of that signature
 * @property {string} lanes the signature whose atoms are the lanes of the sequence diagram
 * @property {string} file the source file to show, whatever the step
 * @property {string} at the place in the source that was last asked for, as `line:file`
 * @property {string} theme
 * @property {string[]} toggle the relations that are shown or hidden against the default
 * @property {string[]} fold the numbers of the states that are folded or unfolded against the default
 */

const TEXTS = /** @type {const} */ (['tab', 'over', 'atom', 'lanes', 'file', 'at', 'theme']);
const LISTS = /** @type {const} */ (['toggle', 'fold']);

/** @param {string} hash @returns {View} */
export function viewOf(hash) {
  const [path = '', query = ''] = hash.slice(1).split('?');
  const [entry = null, trace = null, step = null] = path
    .split('/')
    .map((part) => (/^\d+$/.test(part) ? Number(part) : null));
  const given = new URLSearchParams(query);
  /** @type {View} */
  const view = {
    entry,
    trace,
    step,
    tab: '',
    over: '',
    atom: '',
    lanes: '',
    file: '',
    at: '',
    theme: '',
    toggle: [],
    fold: [],
  };
  for (const name of TEXTS) view[name] = given.get(name) ?? '';
  for (const name of LISTS) view[name] = given.getAll(name);
  return view;
}

/** @param {View} view */
export function hashOf(view) {
  const query = new URLSearchParams([
    ...TEXTS.filter((name) => view[name]).map((name) => [name, view[name]]),
    ...LISTS.flatMap((name) => view[name].map((item) => [name, item])),
  ]);
  return `#${[view.entry, view.trace, view.step].join('/')}${query.size ? `?${query}` : ''}`;
}

/** A list with an item added, or removed if it was there. @param {string[]} list @param {string} item */
export const toggled = (list, item) => (list.includes(item) ? list.filter((each) => each !== item) : [...list, item]);
