package alloy2tla.translator.dash.property;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.step.Behaviour;
import alloy2tla.translator.resolve.Environment;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The predicates of the semantics that a property can call, such as {@code __Root_t_pre[s]}. */
final class StepPredicates {
  private static final Pattern SUFFIXED = Pattern.compile("(?<name>.+)_(?<part>pre|post|trans)");
  private static final Pattern PREFIXED = Pattern.compile("(?<part>pre|post?)_(?<name>.+)");

  /**
   * A predicate of one or two snapshots, and then of an instance.
   *
   * @param formula what it says of the current snapshot and the next, and of the owner's current
   *     instance
   */
  private record Meaning(int snapshots, State owner, Term formula) {}

  private final Behaviour behaviour;
  private final ChartNames names;
  private final Diagnostics diagnostics;

  StepPredicates(Behaviour behaviour, ChartNames names, Diagnostics diagnostics) {
    this.behaviour = behaviour;
    this.names = names;
    this.diagnostics = diagnostics;
  }

  /** That the current snapshot could be the first. */
  Term isInitial() {
    return Terms.and(behaviour.initial().stream().map(Constraint::formula).toList());
  }

  /** A call, if the name is one of these predicates. */
  Optional<Term> call(Expr.Name name, List<Expr> arguments, Environment.Site site) {
    if (name.text().equals("enabled") && arguments.size() == 1) {
      return Optional.of(enabled(arguments.get(0), site));
    }
    return meaning(name)
        .or(() -> step(name, arguments.size()))
        .map(
            meaning -> {
              int count = meaning.snapshots() + meaning.owner().level();
              if (arguments.size() != count) {
                throw diagnostics.fatal(
                    Code.ARGUMENTS,
                    name.span(),
                    "`"
                        + name.text()
                        + "` takes "
                        + count
                        + ", not "
                        + arguments.size()
                        + " arguments");
              }
              List<Term> snapshots =
                  arguments.subList(0, meaning.snapshots()).stream()
                      .map(each -> snapshot(each, site))
                      .toList();
              Term formula =
                  ofInstance(
                      meaning.owner(),
                      arguments.subList(snapshots.size(), count),
                      meaning.formula(),
                      site,
                      name.span());
              Term linked =
                  snapshots.size() == 1
                      ? Terms.TRUE
                      : Terms.in(snapshots.get(1), Terms.join(snapshots.get(0), Snapshots.NEXT));
              return Terms.and(
                  linked,
                  formula.equals(Terms.TRUE)
                      ? formula
                      : new Snapshots.At(snapshots.get(0), formula).term());
            });
  }

  private Term snapshot(Expr argument, Environment.Site site) {
    Term term = site.resolve(argument).term();
    if (term.arity() != 1) {
      throw diagnostics.fatal(Code.TYPE, argument.span(), "this must be a snapshot");
    }
    return term;
  }

  /** {@code enabled[t]}, of some instance, or {@code enabled[C[e]/t]}. */
  private Term enabled(Expr argument, Environment.Site site) {
    Optional<Element> element =
        argument instanceof Expr.Member member
            ? Optional.of(names.member(member))
            : argument instanceof Expr.Name name
                ? names.element(name.text(), name.span())
                : Optional.empty();
    if (element.isEmpty() || !(element.get() instanceof Transition transition)) {
      throw diagnostics.fatal(
          Code.PROPERTY, argument.span(), "`enabled` takes the name of a transition");
    }
    Term enabled = behaviour.guards().enabled(transition);
    return argument instanceof Expr.Member member
        ? ofInstance(transition.home(), member.arguments(), enabled, site, member.span())
        : transition.home().forSome(enabled);
  }

  /** A formula about a state's current instance, said of some instance among the arguments. */
  private Term ofInstance(
      State state, List<Expr> arguments, Term formula, Environment.Site site, Span span) {
    List<Term> sets = names.reference(state, arguments, site, span).arguments();
    List<Term> among =
        IntStream.range(0, sets.size())
            .mapToObj(i -> Terms.in(state.self().get(i), sets.get(i)))
            .toList();
    return state.forSome(Terms.and(Terms.and(among), formula));
  }

  private Optional<Meaning> meaning(Expr.Name name) {
    State root = behaviour.snapshot().chart().root();
    String word = ChartNames.bare(name.text());
    return switch (word) {
      case "initial", "init" -> Optional.of(new Meaning(1, root, isInitial()));
      case "small_step" -> Optional.of(new Meaning(2, root, Terms.TRUE));
      case "stutter" -> Optional.of(new Meaning(2, root, behaviour.parts().stay()));
      case "trans_enabled" ->
          Optional.of(new Meaning(1, root, Terms.not(behaviour.parts().idle())));
      default ->
          Stream.of(SUFFIXED, PREFIXED)
              .map(pattern -> pattern.matcher(word))
              .filter(Matcher::matches)
              .flatMap(matcher -> ofTransition(matcher, name.span()).stream())
              .findFirst();
    };
  }

  /** In older files a transition is itself a predicate of two snapshots. */
  private Optional<Meaning> step(Expr.Name name, int arguments) {
    return names
        .element(name.text(), name.span())
        .filter(each -> each instanceof Transition && arguments == 2 + each.level())
        .map(each -> new Meaning(2, each.home(), behaviour.action((Transition) each).call()));
  }

  private Optional<Meaning> ofTransition(Matcher matcher, Span span) {
    return names
        .element(matcher.group("name"), span)
        .filter(Transition.class::isInstance)
        .map(Transition.class::cast)
        .map(
            transition ->
                switch (matcher.group("part")) {
                  case "pre" ->
                      new Meaning(1, transition.home(), behaviour.guards().enabled(transition));
                  case "trans" ->
                      new Meaning(2, transition.home(), behaviour.action(transition).call());
                  default -> new Meaning(2, transition.home(), behaviour.post(transition).call());
                });
  }
}
