package alloy2tla.translator.resolve;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Relation;

/** A field, whose bound ranges over the atoms of its signature. */
public record Field(Relation relation, Bound.Rows bound, Span span) {}
