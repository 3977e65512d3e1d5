// One step of an instance as atoms and edges. A set is a label on its atoms. A tuple is an edge from
// its first atom to its last, or a label if the last is a number, a string, a list or a member of an enum.

/** @import { Line } from '#page/shapes.js' */
/** @import { Mark, Relation, Story } from '#page/story.js' */
/** @import { Tuple } from '#page/types.js' */
import { fieldName } from '#page/words.js';

/** @typedef {{ signature: string, mark: Mark, lines: Line[] }} Atom */
/** @typedef {{ from: string, to: string, lines: Line[] }} Edge */
/** @typedef {{ atoms: Map<string, Atom>, edges: Map<string, Edge> }} Picture */
/** @typedef {{ atoms: Set<string>, chosen: string | undefined }} Projection */

/** @param {Relation} relation */
export const isDrawable = ({ role }) => !['signature', 'constant', 'control'].includes(role);

/** The members of each enum that serves only as a value. @param {Story} story */
export function enumValues(story) {
  const [owners, values] = [new Set(), new Set()];
  for (const step of story.steps) {
    for (const { role, rows } of story
      .relations(step)
      .filter((each) => isDrawable(each) && (!each.fixed || step.number === 0))) {
      for (const { tuple } of role === 'order' || role === 'witness' ? [] : rows) {
        if (tuple.length > 1 || role === 'subset') owners.add(tuple[0]);
        values.add(tuple.at(-1));
      }
    }
  }
  /** @param {string[]} atoms */
  const areValues = (atoms) =>
    atoms.length > 1 &&
    atoms.every((atom) => story.constants.has(atom) && !owners.has(atom)) &&
    atoms.some((atom) => values.has(atom));
  return new Set(
    [...story.signatures]
      .filter(([name, atoms]) => name === 'boolean/Bool' || areValues(atoms))
      .flatMap(([, atoms]) => atoms),
  );
}

/** Builds the picture of a step, one relation after another. */
class Painter {
  /** @type {Picture} */
  picture = { atoms: new Map(), edges: new Map() };

  /** @param {Story} story @param {Set<string>} values @param {Projection} projection */
  constructor(story, values, projection) {
    this.story = story;
    this.values = values;
    this.projection = projection;
  }

  /** @param {string} atom */
  isValue(atom) {
    return this.values.has(atom) || /^(["[]|-?\d+$)/.test(atom);
  }

  /** @param {string} name @param {Mark} mark */
  atom(name, mark = 'plain') {
    const atom = this.picture.atoms.get(name) ?? { signature: '', mark, lines: [] };
    this.picture.atoms.set(name, atom);
    return atom;
  }

  /** A parent comes before its children, so it alone says whether an atom is new or gone. @param {Relation} relation */
  signature({ name, rows, role, fixed }) {
    for (const {
      tuple: [member = ''],
      mark,
    } of rows) {
      const { atoms, chosen } = this.projection;
      if (this.isValue(member) || (atoms.has(member) && member !== chosen)) continue;
      const isChild = this.picture.atoms.has(member);
      const atom = this.atom(member, mark);
      if (isChild && !fixed) atom.lines.push({ text: `(${fieldName(name)})`, look: mark });
      else if (!isChild || role !== 'constant') atom.signature = name;
    }
  }

  /** As Alloy projects, a tuple loses its atom of the signature if that is the chosen one. @param {Tuple} tuple */
  projected(tuple) {
    const { atoms, chosen } = this.projection;
    if (tuple.some((atom) => atoms.has(atom) && atom !== chosen)) return [];
    const at = tuple.indexOf(chosen ?? '');
    const rest = tuple.filter((_, i) => i !== at);
    // What would be left with no atom to stand on stays on the chosen one.
    return rest.every((atom) => this.isValue(atom)) ? tuple : rest;
  }

  /** @param {Relation} relation */
  relation({ name, rows, role }) {
    for (const { tuple: whole, mark } of rows) {
      // `Desk.issued` relates rooms to keys: its one owner says nothing.
      const isOwned =
        role === 'field' &&
        whole.length > 2 &&
        name.split('.')[0]?.endsWith(whole[0] ?? '') &&
        !this.isValue(whole[1] ?? '');
      const [from, ...rest] = this.projected(
        isOwned && this.story.constants.has(whole[0] ?? '') ? whole.slice(1) : whole,
      );
      if (from === undefined || this.isValue(from)) continue;
      const to = rest.pop();
      const text = (role === 'witness' ? name : fieldName(name)) + (rest.length ? ` [${rest.join(', ')}]` : '');
      const atom = this.atom(from);
      if (to === undefined) atom.lines.push({ text: `(${text})`, look: mark });
      else if (this.isValue(to)) atom.lines.push({ text: `${text}: ${to}`, look: mark });
      else this.edge(from, to, name, { text, look: mark });
    }
  }

  /** An atom has at most one loop, so that labels cannot cross. @param {string} from @param {string} to @param {string} name @param {Line} line */
  edge(from, to, name, line) {
    const key = JSON.stringify(from === to ? [from] : [from, to, name]);
    const edge = this.picture.edges.get(key) ?? { from, to, lines: [] };
    this.atom(to);
    edge.lines.push(line);
    this.picture.edges.set(key, edge);
  }
}

/** @param {Story} story @param {Relation[]} relations @param {Set<string>} values @param {Projection} projection */
export function pictureOf(story, relations, values, projection) {
  const painter = new Painter(story, values, projection);
  for (const relation of relations) if (relation.role === 'signature') painter.signature(relation);
  for (const relation of relations) if (relation.role === 'constant') painter.signature(relation);
  for (const relation of relations) if (isDrawable(relation)) painter.relation(relation);
  return painter.picture;
}
