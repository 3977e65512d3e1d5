package alloy2tla.translator.resolve;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Term;
import java.util.OptionalInt;

/**
 * A {@code run} or {@code check}.
 *
 * @param formula as written, not negated; the parameters of {@code run p} are under a {@code some}
 */
public record Command(
    int index,
    String label,
    Heading.Kind kind,
    Term formula,
    Scope scope,
    OptionalInt expect,
    Span span) {}
