'use strict';

// The two figures of the page, as DOT text. Nothing here touches the document.

const COLOURS = { added: '#17733b', removed: '#b42323', plain: '#55616e', lit: '#ffe27a', taken: '#d9480f' };
const FILLS = ['#dbe9fb', '#fde8cf', '#e3f3dd', '#f1e2f7', '#fbe0e4', '#dcf2f1', '#f3f0d2'];
const FONT = 'fontname="Helvetica", fontsize=11';

/** Graphviz reads both backslash escapes and HTML entities in a label. */
function quoted(text) {
  const escaped = text.replace(/[\\"]/g, '\\$&').replace(/&/g, '&amp;').replace(/\n/g, '\\n');
  return `"${escaped.replace(/[\x00-\x1f]/g, ' ')}"`;
}

const lastPart = (name) => name.slice(name.lastIndexOf('/') + 1);
const fieldName = (name) => lastPart(name.slice(name.indexOf('.') + 1));

/** The tuples of a value and of the one before it, each marked as added, removed or plain. */
function marked(tuples, before = tuples) {
  const keys = (list) => new Set(list.map((tuple) => JSON.stringify(tuple)));
  const [now, earlier] = [keys(tuples), keys(before)];
  return [
    ...tuples.map((tuple) => ({ tuple, mark: earlier.has(JSON.stringify(tuple)) ? 'plain' : 'added' })),
    ...before.filter((tuple) => !now.has(JSON.stringify(tuple))).map((tuple) => ({ tuple, mark: 'removed' })),
  ];
}

/** As Alloy projects: a tuple loses its first atom of the signature, if that is the chosen one. */
function projected(tuple, projection) {
  const at = tuple.findIndex((atom) => projection.atoms.has(atom));
  if (at < 0) return tuple;
  return tuple[at] === projection.chosen ? tuple.filter((_, i) => i !== at) : [];
}

/**
 * An instance: an atom is a node, a set is a label on its atoms, and a tuple is an edge from its
 * first atom to its last, or a label if that is a number, a string or a truth value.
 *
 * @param relations a list of {name, role, rows}, where rows come from marked()
 * @param constants maps the atom of each `one` signature to its short name
 */
function instanceDot(relations, projection, constants) {
  const nodes = new Map();
  const node = (atom) => {
    if (!nodes.has(atom)) nodes.set(atom, { id: `n${nodes.size}`, lines: [], changed: false });
    return nodes.get(atom);
  };
  const short = (atom) => constants.get(atom) ?? atom;
  const isScalar = (atom) => /^("|-?\d+$|True$|False$)/.test(short(atom));
  const edges = [];
  for (const { name, role, rows } of relations) {
    for (const { tuple: whole, mark } of rows) {
      const tuple = projected(whole, projection);
      if (tuple.length === 0 || (role === 'signature' && constants.has(tuple[0])) || role === 'constant') continue;
      // A variable that holds a number or a truth value is better read in the table.
      if (['variable', 'input'].includes(role) && tuple.length === 1 && isScalar(tuple[0])) continue;
      const [from, last] = [node(tuple[0]), tuple.at(-1)];
      const label = fieldName(name) + (tuple.length > 2 ? ` [${tuple.slice(1, -1).map(short).join(', ')}]` : '');
      if (tuple.length > 1 && !isScalar(last)) {
        const colour = `color="${COLOURS[mark]}", fontcolor="${COLOURS[mark]}"`;
        const style = { added: 'bold', removed: 'dashed', plain: 'solid' }[mark];
        edges.push(`${from.id} -> ${node(last).id} [label=${quoted(` ${label}`)}, ${colour}, style=${style}, class=${mark}];`);
        continue;
      }
      from.changed ||= mark !== 'plain';
      if (role !== 'signature' && mark !== 'removed') {
        from.lines.push(tuple.length > 1 ? `${label}: ${short(last)}` : `(${label})`);
      }
    }
  }
  const signature = (atom) => atom.replace(/\$\d+$/, '');
  const signatures = relations.filter(({ role }) => role === 'signature').map(({ name }) => name);
  const boxes = [...nodes].map(([atom, { id, lines, changed }]) => {
    const fill = FILLS[signatures.indexOf(signature(atom)) % FILLS.length] ?? '#eef1f4';
    const border = changed ? `color="${COLOURS.taken}", penwidth=2` : `color="${COLOURS.plain}"`;
    return `${id} [label=${quoted([short(atom), ...lines].join('\n'))}, fillcolor="${fill}", ${border}];`;
  });
  return boxes.length === 0 ? null : `digraph {
    node [shape=box, style="rounded,filled", ${FONT}]; edge [${FONT}, arrowsize=0.7];
    ${boxes.join('\n')} ${edges.join('\n')} }`;
}

/**
 * A statechart: a composite state is a box around its children, dashed if it is concurrent.
 * An active leaf of a parameterised state lists the instances in which it is active.
 *
 * @param leaves a tuple for each active leaf state: the atoms of its instance, if any, and its name
 * @param taken the name of the transition just taken, if any
 */
function chartDot(chart, leaves, taken) {
  const ids = new Map(chart.states.map((state, i) => [state.name, `s${i}`]));
  const children = (name) => chart.states.filter((state) => state.parent === name);
  const within = (inner, outer) => inner === outer || inner.startsWith(`${outer}/`);
  const isComposite = (name) => children(name).length > 0;
  const ends = new Set(chart.transitions.flatMap(({ source, target }) => [source, target]));

  function draw(state) {
    const id = ids.get(state.name);
    const active = leaves.some((leaf) => within(leaf.at(-1), state.name));
    const instances = leaves.filter((leaf) => leaf.length > 1 && leaf.at(-1) === state.name);
    const title = (state.initial && !state.concurrent && state.parent ? '\u2022 ' : '')
      + lastPart(state.name) + (state.parameter ? ` [${state.parameter}]` : '')
      + instances.map((leaf) => `\n${leaf.slice(0, -1).join(', ')}`).join('');
    const look = [`label=${quoted(title)}`, `style="rounded,filled${state.concurrent ? ',dashed' : ''}"`,
      `class=${active ? 'active' : 'idle'}`, `color="${COLOURS.plain}"`];
    if (!isComposite(state.name)) return `${id} [${look}, fillcolor="${active ? COLOURS.lit : 'white'}"];`;
    // An edge cannot end at a box, so it ends at a point in the box and is clipped there.
    const anchor = ends.has(state.name) ? `${id} [shape=point, width=0.06, fillcolor="${COLOURS.plain}"];` : '';
    return `subgraph cluster_${id} { ${look.join(';')}; fillcolor="${active ? '#fffbe8' : 'white'}";
      ${anchor} ${children(state.name).map(draw).join('\n')} }`;
  }

  const edges = chart.transitions.map(({ name, source, target, trigger }) => {
    const clip = (end, state, other) => (isComposite(state) && !within(other, state) ? `, ${end}=cluster_${ids.get(state)}` : '');
    const colour = name === taken ? COLOURS.taken : COLOURS.plain;
    const label = ` ${lastPart(name)}${trigger ? `\n on ${lastPart(trigger)}` : ''}`;
    return `${ids.get(source)} -> ${ids.get(target)} [label=${quoted(label)}, color="${colour}", fontcolor="${colour}",
      penwidth=${name === taken ? 2.5 : 1}, class=${name === taken ? 'taken' : 'other'}
      ${clip('ltail', source, target)} ${clip('lhead', target, source)}];`;
  });
  return `digraph { graph [compound=true, labeljust=l, ranksep=0.3, nodesep=0.4, ${FONT}];
    node [shape=box, height=0.35, ${FONT}]; edge [${FONT}, fontsize=10, arrowsize=0.7];
    ${children('').map(draw).join('\n')} ${edges.join('\n')} }`;
}
