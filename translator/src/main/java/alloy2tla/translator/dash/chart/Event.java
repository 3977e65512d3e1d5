package alloy2tla.translator.dash.chart;

import alloy2tla.grammar.Span;

/**
 * An event.
 *
 * @param external whether the environment sends it
 */
public record Event(String name, State home, boolean external, Span span) implements Element {}
