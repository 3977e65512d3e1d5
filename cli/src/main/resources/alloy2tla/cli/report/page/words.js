// Names and phrases that several panels share.

/** @param {string} name */
export const lastPart = (name) => name.slice(name.lastIndexOf('/') + 1);

/** `Room.lock` is `lock`, and `Oven/latched` is `latched`. @param {string} name */
export const fieldName = (name) => lastPart(name.slice(name.indexOf('.') + 1));

/** @param {string} path */
export const fileName = (path) => lastPart(path.replaceAll('\\', '/'));

/** @param {string[]} tuple */
export const tupleText = (tuple) => tuple.join('→');

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
