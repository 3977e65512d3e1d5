package alloy2tla.translator.core;

/**
 * An unknown of a problem: a signature, field, state variable, witness or monitor.
 *
 * @param name unique in its problem, as in {@code Node.inbox}
 * @param shortName what the TLA+ calls it if that is free, as in {@code inbox}
 * @param variable whether it may differ from state to state
 */
public record Relation(String name, String shortName, int arity, boolean variable) implements Term {
  @Override
  public <R> R accept(TermVisitor<R> visitor) {
    return visitor.relation(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
