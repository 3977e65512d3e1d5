
// The page: `view` says what is shown, each control changes it, and render() redraws everything.
// A model's text enters the document only as text nodes, or through quoted().

const MOST_TUPLES = 400;
const models = JSON.parse(document.getElementById('data').textContent);
const entries = models.flatMap((model) => model.results.map((result) => ({ model, result })));
const byId = (id) => document.getElementById(id);
const view = { entry: 0, trace: 0, step: 0, hidden: new Map(), over: '', chosen: '' };

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function row(current, change, ...children) {
  return element('button', { className: 'row', ariaCurrent: String(current), onclick: () => update(change) }, ...children);
}

function options(select, names, selected) {
  select.replaceChildren(...names.map(([value, text]) => new Option(text, value, false, value === selected)));
}

const badge = (result) => element('span', { className: `badge ${result.outcome}` }, result.badge);
const currentTrace = () => entries[view.entry]?.result.traces[view.trace];

/** The atom of each `one` signature goes by the signature's name. */
function constantsOf(trace) {
  const names = Object.keys(trace.config).filter((name) => trace.roles[name] === 'constant');
  return new Map(names.flatMap((name) => trace.config[name].map(([atom]) => [atom, lastPart(name)])));
}

function tupleText(tuple, constants) {
  return tuple.map((atom) => constants.get(atom) ?? atom).join('\u2192');
}

function actionText(action, constants) {
  const values = Object.values(action.args).map((tuples) => tuples.map((tuple) => tupleText(tuple, constants)).join(' + ') || 'none');
  return action.name.split('/').slice(-2).join('/') + (values.length ? `[${values.join(', ')}]` : '');
}

/** Every relation at the current step, the variable ones first. */
function relationsOf(trace) {
  const [now, before] = [trace.states[view.step]?.values ?? {}, trace.states[view.step - 1]?.values ?? {}];
  return [
    ...Object.entries(now).map(([name, tuples]) => ({ name, role: trace.roles[name], rows: marked(tuples, before[name]) })),
    ...Object.entries(trace.witnesses).map(([name, tuples]) => ({ name: `$${name}`, role: 'witness', rows: marked(tuples) })),
    ...Object.entries(trace.config).map(([name, tuples]) => ({ name, role: trace.roles[name], rows: marked(tuples) })),
  ].filter(({ role }) => role !== 'bookkeeping');
}

function renderCommands() {
  byId('commands').replaceChildren(...models.flatMap((model) => [
    element('h2', { title: model.file }, lastPart(model.file)),
    ...model.errors.map((message) => element('div', { className: 'error' }, message)),
    ...model.results.map((result) => {
      const entry = entries.findIndex((each) => each.result === result);
      return row(entry === view.entry, { entry, trace: 0, step: 0, over: '' }, badge(result), result.command);
    }),
  ]));
}

function renderVerdict(result) {
  byId('verdict').replaceChildren(badge(result), element('strong', {}, result.command), `: ${result.verdict} `,
    element('span', { className: 'faint' }, `(${result.stats})`));
  byId('notes').replaceChildren(...result.notes.map((note) => element('li', {}, note)));
  options(byId('solutions'), result.traces.map((trace, i) => [String(i), trace.title]), String(view.trace));
}

function renderSteps(model, trace, constants) {
  const items = [];
  const caption = (text, inLoop) => items.push(element('li', { className: `caption${inLoop ? ' in-loop' : ''}` }, text));
  let bigStep = 0;
  trace.states.forEach((state, step) => {
    const inLoop = trace.loop !== null && step >= trace.loop;
    if (model.chart && trace.states[step - 1]?.stable) caption(`big step ${++bigStep}`, inLoop && step > trace.loop);
    const text = state.action ? actionText(state.action, constants) : step === 0 ? 'initial state' : 'step';
    items.push(element('li', { className: inLoop ? 'in-loop' : '' },
      row(step === view.step, { step }, element('span', { className: 'number' }, String(step)), text,
        ...(trace.cause?.state === step ? [element('span', { className: 'badge failed' }, 'fails here')] : []))));
  });
  if (trace.loop !== null) {
    caption(`\u21ba back to ${trace.loop}${trace.loop_action ? ` by ${actionText(trace.loop_action, constants)}` : ''}`, true);
  }
  byId('steps').replaceChildren(...items);
  byId('steps').querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest' });
  byId('previous').disabled = view.step === 0;
  byId('next').disabled = stepAfter(trace) === null;
}

const stepAfter = (trace) => (view.step + 1 < trace.states.length ? view.step + 1 : trace.loop);

function renderValues(trace, relations, constants) {
  const tags = { added: 'ins', removed: 'del', plain: 'span' };
  const isFixed = ({ role, rows }) => role === 'constant'
    || (role === 'signature' && rows.length > 0 && rows.every(({ tuple }) => constants.has(tuple[0])));
  byId('moment').textContent = trace.states.length ? `State ${view.step}` : 'Values';
  byId('values').replaceChildren(...relations.filter((each) => !isFixed(each)).map(({ name, rows }) => element(
    'tr', { className: rows.some(({ mark }) => mark !== 'plain') ? 'changed' : '' },
    element('th', {}, name),
    element('td', {}, ...(rows.length ? rows.map(({ tuple, mark }) => element(tags[mark], {}, tupleText(tuple, constants))) : ['{}'])))));
}

function renderSource(model, place) {
  const file = Object.hasOwn(model.sources, place.file) ? place.file : Object.keys(model.sources)[0];
  const isLit = (line) => file === place.file && line >= place.line && line <= place.end_line;
  const list = byId('source');
  byId('source-name').textContent = file;
  list.replaceChildren();
  model.sources[file].split('\n').forEach((text, i) => list.append(element('li', { className: isLit(i + 1) ? 'lit' : '' }, text)));
  list.parentElement.scrollTop = (list.querySelector('.lit')?.offsetTop ?? 0) - 60;
}

function renderInstance(trace, relations, constants) {
  const signatures = relations.filter(({ role, rows }) => role === 'signature' && rows.some(({ tuple }) => !constants.has(tuple[0])));
  const optional = relations.filter(({ role }) => !['signature', 'constant', 'control'].includes(role));
  const isHidden = ({ name, role }) => view.hidden.get(name) ?? (role === 'order' || role === 'input');
  byId('relations').replaceChildren(...optional.map((relation) => element('label', { title: relation.name },
    element('input', {
      type: 'checkbox', name: relation.name, checked: !isHidden(relation),
      onchange: (event) => update({ hidden: view.hidden.set(relation.name, !event.target.checked) }),
    }), relation.role === 'order' ? relation.name : fieldName(relation.name))));

  const atoms = signatures.find(({ name }) => name === view.over)?.rows.map(({ tuple }) => tuple[0]) ?? [];
  const projection = { atoms: new Set(atoms), chosen: atoms.includes(view.chosen) ? view.chosen : atoms[0] };
  options(byId('projection'), [['', 'nothing'], ...signatures.map(({ name }) => [name, name])], view.over);
  options(byId('projected'), atoms.map((atom) => [atom, atom]), projection.chosen);
  byId('projected').hidden = atoms.length === 0;

  const shown = [...signatures, ...optional.filter((relation) => !isHidden(relation))];
  const tuples = shown.flatMap(({ rows }) => rows).filter(({ tuple }) => projected(tuple, projection).length).length;
  if (tuples > MOST_TUPLES) return draw('graph', null, `${tuples} tuples are too many to draw: hide relations, or project.`);
  return draw('graph', instanceDot(shown, projection, constants), 'No atoms to draw.');
}

function renderChart(chart, state) {
  const active = Object.entries(state?.values ?? {}).filter(([name]) => /^conf(\[|$)/.test(name));
  return draw('chart', chartDot(chart, active.flatMap(([, tuples]) => tuples), state?.action?.name));
}

let graphviz = new Viz();

async function draw(id, dot, instead) {
  const say = (text) => byId(id).replaceChildren(element('p', { className: 'faint' }, text));
  if (dot === null) return say(instead);
  try {
    const svg = await graphviz.renderSVGElement(dot);
    svg.querySelectorAll('title').forEach((title) => title.remove());
    svg.style.setProperty('--natural', svg.getAttribute('width'));
    return byId(id).replaceChildren(svg);
  } catch (failure) {
    // An instance of Graphviz is of no more use once it has failed.
    graphviz = new Viz();
    return say(`Graphviz could not lay this out: ${failure.message ?? failure}`);
  }
}

/** Whether a statechart's trace has no atoms but states, events and constants. */
const isChartAlone = (trace) => Object.entries(trace.config).every(([name, tuples]) => trace.roles[name] !== 'signature'
  || tuples.every(([atom]) => constantsOf(trace).has(atom)));

async function render() {
  renderCommands();
  const { model, result } = entries[view.entry] ?? {};
  const trace = currentTrace();
  const state = trace?.states[view.step];
  const visible = {
    stepper: state, solutions: result?.traces.length > 1, 'chart-panel': model?.chart,
    figures: trace || model?.chart, 'graph-panel': trace && !(model.chart && isChartAlone(trace)), 'values-panel': trace, 'source-panel': model,
  };
  Object.entries(visible).forEach(([id, shown]) => { byId(id).hidden = !shown; });
  if (!result) return;
  document.title = `${lastPart(model.file)}: alloy2tla`;
  renderVerdict(result);
  if (trace) {
    const [relations, constants] = [relationsOf(trace), constantsOf(trace)];
    renderSteps(model, trace, constants);
    renderValues(trace, relations, constants);
    await renderInstance(trace, relations, constants);
  }
  renderSource(model, state?.action?.line ? state.action : result.range);
  if (model.chart) await renderChart(model.chart, state);
}

function update(change) {
  Object.assign(view, change);
  history.replaceState(null, '', `#${view.entry}/${view.trace}/${view.step}`);
  return render();
}

/** Opens at the place that the address names, or else at the first result that needs a look. */
function start() {
  const [entry, trace, step] = location.hash.slice(1).split('/').map((part) => Number.parseInt(part, 10));
  const first = (test) => entries.findIndex(({ result }) => test(result));
  const fallback = [first((result) => result.outcome === 'failed'), first((result) => result.traces.length), 0].find((i) => i >= 0);
  view.entry = entries[entry] ? entry : fallback;
  view.trace = entries[view.entry]?.result.traces[trace] ? trace : 0;
  view.step = currentTrace()?.states[step] ? step : 0;
  return render();
}

byId('previous').onclick = () => update({ step: view.step - 1 });
byId('next').onclick = () => update({ step: stepAfter(currentTrace()) });
byId('solutions').onchange = (event) => update({ trace: Number(event.target.value), step: 0 });
byId('projection').onchange = (event) => update({ over: event.target.value });
byId('projected').onchange = (event) => update({ chosen: event.target.value });
document.querySelectorAll('.figure').forEach((figure) => { figure.onclick = () => figure.classList.toggle('zoomed'); });
document.onkeydown = (event) => {
  const button = { ArrowLeft: 'previous', ArrowRight: 'next' }[event.key];
  if (button && !event.altKey && !byId('stepper').hidden && event.target.tagName !== 'SELECT') byId(button).click();
};
start();
