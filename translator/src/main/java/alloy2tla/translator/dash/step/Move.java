package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One transition's small step, in parts. All the terms read the variables of {@code instance}.
 *
 * @param enabled its precondition, priority included
 * @param control what it does to the active states, the internal events and the history
 * @param data what it does to the variables, frame included
 * @param marked the marks of the big step once it is taken, for each family that has any
 */
public record Move(
    Transition transition,
    List<Binding> instance,
    Term enabled,
    Term control,
    Term data,
    List<Term> marked) {
  public Move {
    instance = List.copyOf(instance);
    marked = List.copyOf(marked);
  }

  /** The named action that the current instance takes by meeting a formula. */
  public Operator action(Term body) {
    return Operator.of(
        "_" + transition.flatName(),
        transition.name(),
        Definition.Kind.ACTION,
        transition.home().self(),
        body,
        transition.span());
  }

  /** A formula said of some instance. */
  public Term forSome(Term formula) {
    return Substitution.apply(Terms.exists(instance, formula), Map.of());
  }

  /** A formula said of every instance. */
  public Term forAll(Term formula) {
    return Substitution.apply(Terms.all(instance, formula), Map.of());
  }

  /**
   * Whether one snapshot says if it is enabled, and that and the next what it does. A chart's own
   * text cannot say more, but a predicate that it calls can, by a prime or a temporal operator.
   */
  public boolean isAboutOneStep() {
    return instance.stream().allMatch(each -> Reads.of(each.bound()).isStatic())
        && Lists.append(marked, enabled).stream().map(Reads::of).allMatch(Reads::isAboutOneState)
        && Reads.of(effect()).isAboutOneStep();
  }

  /** All that it asks of the next snapshot, but for ending the big step. */
  public Term effect() {
    return Terms.and(control, data);
  }

  /** Whether the instances that it leaves, enters and sends to are sure to exist. */
  public boolean namesOnlyInstances() {
    return Stream.concat(
            Stream.of(transition.source(), transition.target()), transition.sent().stream())
        .allMatch(Move::namesOnlyInstances);
  }

  private static boolean namesOnlyInstances(Reference<?> reference) {
    List<State.Parameter> parameters = reference.element().home().parameters();
    return IntStream.range(0, parameters.size())
        .allMatch(
            i ->
                List.of(parameters.get(i).self(), parameters.get(i).atoms())
                    .contains(reference.arguments().get(i)));
  }

  Move rewritten(Rewriter rewriter) {
    return new Move(
        transition,
        instance.stream()
            .map(each -> new Binding(each.variable(), rewriter.rewrite(each.bound())))
            .toList(),
        rewriter.rewrite(enabled),
        rewriter.rewrite(control),
        rewriter.rewrite(data),
        rewriter.rewrite(marked));
  }
}
