package alloy2tla.api;

import alloy2tla.checker.step.Expressions;
import alloy2tla.checker.step.Moves;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.eval.AtomMatching;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.eval.Observation;
import alloy2tla.translator.eval.Value.OfRelation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Steps through a model by hand, under the facts and the premises of a command. It holds a trace
 * and a position in it, needs no TLC, and is for one thread.
 *
 * <p>Expressions are Alloy's, and may name the atoms of the trace, as in {@code Node$0.inbox}. A
 * method that takes one throws {@link InvalidInputException} if it has an error.
 */
public final class Stepper {
  private final Model model;
  private final Command command;
  private final Problem problem;
  private final Moves moves;
  private final Random random;
  private Instance instance = Moves.NONE;
  private int position = -1;
  private List<Instance> offered = List.of();

  /**
   * The ways to go on from a position, each as the trace that it leads to.
   *
   * @param all whether there is no other; if there is, these are a random sample
   */
  public record Choices(List<Trace> traces, boolean all) {}

  Stepper(Model model, Command command, long seed) {
    this.model = model;
    this.command = command;
    this.problem = model.program().problem(command.index());
    this.moves = new Moves(problem);
    this.random = new Random(seed);
  }

  /** The index of the current state; -1 before the first. A static instance has the one state 0. */
  public int position() {
    return position;
  }

  /** The number of states. */
  public int length() {
    return instance.equals(Moves.NONE) ? 0 : Math.max(1, instance.states().size());
  }

  /** The whole trace, if it has started. */
  public Optional<Trace> trace() {
    return length() == 0 ? Optional.empty() : Optional.of(Work.run(() -> shown(instance)));
  }

  /** Replaces the trace by a saved one of the same command, and goes to its last state. */
  public void open(Trace trace) {
    instance =
        Work.run(
            () -> {
              try {
                return moves.follow(
                    AtomMatching.renamed(problem, Traces.observation(problem, trace)));
              } catch (AtomMatching.Misfit | Moves.Forbidden refused) {
                throw new InvalidInputException(
                    "", "the trace is not one of " + model.file() + ": " + refused.getMessage());
              }
            });
    goTo(length() - 1);
  }

  public void goTo(int state) {
    Objects.checkIndex(state + 1, length() + 1);
    position = state;
    offered = List.of();
  }

  /** Up to {@code most} next states that meet a formula, or any formula if the text is blank. */
  public Choices choices(String condition, int most) {
    return Work.run(
        () -> {
          Moves.Found found =
              moves.after(
                  Moves.prefix(instance, position + 1),
                  condition.isBlank() ? Terms.TRUE : formula(condition),
                  most,
                  random);
          // Traces that differ only in hidden relations, or in which unused atoms they leave out,
          // look alike.
          Map<Trace, Instance> distinct = new LinkedHashMap<>();
          found.traces().forEach(each -> distinct.putIfAbsent(shown(each), each));
          offered = List.copyOf(distinct.values());
          return new Choices(List.copyOf(distinct.keySet()), found.all());
        });
  }

  /** Takes one of the last {@link #choices}. What followed the position in the trace is dropped. */
  public void take(int choice) {
    instance = offered.get(choice);
    goTo(position + 1);
  }

  /** The value of an expression or formula in the current state, as text. */
  public String evaluate(String expression) {
    return reading(
        () -> {
          var value = evaluator().value(term(expression), position);
          return (value instanceof OfRelation relation ? names().value(relation.tuples()) : value)
              .toString();
        });
  }

  /** Why a formula is false in the current state; nothing if it is true. */
  public Optional<Cause> why(String formula) {
    return reading(() -> cause(formula(formula), position));
  }

  /** Why the command's formula is false of the whole trace; nothing if it is true. */
  public Optional<Cause> why() {
    if (problem.semantics() == Problem.Semantics.BRANCHING
        || problem.semantics() == Problem.Semantics.DEAD_END) {
      throw new InvalidInputException("", "this command speaks of more than one trace");
    }
    return reading(
        () ->
            cause(
                command.kind() == Command.Kind.CHECK ? Terms.not(problem.goal()) : problem.goal(),
                0));
  }

  private Optional<Cause> cause(Term formula, int state) {
    return evaluator().failure(formula, state).map(failure -> Traces.cause(failure, names()));
  }

  private <T> T reading(Supplier<T> work) {
    if (position < 0) {
      throw new InvalidInputException("", "there is no state yet");
    }
    try {
      return Work.run(work);
    } catch (IllegalArgumentException beyondTheTrace) {
      throw new InvalidInputException("", String.valueOf(beyondTheTrace.getMessage()));
    }
  }

  private Term formula(String text) {
    Term term = term(text);
    if (term.sort() != Sort.FORMULA) {
      throw new InvalidInputException("", "a formula is needed, and this is not one: " + text);
    }
    return term;
  }

  private Term term(String text) {
    return Expressions.of(
        model.program(), command.index(), text, length() == 0 ? Map.of() : names().named());
  }

  private Trace shown(Instance trace) {
    return Traces.of(problem, moves.visible(trace));
  }

  private AtomNames names() {
    return new AtomNames(problem, Observation.of(problem, instance));
  }

  private Evaluator evaluator() {
    return new Evaluator(problem.universe(), instance);
  }
}
