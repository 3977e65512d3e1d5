package alloy2tla.grammar;

/**
 * The kinds of diagnostic. An identifier never changes its meaning; docs/diagnostics.md has all.
 */
public enum Code {
  UNREADABLE_FILE("E101"),
  SYNTAX("E102"),
  LIMIT("E103"),
  UNKNOWN_NAME("E201"),
  AMBIGUOUS_NAME("E202"),
  DUPLICATE_NAME("E203"),
  MODULE("E204"),
  HIERARCHY("E205"),
  TYPE("E301"),
  ARGUMENTS("E302"),
  DECLARATION("E303"),
  RECURSION("E304"),
  SCOPE("E401"),
  COMMAND("E402"),
  STATECHART("E501"),
  PRIME("E502"),
  PROPERTY("E503"),
  UNUSED_NAME("W101"),
  ALWAYS_EMPTY("W102"),
  OVERFLOW("W103"),
  FREE_VARIABLE("W104"),
  FALSE_GUARD("W105"),
  IDLE_EVENT("W106"),
  RESET_INSTANCES("W107"),
  READ_OTHERWISE("W108"),
  STATIC_AND_VAR("W109"),
  EXACT_SCOPE("W110"),
  UNCHECKED_ASSERTION("W111");

  private final String id;

  Code(String id) {
    this.id = id;
  }

  public String id() {
    return id;
  }

  public Diagnostic.Severity severity() {
    return id.startsWith("E") ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING;
  }
}
