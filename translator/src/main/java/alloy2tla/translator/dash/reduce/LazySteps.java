package alloy2tla.translator.dash.reduce;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.step.Behaviour;
import alloy2tla.translator.dash.step.Move;
import alloy2tla.translator.dash.step.Operator;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import alloy2tla.translator.dash.step.StepParts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A chart's small step with inputs read on demand. In their place the state holds the values that
 * they are known not to have, and stands for the snapshots with any of the others.
 *
 * <p>An unstable state stands only for those in which some transition can follow. Which one is left
 * open, since the next step shows it by being taken.
 */
final class LazySteps {
  /** What is known of the inputs. Without big steps it lasts for no longer than a step. */
  static final Relation EXCLUDED = new Relation("_inputs_excluded", "_inputs_excluded", 1, true);

  private final Snapshot snapshot;
  private final StepParts parts;
  private final Inputs inputs;
  private final Reader reader;

  LazySteps(Snapshot snapshot, StepParts parts, Inputs inputs, Reader reader) {
    this.snapshot = snapshot;
    this.parts = parts;
    this.inputs = inputs;
    this.reader = reader;
  }

  /** What the current state knows. */
  Exclusions known() {
    return remembers() ? Exclusions.among(EXCLUDED, inputs.all()) : Exclusions.NONE;
  }

  boolean remembers() {
    return parts.ending().isPresent() && !inputs.all().isEmpty();
  }

  /**
   * The small step.
   *
   * @param othersStay that the inputs which are still state keep their values
   */
  Term smallStep(Term othersStay) {
    Optional<Endings> endings = parts.ending().map(ending -> new Endings(ending, othersStay));
    List<Term> steps = new ArrayList<>();
    for (Move move : parts.moves()) {
      Term body =
          endings
              .map(each -> each.step(move))
              .orElseGet(
                  () ->
                      Terms.and(
                          reader.test(Terms.and(move.enabled(), move.data()), known()),
                          move.control()));
      steps.add(move.forSome(move.action(body).call()));
    }
    Term stable = parts.ending().map(StepParts.Ending::isStable).orElse(Terms.TRUE);
    steps.add(
        Behaviour.stutter(
                Terms.and(
                    stable, reader.test(parts.idle(), known()), parts.stay(), remember(Terms.NONE)))
            .call());
    return Operator.of("_small_step", List.of(), Terms.or(steps), snapshot.chart().root().span())
        .call();
  }

  private Term remember(Term excluded) {
    return remembers() ? Terms.equal(Terms.primed(EXCLUDED), excluded) : Terms.TRUE;
  }

  /** The two ways to end a small step, each defined once. */
  private final class Endings {
    private final Variable learnt = Variable.relation("excluded", 1);
    private final StepParts.Ending ending;
    private final boolean closeReadsKnown;
    private final Operator close;
    private final Operator goOn;

    Endings(StepParts.Ending ending, Term othersStay) {
      this.ending = ending;
      Exclusions known = Exclusions.among(learnt, inputs.all());
      List<Variable> parameters = Lists.append(ending.marked(), learnt);
      Span span = snapshot.chart().root().span();
      Predicate<Input> isOld = input -> input.endsStepsByOldValue(snapshot.semantics());
      closeReadsKnown = inputs.readBy(ending.isOver()).stream().anyMatch(isOld);
      Term over =
          reader.readAhead(
              ending.isOver(),
              known.about(isOld),
              found -> remember(found.about(isOld.negate()).atoms()));
      close = Operator.of("_end_big_step", parameters, Terms.and(ending.close(), over), span);

      Term follows =
          Terms.or(
              Terms.conjuncts(Substitution.exposed(ending.isOver())).stream()
                  .map(blocked -> reader.test(Terms.not(blocked), known))
                  .toList());
      goOn =
          Operator.of(
              "_continue_big_step",
              parameters,
              Terms.and(
                  ending.goOn(),
                  othersStay,
                  follows,
                  remember(Terms.intersection(learnt, stillRead()))),
              span);
    }

    Term step(Move move) {
      Function<Operator, Function<Exclusions, Term>> ends =
          end -> found -> end.call(Lists.append(move.marked(), found.atoms()));
      if (closeReadsKnown
          || inputs.readBy(move.enabled()).isEmpty()
          || !inputs.readBy(move.data()).isEmpty()) {
        return reader.read(
            Terms.and(move.enabled(), move.data()),
            known(),
            found ->
                Terms.and(
                    move.control(),
                    Terms.or(ends.apply(close).apply(found), ends.apply(goOn).apply(found))));
      }
      // The end of the big step forgets how the guard was met, so it is worked out just once.
      return Terms.and(
          reader.test(move.enabled(), known()),
          move.data(),
          move.control(),
          Terms.or(
              ends.apply(close).apply(Exclusions.NONE),
              reader.read(move.enabled(), known(), ends.apply(goOn))));
    }

    /**
     * The values of the inputs that a transition may yet read in this big step. The rest are
     * forgotten.
     */
    private Term stillRead() {
      Register used = snapshot.register(Register.Kind.USED);
      Map<Term, Set<Input>> unless = new LinkedHashMap<>();
      for (Move move : parts.moves()) {
        State blocker = snapshot.marks().region(move.transition());
        Term blocked =
            blocker.level() > 0
                ? Terms.FALSE
                : Terms.in(
                    used.atom(blocker),
                    ending.marked().get(used.relations().indexOf(used.relation(blocker))));
        unless
            .computeIfAbsent(blocked, key -> new LinkedHashSet<>())
            .addAll(inputs.readBy(Terms.and(move.enabled(), move.data())));
      }
      return Terms.union(
          unless.entrySet().stream()
              .map(each -> Terms.conditional(each.getKey(), Terms.NONE, valuesOf(each.getValue())))
              .toList());
    }

    private Term valuesOf(Set<Input> some) {
      Term atoms =
          Terms.union(some.stream().map(input -> input.atoms(input.everything())).toList());
      return some.isEmpty()
          ? atoms
          : Operator.of("_input_values", List.of(), atoms, Span.NONE).call();
    }
  }
}
