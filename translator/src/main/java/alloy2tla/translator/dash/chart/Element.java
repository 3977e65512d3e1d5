package alloy2tla.translator.dash.chart;

import alloy2tla.grammar.Span;

/** Something that a statechart names. It exists once for each instance of its home. */
public interface Element {
  /** The full name, such as {@code Root/A/t1}. */
  String name();

  /** The state that declares it; a state is its own home. */
  State home();

  Span span();

  /** The last component of the name. */
  default String simpleName() {
    return name().substring(name().lastIndexOf('/') + 1);
  }

  /** The full name as property files and TLA+ spell it: {@code Root_A_t1}. */
  default String flatName() {
    return name().replace('/', '_');
  }

  /** How many parameters it has: one for each parameterised state that it is, or is in. */
  default int level() {
    return home().parameters().size();
  }
}
