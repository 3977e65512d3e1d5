package alloy2tla.translator.dash.chart;

/** The rules by which a chart takes its steps. */
public enum Semantics {
  /** Those of today's reference tool. */
  CURRENT,

  /** Those for which the published case studies were written. */
  CLASSIC
}
