// Building the document. A model's text enters it only as text nodes and attribute values.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | ((event: Event) => void)>} Attributes */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Element} parent @param {Child[]} children */
function append(parent, children) {
  for (const child of children) if (child) parent.append(child);
}

/** @template {Element} E @param {E} made @param {Attributes} attributes @param {(Child | Child[])[]} children */
function built(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') made.addEventListener(name, value);
    else if (value !== false) made.setAttribute(name, String(value));
  }
  append(made, children.flat());
  return made;
}

/**
 * An attribute that is a function listens for the event of its name.
 * @param {string} tag @param {Attributes} attributes @param {(Child | Child[])[]} children
 */
export const html = (tag, attributes, ...children) => built(document.createElement(tag), attributes, children);

/** @param {string} tag @param {Attributes} attributes @param {(Child | Child[])[]} children */
export const svg = (tag, attributes, ...children) =>
  built(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** The names whose flags are set, as a `class` attribute. @param {Record<string, unknown>} flags */
export const classes = (flags) =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');

/** A long name, which may break after a `/` or a `.`, or before a `[`. @param {string} name */
export const breakable = (name) => name.split(/(?<=[/.])|(?=\[)/).flatMap((part) => [part, html('wbr', {})]);

/** @param {string} kind @param {string} text */
export const badge = (kind, text) => html('span', { class: `badge ${kind}` }, text);

/**
 * Replaces an element's children. The focus passes to the new child with the same `data-key`.
 * @param {Element} parent @param {(Child | Child[])[]} children
 */
export function fill(parent, ...children) {
  const key = parent.contains(document.activeElement) && document.activeElement?.getAttribute('data-key');
  parent.replaceChildren();
  append(parent, children.flat());
  if (key) focus(parent.querySelector(`[data-key="${CSS.escape(key)}"]`));
}

/** @param {Element | null} element */
export function focus(element) {
  if (element instanceof HTMLElement || element instanceof SVGElement) element.focus({ preventScroll: true });
}

/** @param {[value: string, text: string][]} choices @param {string} chosen */
export const options = (choices, chosen) =>
  choices.map(([value, text]) => new Option(text, value, false, value === chosen));

/** @param {Event} event */
export const chosenIn = (event) => /** @type {HTMLSelectElement} */ (event.target).value;

/**
 * @param {string} id @param {string} label @param {[value: string, text: string][]} choices
 * @param {string} chosen @param {(value: string) => void} choose
 */
export const select = (id, label, choices, chosen, choose) =>
  html(
    'label',
    {},
    `${label} `,
    html('select', { id, 'data-key': id, change: (event) => choose(chosenIn(event)) }, options(choices, chosen)),
  );

/**
 * Scrolls a panel, and nothing around it, until a part of it can be seen.
 * @param {Element} panel @param {Element | null | undefined} part
 */
export function reveal(panel, part) {
  if (!part) return;
  const [outer, inner] = [panel.getBoundingClientRect(), part.getBoundingClientRect()];
  const margin = Math.min(40, outer.height / 5);
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    panel.scrollTop += inner.top - outer.top - Math.max(margin, (outer.height - inner.height) / 2);
  }
}
