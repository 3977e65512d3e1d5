package alloy2tla.api;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.invariant.InvariantText;
import alloy2tla.checker.proof.Report;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.dash.Outline;
import alloy2tla.translator.eval.Observation;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes the result of one command, timed from when this object was made. */
final class Results {
  /** How long past the deadline a trace may still be explained. */
  private static final Duration EXPLAINING = Duration.ofMillis(200);

  private final Supplier<Program> program;
  private final Command command;
  private final Deadline deadline;
  private final long start = System.nanoTime();

  /** The verdict, from when it is known, with as much of its evidence as is ready. */
  private volatile Optional<Result> reached = Optional.empty();

  Results(Model model, Command command, Deadline deadline) {
    this(model::program, command, deadline);
  }

  /** For a search that reads the model anew: {@code program} gives the one that was decided. */
  Results(Supplier<Program> program, Command command, Deadline deadline) {
    this.program = program;
    this.command = command;
    this.deadline = deadline;
  }

  Result of(Problem problem, Decision decision) {
    return of(problem, decision, Records.engine(decision.method()));
  }

  Result of(Report report) {
    return of(report, Records.engine(report.decision().method()));
  }

  Result of(Problem problem, Decision decision, Result.Engine engine) {
    String subject =
        problem.heading().kind() == Heading.Kind.CHECK
            ? "the path to the bad state"
            : "the path to the goal";
    return of(
        problem,
        decision,
        engine,
        decision.stranded().stream()
            .map(
                path ->
                    new Result.Finding(
                        subject, "stranded", Range.NONE, Optional.of(shown(problem, path))))
            .toList());
  }

  Result of(Report report, Result.Engine engine) {
    Problem problem = report.problem();
    reach(problem, report.decision(), engine, List.of(), List.of());
    List<Result.Finding> findings =
        report.findings().stream()
            .map(
                each ->
                    new Result.Finding(
                        each.subject(),
                        each.status().name().toLowerCase(Locale.ROOT),
                        Records.range(each.span()),
                        each.evidence().map(instance -> shown(problem, instance))))
            .toList();
    return of(problem, report.decision(), engine, findings);
  }

  private Result of(
      Problem problem, Decision decision, Result.Engine engine, List<Result.Finding> findings) {
    decision
        .reason()
        .map(Records::reason)
        .filter(reason -> reason.code().equals("refused"))
        .ifPresent(
            refusal -> {
              throw new InvalidInputException("", refusal.message());
            });
    reach(problem, decision, engine, List.of(), findings);
    List<Trace> traces =
        decision.instances().stream().map(instance -> shown(problem, instance)).toList();
    return noting(
        reach(problem, decision, engine, traces, findings),
        traceNotes(
            problem,
            Stream.concat(decision.instances().stream(), decision.stranded().stream()).toList()));
  }

  private Result reach(
      Problem problem,
      Decision decision,
      Result.Engine engine,
      List<Trace> traces,
      List<Result.Finding> findings) {
    // A sweep ends at a scope other than the command's own.
    Result result =
        new Result(
            Records.command(problem.heading()),
            Verdict.valueOf(decision.verdict().name()),
            decision.reason().map(Records::reason),
            engine,
            stats(decision.stats()),
            traces,
            findings,
            Stream.concat(problem.notes().stream(), decision.notes().stream()).distinct().toList(),
            List.of(),
            decision.explanation());
    reached = Optional.of(result);
    return result;
  }

  static Result noting(Result result, List<String> notes) {
    return with(result, notes, result.proof());
  }

  static Result proving(Result result, InvariantText.Written invariant) {
    return with(result, List.of(invariant.note()), invariant.conjuncts());
  }

  private static Result with(Result result, List<String> notes, List<String> proof) {
    return new Result(
        result.command(),
        result.verdict(),
        result.reason(),
        result.engine(),
        result.stats(),
        result.traces(),
        result.findings(),
        Lists.concat(result.notes(), notes),
        proof,
        result.explanation());
  }

  /** The result of work that was cut short. A verdict that it had reached stands. */
  Result unknown(Reason reason) {
    Optional<Result> known = reached;
    if (known.isPresent()) {
      return noting(known.get(), List.of("not all the evidence is shown: " + reason.message()));
    }
    return new Result(
        command,
        Verdict.UNKNOWN,
        Optional.of(reason),
        Result.Engine.NONE,
        noStats(),
        List.of(),
        List.of(),
        List.of());
  }

  Exploration exploration(
      Problem problem, Optional<Outline> outline, alloy2tla.checker.engine.Exploration found) {
    Map<String, OptionalInt> taken = allTransitions(outline);
    taken.putAll(found.actions());
    if (outline.isPresent()) {
      // The chart's own transitions, without the step on which it stutters.
      taken.keySet().retainAll(allTransitions(outline).keySet());
    }
    return new Exploration(
        stats(found.stats()),
        found.reason().map(Records::reason),
        found.deadlock().map(instance -> Traces.of(problem, instance)),
        taken,
        outline.map(chart -> chart.stepsToStates(taken)).orElse(Map.of()),
        outline.map(chart -> chart.stepsToEvents(taken)).orElse(Map.of()),
        taken.entrySet().stream()
            .filter(
                each ->
                    found.complete()
                        ? each.getValue().isEmpty()
                        : found.neverTaken().contains(each.getKey()))
            .map(Map.Entry::getKey)
            .toList(),
        traceNotes(problem, found.deadlock().stream().toList()));
  }

  /** An exploration that never got under way. */
  Exploration unexplored(Optional<Outline> outline, Reason reason) {
    return new Exploration(
        noStats(),
        Optional.of(reason),
        Optional.empty(),
        allTransitions(outline),
        Map.of(),
        Map.of());
  }

  Stats stats(alloy2tla.checker.engine.Stats search) {
    return Records.stats(search, Duration.ofNanos(System.nanoTime() - start));
  }

  /** A verdict is worth more than its explanation, which may take as long as the replay did. */
  private Trace shown(Problem problem, Instance instance) {
    return Work.runOr(
        deadline,
        EXPLAINING,
        () -> Traces.ofSolution(problem, instance),
        unused -> Traces.of(problem, Observation.of(problem, instance)));
  }

  /** What the language has to say of the first trace of which it has anything to say. */
  private List<String> traceNotes(Problem problem, List<Instance> traces) {
    for (int i = 0; i < traces.size() && (i == 0 || !deadline.isPast()); i++) {
      Instance trace = traces.get(i);
      String which = traces.size() > 1 ? "in trace " + (i + 1) + ", " : "";
      List<String> notes =
          Work.runOr(
              deadline, EXPLAINING, () -> program.get().notes(problem, trace), unused -> List.of());
      if (!notes.isEmpty()) {
        return notes.stream().map(note -> which + note).toList();
      }
    }
    return List.of();
  }

  private Stats noStats() {
    return stats(alloy2tla.checker.engine.Stats.NONE);
  }

  private static Map<String, OptionalInt> allTransitions(Optional<Outline> outline) {
    Map<String, OptionalInt> none = new LinkedHashMap<>();
    outline.ifPresent(
        chart -> chart.transitions().forEach(each -> none.put(each.name(), OptionalInt.empty())));
    return none;
  }
}
