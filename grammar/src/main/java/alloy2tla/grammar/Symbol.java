package alloy2tla.grammar;

/**
 * Something that a model declares, as an editor shows it.
 *
 * @param span the name in its declaration
 * @param title the name with its owner, such as {@code Node.succ} or {@code Root/Idle}
 * @param type empty if it has none, or that is not yet known
 */
public record Symbol(Kind kind, String name, Span span, String title, String type) {
  /** What a name can stand for. */
  public enum Kind {
    MODULE,
    SIGNATURE,
    FIELD,
    PREDICATE,
    FUNCTION,
    MACRO,
    ASSERTION,
    /** A parameter, or a name that a quantifier or {@code let} binds. */
    LOCAL,
    STATE,
    EVENT,
    TRANSITION,
    VARIABLE,
    ACTION,
    PROGRAM
  }

  /** A symbol with no owner and no type. */
  public Symbol(Kind kind, String name, Span span) {
    this(kind, name, span, name, "");
  }

  public Symbol withName(String spelling) {
    return new Symbol(kind, spelling, span, title, type);
  }

  public Symbol withType(String known) {
    return new Symbol(kind, name, span, title, known);
  }
}
