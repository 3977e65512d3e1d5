package alloy2tla.translator.core;

import alloy2tla.grammar.Span;
import java.util.List;
import java.util.stream.Stream;

/** What TLC is to look for in a {@link Machine}. */
public sealed interface Objective {
  Stream<Term> formulas();

  Objective rewritten(Rewriter rewriter);

  /** Any initial state: the machine is a static problem. */
  record Solution() implements Objective {
    @Override
    public Stream<Term> formulas() {
      return Stream.empty();
    }

    @Override
    public Objective rewritten(Rewriter rewriter) {
      return this;
    }
  }

  /** A reachable state that breaks a state formula, which becomes TLC's invariant. */
  record Violation(Constraint invariant) implements Objective {
    @Override
    public Stream<Term> formulas() {
      return Stream.of(invariant.formula());
    }

    @Override
    public Objective rewritten(Rewriter rewriter) {
      return new Violation(invariant.withFormula(rewriter.rewrite(invariant.formula())));
    }
  }

  /** An infinite trace that meets every condition. */
  record FairTrace(List<Fairness> conditions) implements Objective {
    public FairTrace {
      conditions = List.copyOf(conditions);
    }

    @Override
    public Stream<Term> formulas() {
      return conditions.stream().flatMap(each -> Stream.of(each.trigger(), each.response()));
    }

    @Override
    public Objective rewritten(Rewriter rewriter) {
      return new FairTrace(
          conditions.stream()
              .map(
                  each ->
                      new Fairness(
                          rewriter.bindings(each.indices()),
                          rewriter.rewrite(each.trigger()),
                          rewriter.rewrite(each.response()),
                          each.span()))
              .toList());
    }
  }

  /** The whole state graph, with formulas over a state or a step to be evaluated on it. */
  record Graph(List<Label> labels) implements Objective {
    public Graph {
      labels = List.copyOf(labels);
    }

    @Override
    public Stream<Term> formulas() {
      return labels.stream().map(Label::formula);
    }

    @Override
    public Objective rewritten(Rewriter rewriter) {
      return new Graph(
          labels.stream()
              .map(
                  each ->
                      new Label(
                          each.name(),
                          rewriter.bindings(each.indices()),
                          rewriter.rewrite(each.formula())))
              .toList());
    }
  }

  /**
   * For each value of the indices, which range over constant sets: if {@code trigger} holds
   * infinitely often, so does {@code response}. Both are formulas over at most one step.
   */
  record Fairness(List<Binding> indices, Term trigger, Term response, Span span) {
    public Fairness {
      indices = List.copyOf(indices);
    }
  }

  /**
   * A formula over at most one step, for each value of the indices, which range over constant sets.
   */
  record Label(String name, List<Binding> indices, Term formula) {
    public Label {
      indices = List.copyOf(indices);
    }
  }
}
