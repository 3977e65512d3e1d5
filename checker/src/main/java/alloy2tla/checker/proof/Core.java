package alloy2tla.checker.proof;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.checker.proof.Report.Finding;
import alloy2tla.checker.proof.Report.Status;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reducer;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * For a command with no solution, finds conjuncts that suffice to rule one out, and of which none
 * can be dropped. TLC gives no proof to read them from, so they are dropped on trial: in halves
 * first, which is quick when few are needed. Then the same is done with the declarations. Types and
 * scopes always stay.
 */
public final class Core {
  /** Without a conjunct the states may be far too many, so each trial has a limit of its own. */
  private static final Duration LEAST_TRIAL = Duration.ofSeconds(10);

  private static final int TRIAL_FACTOR = 10;

  private final Problem problem;
  private final Settings settings;
  private final Duration trialTime;
  private final Loosening loosening;
  private final List<Member> members = new ArrayList<>();

  /** The positions of the members that have not been dropped. */
  private final Set<Integer> kept = new TreeSet<>();

  private final List<Finding> findings = new ArrayList<>();

  /** What every trial looks for, besides the kept conjuncts of a {@code run}. */
  private Term goal = Terms.TRUE;

  private Stats stats = Stats.NONE;

  private Core(Problem problem, Settings settings, Duration firstTime) {
    this.problem = problem;
    this.settings = settings.aside();
    loosening = new Loosening(problem);
    trialTime = LEAST_TRIAL.plus(firstTime.multipliedBy(TRIAL_FACTOR));
  }

  /** Decides a problem, and if it has no solution, lists its core. */
  public static Report find(Problem problem, Settings settings) {
    return settings.withRunner(
        own -> {
          long start = System.nanoTime();
          Decision decision = Decider.decide(problem, own.withVacuity(false));
          if (!decision.isUnsat()) {
            return new Report(problem, decision, List.of());
          }
          if (problem.semantics() == Problem.Semantics.BRANCHING
              || problem.semantics() == Problem.Semantics.DEAD_END) {
            return new Report(
                problem,
                decision.plusNotes(
                    List.of(
                        "no core is given: with CTL or dead ends, dropping a fact can also remove"
                            + " solutions")),
                List.of());
          }
          return new Core(problem, own, Duration.ofNanos(System.nanoTime() - start))
              .report(decision);
        });
  }

  private Report report(Decision decision) {
    List<String> notes = new ArrayList<>();
    keep(loosening.members());
    keep(Member.ofFacts(problem));
    Decision factsAlone = trial(kept);
    if (factsAlone.isUnsat()) {
      notes.add(
          "the facts contradict each other at this scope, so this result says nothing about the"
              + " command; the core is that of the contradiction");
    } else if (problem.heading().kind() == Heading.Kind.RUN) {
      keep(Member.ofGoal(problem));
    } else {
      goal = problem.goal();
    }
    if (factsAlone.isUnknown()) {
      notes.add("it was not settled whether the facts alone have an instance");
    }
    int declared = loosening.members().size();
    shrink(IntStream.range(declared, members.size()).boxed().toList());
    shrink(IntStream.range(0, declared).boxed().toList());
    notes.add(summary());
    return new Report(
        problem, decision.withStats(decision.stats().plus(stats)).plusNotes(notes), findings);
  }

  private void keep(List<Member> more) {
    for (Member member : more) {
      kept.add(members.size());
      members.add(member);
    }
  }

  private void shrink(List<Integer> group) {
    if (group.isEmpty()) {
      return;
    }
    Set<Integer> rest = new TreeSet<>(kept);
    group.forEach(rest::remove);
    Decision without = trial(rest);
    if (without.isUnsat()) {
      kept.retainAll(rest);
    } else if (group.size() > 1) {
      shrink(group.subList(0, group.size() / 2));
      shrink(group.subList(group.size() / 2, group.size()));
    } else {
      // Later drops only weaken the rest, so this solution still shows the need.
      Member member = members.get(group.get(0));
      findings.add(
          new Finding(
              member.subject(),
              without.isSat() ? Status.NEEDED : Status.UNKNOWN,
              member.span(),
              without.instances().stream().findFirst()));
    }
  }

  private Decision trial(Set<Integer> positions) {
    Problem loose = loosening.loosened();
    // A language's reductions may lean on the facts that are gone.
    Problem weaker =
        loose
            .withFacts(
                loose.facts().stream().filter(fact -> fact.kind() != Constraint.Kind.FACT).toList())
            .withGoal(goal, problem.semantics())
            .withReducer(Reducer.NONE);
    for (int position : positions) {
      weaker = members.get(position).putBack().apply(weaker);
    }
    Decision decision =
        Decider.decide(weaker, settings.withDeadline(settings.deadline().share(0.5, trialTime)));
    stats = stats.plus(decision.stats());
    return decision;
  }

  private String summary() {
    long open = findings.stream().filter(finding -> finding.status() == Status.UNKNOWN).count();
    if (kept.isEmpty()) {
      return "no fact is needed: the types and the scope suffice";
    }
    int declared = loosening.members().size();
    long declarations = kept.stream().filter(position -> position < declared).count();
    return (kept.size() - declarations)
        + " of "
        + (members.size() - declared)
        + " conjuncts"
        + (declarations == 0 ? "" : " and " + declarations + " of " + declared + " declarations")
        + " suffice at this scope"
        + (open == 0
            ? ", and none of them can be dropped"
            : "; the set may not be minimal, as the search without "
                + open
                + " of them was cut short");
  }
}
