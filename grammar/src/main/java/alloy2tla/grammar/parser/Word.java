package alloy2tla.grammar.parser;

import alloy2tla.grammar.Span;

/** A token as it is written: a name, a reserved word, a number, a string or a symbol. */
public record Word(String text, Span span) {}
