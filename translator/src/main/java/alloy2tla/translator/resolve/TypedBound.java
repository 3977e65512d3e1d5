package alloy2tla.translator.resolve;

import alloy2tla.translator.core.Bound;

/** The right side of a declaration, and the type of what it declares. */
public record TypedBound(Bound bound, Type type) {}
