/** @import { Action, Chart, Role, Trace, Tuple, Values } from '#page/types.js' */
import { lastPart, tupleText } from '#page/words.js';

/** @typedef {'plain' | 'added' | 'removed'} Mark */
/** @typedef {{ tuple: Tuple, mark: Mark }} Row */
/** @typedef {{ name: string, role: Role | 'witness', fixed: boolean, changed: boolean, rows: Row[] }} Relation */
/**
 * @typedef {object} Step
 * @property {number} number
 * @property {number} state the state that it arrives in
 * @property {Action | null} action
 * @property {number} big the number of its big step, from 1; 0 at the start
 * @property {number} origin the state in which that big step began
 * @property {boolean} repeats whether it is taken again and again
 */

/** @param {Tuple[]} now @param {Tuple[]} before @returns {Row[]} */
function marked(now, before) {
  if (now === before) return now.map((tuple) => ({ tuple, mark: 'plain' }));
  const [kept, earlier] = [new Set(now.map(tupleText)), new Set(before.map(tupleText))];
  /** @type {(tuple: Tuple, mark: Mark) => Row} */
  const row = (tuple, mark) => ({ tuple, mark });
  const rows = now.map((tuple) => row(tuple, earlier.has(tupleText(tuple)) ? 'plain' : 'added'));
  // What goes stands next to what comes.
  const at = Math.max(
    0,
    rows.findIndex(({ mark }) => mark === 'added'),
  );
  const gone = before.filter((tuple) => !kept.has(tupleText(tuple))).map((tuple) => row(tuple, 'removed'));
  return [...rows.slice(0, at), ...gone, ...rows.slice(at)];
}

/** A sequence with one tuple for each owner, whose last atom is the list. @param {Tuple[]} tuples @param {number} column */
function listed(tuples, column) {
  if (column === 0 && tuples.length === 0) return [['[]']];
  return d3
    .groups(tuples, (tuple) => tupleText(tuple.slice(0, column)))
    .map(([, items]) => [
      ...(items[0] ?? []).slice(0, column),
      `[${items.map((item) => tupleText(item.slice(column + 1))).join(', ')}]`,
    ]);
}

/** @param {Trace} trace */
function stepsOf({ states, loop, loop_action }) {
  const arrivals = states.map(({ action }, state) => ({ state, action }));
  if (loop !== null) arrivals.push({ state: loop, action: loop_action });
  if (arrivals.length === 0) arrivals.push({ state: 0, action: null });
  let [big, origin] = [0, 0];
  return arrivals.map((arrival, number) => {
    if (number === 1 || states[number - 1]?.stable) [big, origin] = [big + 1, number - 1];
    return { ...arrival, number, big, origin, repeats: loop !== null && number > loop };
  });
}

/**
 * A trace as it is read: in short names, and by steps. Step 0 is the start, step n leaves state
 * n - 1, and the step that closes a loop is the last.
 */
export class Story {
  /** @type {Map<string, string>} */
  #constants = new Map();
  /** @type {Map<Tuple[], Tuple[]>} */
  #shortened = new Map();
  #root;

  /** @param {Trace} trace @param {Chart | null} chart */
  constructor(trace, chart) {
    this.trace = trace;
    this.isChart = chart !== null;
    this.#root = chart ? `${chart.states[0]?.name}/` : null;
    /** @type {Step[]} */
    this.steps = stepsOf(trace);
    this.last = this.steps.length - 1;
    const names = Object.keys(trace.config).filter((name) => trace.roles[name] === 'constant');
    for (const [short, sharing] of d3.group(names, lastPart)) {
      for (const name of sharing) {
        for (const atom of trace.config[name]?.flat() ?? [])
          this.#constants.set(atom, sharing.length > 1 ? name : short);
      }
    }
    /** The atoms of `one` signatures, which go by the signatures' names. */
    this.constants = new Set(this.#constants.values());
    const everywhere = [trace.config, ...trace.states.map(({ values }) => values)];
    /** The signatures, with all the atoms that they ever have. */
    this.signatures = new Map(
      this.#named((role) => role === 'signature').map((name) => [
        name,
        [...new Set(everywhere.flatMap((values) => values[name]?.flat() ?? []))].map((atom) => this.short(atom)),
      ]),
    );
  }

  /** The step that the trace's cause names. */
  get blamed() {
    const { cause } = this.trace;
    return cause && this.at(cause.step ?? cause.state);
  }

  /** @param {number} number */
  at(number) {
    return /** @type {Step} */ (this.steps[Math.max(0, Math.min(number, this.last))]);
  }

  /** @param {Step} step */
  closes(step) {
    return this.trace.loop !== null && step.number === this.last;
  }

  /** The step after the closing one is the first of the loop. @param {Step} step */
  after(step) {
    return this.at(this.closes(step) ? step.state + 1 : step.number + 1);
  }

  /** An atom, state, event or variable without the name of the chart's root. @param {string} name */
  short(name) {
    const [root, constant] = [this.#root, this.#constants.get(name)];
    if (constant !== undefined || root === null || name.includes('$') || name.startsWith('"')) return constant ?? name;
    return name.startsWith(root) ? name.slice(root.length) : name.replace(`[${root}`, '[');
  }

  /** @param {Values} values */
  atoms(values) {
    return Object.values(values)
      .flat(2)
      .map((atom) => this.short(atom));
  }

  /** @param {Tuple[]} tuples */
  text(tuples) {
    return tuples.map((tuple) => tupleText(tuple.map((atom) => this.short(atom)))).join(' + ') || 'none';
  }

  /** @param {Step} step */
  title({ action, number }) {
    if (!action) return number === 0 ? 'first state' : 'step';
    const values = Object.values(action.args).map((tuples) => this.text(tuples));
    return this.short(action.name).split('/').slice(-2).join('/') + (values.length ? `[${values.join(', ')}]` : '');
  }

  /** A sentence for each full sequence that a step added to. @param {Step} step */
  dropped({ action }) {
    return Object.entries(action?.dropped ?? {}).map(
      ([name, items]) => `${this.short(name)} is full: ${this.text(items)} is dropped`,
    );
  }

  /** A chart's inputs in a state, which the big step out of it reads. @param {number} state */
  inputs(state) {
    return this.#named((role) => role === 'input').map((name) => this.#relation(name, state, state));
  }

  /** The relations after a step, with its changes marked, and the inputs that it read. @param {Step} step @returns {Relation[]} */
  relations(step) {
    return [
      ...this.#named((role) => role !== 'bookkeeping').map((name) =>
        this.isChart && this.trace.roles[name] === 'input'
          ? this.#relation(name, step.origin, step.origin)
          : this.#relation(name, step.state, Math.max(0, step.number - 1)),
      ),
      ...Object.entries(this.trace.witnesses).map(([name, tuples]) => {
        const value = this.#value(name, tuples);
        return {
          name: `$${name}`,
          role: /** @type {const} */ ('witness'),
          fixed: true,
          changed: false,
          rows: marked(value, value),
        };
      }),
    ];
  }

  /** @param {(role: Role) => boolean} test */
  #named(test) {
    return Object.entries(this.trace.roles).flatMap(([name, role]) => (test(role) ? [name] : []));
  }

  /** @param {string} name @param {number} now @param {number} before @returns {Relation} */
  #relation(name, now, before) {
    const { config, states, roles } = this.trace;
    const fixed = Object.hasOwn(config, name);
    /** @param {number} state */
    const value = (state) => this.#value(name, (fixed ? config : states[state]?.values)?.[name] ?? []);
    const rows = marked(value(now), value(before));
    return { name, role: roles[name] ?? 'field', fixed, changed: rows.some(({ mark }) => mark !== 'plain'), rows };
  }

  /** @param {string} name @param {Tuple[]} tuples */
  #value(name, tuples) {
    let value = this.#shortened.get(tuples);
    if (!value) {
      const column = this.trace.sequences[name];
      value = tuples.map((tuple) => tuple.map((atom) => this.short(atom)));
      if (typeof column === 'number') value = listed(value, column);
      this.#shortened.set(tuples, value);
    }
    return value;
  }
}
