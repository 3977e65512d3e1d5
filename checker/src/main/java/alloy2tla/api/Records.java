package alloy2tla.api;

import alloy2tla.checker.compare.InstanceCheck;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.dash.Outline;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** The API's copies of the plain records inside, which are then free to change. */
final class Records {
  private Records() {}

  static Range range(Span span) {
    return new Range(span.file(), span.line(), span.column(), span.endLine(), span.endColumn());
  }

  static Diagnostic diagnostic(alloy2tla.grammar.Diagnostic inner) {
    String excerpt = inner.render().substring(inner.headline().length());
    return new Diagnostic(
        inner.isError() ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING,
        inner.code().id(),
        inner.message(),
        range(inner.span()),
        excerpt.isEmpty() ? "" : excerpt.substring(1) + "\n");
  }

  static Command command(Heading heading) {
    return new Command(
        heading.index(),
        heading.label(),
        heading.kind() == Heading.Kind.CHECK ? Command.Kind.CHECK : Command.Kind.RUN,
        heading.scope(),
        heading.expect(),
        heading.steps() > 0 ? OptionalInt.of(heading.steps()) : OptionalInt.empty(),
        range(heading.span()));
  }

  static Reason reason(alloy2tla.checker.engine.Reason inner) {
    return new Reason(inner.code().name().toLowerCase(Locale.ROOT), inner.message());
  }

  static Stats stats(alloy2tla.checker.engine.Stats inner, Duration time) {
    return new Stats(
        inner.states(),
        inner.generated(),
        inner.depth(),
        inner.collision(),
        inner.satConfigs(),
        time,
        inner.methods().stream().sorted().map(method -> Method.valueOf(method.name())).toList());
  }

  static Result.Engine engine(Optional<alloy2tla.checker.engine.Method> method) {
    return method
        .map(
            each ->
                each == alloy2tla.checker.engine.Method.TLC ? Result.Engine.TLC : Result.Engine.SAT)
        .orElse(Result.Engine.NONE);
  }

  static Statechart statechart(Outline outline) {
    return new Statechart(
        outline.states().stream()
            .map(
                state ->
                    new Statechart.State(
                        state.name(),
                        state.parent().orElse(""),
                        state.concurrent(),
                        state.isDefault(),
                        state.parameter().orElse(""),
                        range(state.span())))
            .toList(),
        outline.transitions().stream()
            .map(
                each ->
                    new Statechart.Transition(
                        each.name(),
                        each.source(),
                        each.target(),
                        each.trigger().orElse(""),
                        range(each.span())))
            .toList());
  }

  static Comparison comparison(alloy2tla.checker.compare.Comparison inner) {
    return new Comparison(
        command(inner.heading()),
        side(inner.tlc(), engine(inner.tlc().method())),
        side(inner.analyzer(), Result.Engine.ANALYZER),
        Comparison.Agreement.valueOf(inner.agreement().name()),
        inner.detail());
  }

  private static Comparison.Side side(
      alloy2tla.checker.compare.Comparison.Side inner, Result.Engine engine) {
    return new Comparison.Side(
        Verdict.valueOf(inner.verdict().name()),
        Duration.ofMillis(Math.round(inner.seconds() * 1000)),
        inner.reason(),
        engine);
  }

  static Conformance conformance(InstanceCheck inner) {
    return new Conformance(
        Conformance.Status.valueOf(inner.status().name()),
        inner.cause(),
        range(inner.span()),
        inner.step());
  }
}
