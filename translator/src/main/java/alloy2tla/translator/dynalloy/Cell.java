package alloy2tla.translator.dynalloy;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.resolve.Typed;
import alloy2tla.translator.resolve.TypedBound;

/**
 * A variable of a program.
 *
 * @param local whether it belongs to one call, rather than to the assertion or program that is
 *     checked
 */
record Cell(String name, Relation relation, TypedBound declared, boolean local, Span span) {
  Typed value() {
    return new Typed(relation, declared.type());
  }
}
