package alloy2tla.translator.core;

import alloy2tla.grammar.Span;
import java.util.List;

/** What TLC is to look for in a {@link Machine}. */
public sealed interface Objective {
  /** Any initial state: the machine is a static problem. */
  record Solution() implements Objective {}

  /** A reachable state that breaks a state formula, which becomes TLC's invariant. */
  record Violation(Constraint invariant) implements Objective {}

  /** An infinite trace that meets every condition. */
  record FairTrace(List<Fairness> conditions) implements Objective {
    public FairTrace {
      conditions = List.copyOf(conditions);
    }
  }

  /** The whole state graph, with formulas over a state or a step to be evaluated on it. */
  record Graph(List<Label> labels) implements Objective {
    public Graph {
      labels = List.copyOf(labels);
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
