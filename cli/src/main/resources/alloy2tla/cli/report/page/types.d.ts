// The data that PageData.java writes, and the libraries that the page carries.

export type Tuple = string[];
export type Values = Record<string, Tuple[]>;
export type Role =
  'signature' | 'constant' | 'subset' | 'field' | 'order' | 'variable' | 'input' | 'control' | 'bookkeeping';

export interface Lines {
  file: string;
  line: number;
  end_line: number;
}
export interface Range extends Lines {
  column: number;
  end_column: number;
}
export interface Action extends Lines {
  name: string;
  args: Values;
  dropped: Values;
}
export interface Cause extends Range {
  state: number;
  step: number | null;
  bindings: Values;
}
export interface State {
  action: Action | null;
  stable: boolean;
  values: Values;
}

export interface Trace {
  roles: Record<string, Role>;
  config: Values;
  witnesses: Values;
  sequences: Record<string, number>;
  states: State[];
  loop: number | null;
  loop_action: Action | null;
  cause: Cause | null;
}

export interface Finding {
  subject: string;
  status: string;
  range: Range;
  trace: number | null;
}

export interface Result {
  command: string;
  kind: 'check' | 'run';
  range: Range;
  outcome: 'passed' | 'passed_bounded' | 'failed' | 'unknown';
  badge: string;
  verdict: string;
  stats: string;
  notes: string[];
  proof: string[];
  findings: Finding[];
  traces: Trace[];
}

export interface ChartState {
  name: string;
  parent: string;
  concurrent: boolean;
  initial: boolean;
  parameter: string;
}
export interface Transition {
  name: string;
  source: string;
  target: string;
  trigger: string;
}
export interface Chart {
  states: ChartState[];
  transitions: Transition[];
}
export interface Failure {
  command: string | null;
  message: string;
}

export interface Model {
  file: string;
  sources: Record<string, string>;
  chart: Chart | null;
  warnings: { message: string; range: Range }[];
  results: Result[];
  errors: Failure[];
}

export interface Report {
  written: number;
  models: Model[];
}

/** What Graphviz says of a graph that it has laid out. */
export interface GraphvizLayout {
  bb: string;
  objects: { name: string; pos: string }[];
  edges: { id: string; pos: string; lp: string }[];
}

declare global {
  class Viz {
    renderJSONObject(dot: string, options: { format: 'json0' }): Promise<GraphvizLayout>;
  }
}
