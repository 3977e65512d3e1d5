package alloy2tla.translator.dash.chart;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Relation;

/**
 * A variable or buffer.
 *
 * @param external whether the environment sets it
 * @param relation its values, with a leading column for each parameter
 * @param row the bound of one instance's copy
 */
public record StateVariable(
    String name, State home, boolean external, Relation relation, Bound row, Span span)
    implements Element {
  public Declaration declaration() {
    return new Declaration(
        relation,
        home.perInstance(row),
        external ? Declaration.Role.INPUT : Declaration.Role.DATA,
        span);
  }
}
