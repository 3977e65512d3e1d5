package alloy2tla.checker.invariant;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Proof;
import alloy2tla.grammar.Source;
import alloy2tla.sat.circuit.TooLargeException;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.ground.Grounding;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Writes a proof in the model's names. The text is said to be fit to paste back only once it has
 * been resolved again, and new solvers have found that what it then means is inductive.
 */
public final class InvariantText {
  private static final Duration TO_SHORTEN = Duration.ofSeconds(10);
  private static final long CAPACITY = 4_000_000;

  private final Problem problem;
  private final List<Source> sources;
  private final Deadline deadline;
  private final Names names;
  private final Automaton automaton;
  private final Grounding grounding;

  /** An invariant, and a note on what can be done with it or on why it has no conjuncts. */
  public record Written(List<String> conjuncts, String note) {}

  private InvariantText(
      Program program, List<Source> sources, Problem original, Deadline deadline) {
    this.sources = sources;
    this.deadline = deadline;
    automaton = Machines.prefixes(original);
    // Lemmas may speak of the monitors too.
    problem =
        original
            .withUniverse(automaton.machine().universe())
            .withDeclarations(automaton.machine().declarations());
    names = new Names(program, problem);
    grounding = new Grounding(automaton.machine(), CAPACITY, this::poll);
  }

  /**
   * Writes the proof of one of a program's problems.
   *
   * @param sources the files that the command may be written in
   */
  public static Written of(
      Proof proof, Program program, List<Source> sources, Problem problem, Deadline deadline) {
    try {
      return new InvariantText(program, sources, problem, deadline).write(proof);
    } catch (TooLargeException tooLarge) {
      return none("it is too large to quantify; try a smaller scope");
    } catch (CancellationException late) {
      return none("time ran out while it was being written");
    }
  }

  private static Written none(String why) {
    return new Written(List.of(), "there is no invariant to show: " + why);
  }

  private Written write(Proof proof) {
    Lemmas lemmas =
        new Lemmas(problem.universe(), new Signatures(problem.views()), grounding::tuples);
    Reduction reduction = new Reduction(lemmas, prover());
    if (!reduction.adopt(
        proof.excluded().stream().flatMap(cube -> lemmas.of(cube).stream()).distinct().toList())) {
      return none("it does not stay inductive when it is quantified");
    }
    Deadline enough = deadline.share(0.5, TO_SHORTEN);
    reduction.improve(() -> !enough.isPast());
    List<String> conjuncts =
        reduction.kept().stream().map(lemma -> LemmaText.of(problem, names, lemma)).toList();

    Prover judge = prover();
    Optional<String> assertion =
        Assertion.guesses(problem, sources)
            .filter(
                text ->
                    claim(judge, text).filter(each -> judge.isSafety(each, this::poll)).isPresent())
            .findFirst();
    Optional<String> obstacle = obstacle(reduction.kept(), conjuncts, judge);
    return new Written(
        Lists.concat(assertion.stream().toList(), conjuncts),
        note(assertion.isPresent(), conjuncts.isEmpty(), obstacle));
  }

  private String note(boolean whole, boolean noLemmas, Optional<String> obstacle) {
    String property =
        problem.heading().kind() == Heading.Kind.CHECK
            ? "the assertion"
            : "the negation of the goal";
    if (obstacle.isPresent()) {
      String part =
          noLemmas
              ? property + " is inductive by itself"
              : whole ? "the invariant is inductive" : "the invariant also includes " + property;
      return part + ", but --inductive cannot check it: " + obstacle.get();
    }
    if (whole) {
      return "to check the invariant, put its lines in `check { always { ... } }` with the same"
          + " scope, and use --inductive";
    }
    return noLemmas
        ? property + " is inductive by itself"
        : "the invariant also includes "
            + property
            + ": to check it, add its lines to that formula under `always`, and use --inductive";
  }

  /** Why the conjuncts cannot be pasted back, if they cannot. */
  private Optional<String> obstacle(List<Lemma> lemmas, List<String> conjuncts, Prover judge) {
    List<Relation> needed = new ArrayList<>();
    automaton.machine().declarations().stream()
        .map(Declaration::relation)
        .filter(Relation::variable)
        .forEach(needed::add);
    needed.addAll(Reads.of(automaton.target()).relations());
    lemmas.forEach(lemma -> lemma.literals().forEach(literal -> needed.add(literal.relation())));
    ChartWords chart = new ChartWords(names);
    List<String> unnamed =
        needed.stream()
            .distinct()
            .filter(relation -> !chart.isControl(relation))
            .map(names::of)
            .filter(name -> name.startsWith("$") || names.meaning(name).isEmpty())
            .sorted()
            .toList();
    if (!unnamed.isEmpty()) {
      return Optional.of("a command cannot name " + String.join(", ", unnamed));
    }
    List<Prover.Claim> claims =
        conjuncts.stream().flatMap(text -> claim(judge, text).stream()).toList();
    if (claims.size() < conjuncts.size()) {
      return Optional.of("some of its names cannot be written in a command");
    }
    boolean inductive =
        claims.stream().allMatch(claim -> judge.follows(claim, claims))
            && judge.support(claims).isPresent();
    return inductive
        ? Optional.empty()
        : Optional.of("the text is a guide only, since Alloy gives it another meaning");
  }

  private Optional<Prover.Claim> claim(Prover prover, String text) {
    return names
        .meaning(text)
        .filter(term -> term.sort() == Sort.FORMULA && Reads.of(term).isAboutOneState())
        .map(prover::claim);
  }

  private Prover prover() {
    Term given = problem.reducer().wellFormed();
    return new Prover(grounding, automaton.target(), given, this::poll);
  }

  private void poll() {
    if (deadline.isPast() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
