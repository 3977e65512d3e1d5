package alloy2tla.grammar;

import java.util.List;

/** Hears from the front ends what they find out about a text, beyond its diagnostics. */
public interface Editor {
  /** The name that an editor puts in a text, to be offered all that could stand there. */
  String CURSOR = "\u01C2cursor";

  /**
   * The text of a span declares or names the last symbol of a path. It may name those before it
   * too, as {@code Root/Idle} does.
   */
  void mention(Span span, List<Symbol> path);

  /** A symbol could stand in place of {@link #CURSOR}. */
  void offer(Symbol symbol);

  /**
   * A warning would be answered by keeping a variable unchanged in a predicate or transition.
   *
   * @param plain the variable's simple name
   * @param qualified a longer way to name it, for where the simple name means something else
   */
  void missingFrame(Span warning, Span action, String plain, String qualified);
}
