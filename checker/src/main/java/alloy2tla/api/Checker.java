package alloy2tla.api;

import alloy2tla.analyzer.InstanceReader;
import alloy2tla.checker.compare.Comparer;
import alloy2tla.checker.compare.InstanceCheck;
import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Jobs;
import alloy2tla.checker.engine.tlc.LocalRun;
import alloy2tla.checker.invariant.InvariantText;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.checker.portfolio.Table;
import alloy2tla.checker.proof.Core;
import alloy2tla.checker.proof.Induction;
import alloy2tla.checker.proof.Report;
import alloy2tla.checker.proof.Sweep;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.eval.Observation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Decides the commands of models. TLC runs in child JVMs that it keeps for reuse until it is
 * closed. Any number of threads may share one. To cancel a call, interrupt its thread.
 *
 * <p>Each method throws {@link InvalidInputException} if the command is at fault, as with a scope
 * that leaves a signature out. Any unchecked exception from outside this package is a fault of
 * alloy2tla.
 */
public final class Checker implements AutoCloseable {
  /** The reasons for which a search is unknown because it was asked to be. */
  private static final Set<String> ASKED_FOR = Set.of("depth", "bounded", "cancelled");

  private final Tlc tlc = new Tlc();

  /**
   * Starts TLC in the background if these options are sure to need it, so that it warms up while a
   * model is loaded. Optional.
   */
  public void prepare(Options options) {
    if (Table.alwaysRunsTlc(options.start())) {
      tlc.prepare(Jobs.limits(options.start()));
    }
  }

  /** Decides a command. Each of our traces has been replayed against the model. */
  public Result check(Model model, Command command, Options options) {
    Results results = new Results(model, command, options.deadline());
    Result result =
        search(
            model,
            command,
            options,
            (problem, settings) ->
                Results.noting(
                    decide(model, problem, settings.withSubject(model.subject(command)), results),
                    LocalRun.notes(problem, settings)),
            results::unknown);
    if (!options.fallsBack()
        || result.reason().stream().allMatch(reason -> ASKED_FOR.contains(reason.code()))) {
      return result;
    }
    if (!model.isAlloy() || model.options().scope().isPresent()) {
      return Results.noting(
          result,
          List.of(
              "the Analyzer reads only Alloy models, with the scopes that are written in them"));
    }
    Fallback fallback =
        new Fallback(model.program(), model.file(), model.wholeText(), model.options());
    return Work.runOr(
        options.deadline(),
        () -> fallback.answer(result, results, options.timeout()),
        why ->
            Results.noting(result, List.of("the Analyzer gave no answer either: " + why.code())));
  }

  private static Result decide(Model model, Problem problem, Settings settings, Results results) {
    Decision decision = Decider.decide(problem, settings);
    Result result = results.of(problem, decision);
    return decision
        .proof()
        .map(
            proof ->
                InvariantText.of(
                    proof, model.program(), model.withProperties(), problem, settings.deadline()))
        .map(invariant -> Results.proving(result, invariant))
        .orElse(result);
  }

  /**
   * Tests a safety goal on random walks, each as long as the options' depth. A walk can show that a
   * solution exists, but never that none does.
   */
  public Result simulate(Model model, Command command, Options options, long seed, long walks) {
    Results results = new Results(model, command, options.deadline());
    return locally(
        "the simulation",
        model,
        command,
        options,
        results,
        (problem, settings) ->
            results.of(
                problem,
                Decider.simulate(problem, settings, seed, walks),
                Result.Engine.SIMULATOR));
  }

  /**
   * Asks whether the invariant of a {@code check} holds initially, and whether each action keeps it
   * from any state that has it. {@code UNSAT} proves the check. With {@code SAT}, a finding shows
   * the failing step, which may start in a state that cannot be reached.
   */
  public Result checkInductive(Model model, Command command, Options options) {
    Results results = new Results(model, command, options.deadline());
    return locally(
        "the inductive check",
        model,
        command,
        options,
        results,
        (problem, settings) ->
            results.of(Induction.check(problem, settings), Result.Engine.INDUCTION));
  }

  /**
   * Decides a command. If it has no solution, the findings are a minimal set of conjuncts that
   * rules one out.
   */
  public Result findCore(Model model, Command command, Options options) {
    Results results = new Results(model, command, options.deadline());
    return locally(
        "the search for a core",
        model,
        command,
        options,
        results,
        (problem, settings) -> results.of(Core.find(problem, settings)));
  }

  /**
   * Decides a command at the scopes from 1 to {@code largest}, within one time limit. The result is
   * that of the first scope with a solution or no answer, or else of the largest.
   */
  public Result sweep(Model model, Command command, int largest, Options options) {
    List<Program> tried = new ArrayList<>();
    Results results = new Results(() -> Lists.last(tried), command, options.deadline());
    IntFunction<Optional<Problem>> atScope =
        size -> {
          try {
            tried.add(model.inScope(ScopeText.at(command.scope(), size)));
            return Optional.of(Lists.last(tried).problem(command.index()));
          } catch (InvalidModelException tooSmall) {
            if (size == largest) {
              throw tooSmall;
            }
            return Optional.empty();
          }
        };
    Settings settings = options.start().withTlc(tlc);
    return Work.search(
        settings,
        () -> {
          Report report = Sweep.run(atScope, largest, settings);
          return Results.noting(results.of(report), LocalRun.notes(report.problem(), settings));
        },
        results::unknown);
  }

  /** Searches the finite traces of a model in the scope of a command, whatever its goal. */
  public Exploration explore(Model model, Command command, Options options) {
    Settings settings = options.start().withTlc(tlc);
    Results results = new Results(model, command, options.deadline());
    return Work.runOr(
        settings.deadline(),
        () -> {
          // An Alloy command may hold the behaviour, as a premise.
          Problem problem =
              model.isAlloy()
                  ? model.program().problem(command.index())
                  : model.program().behaviour(command.index());
          // The trace to a dead end takes a search of its own.
          Settings first =
              problem.semantics() == Problem.Semantics.DEAD_END
                  ? settings.withDeadline(settings.deadline().withReserve())
                  : settings;
          return results.exploration(problem, model.outline(), Decider.explore(problem, first));
        },
        reason -> results.unexplored(model.outline(), reason));
  }

  /**
   * Decides a command with our engines and with the Analyzer, and has each judge the other's
   * instance. The time limit is for each of those four.
   *
   * @param against an Alloy 6 form of the model, for the Analyzer to read in its place
   */
  public Comparison compare(Model model, Command command, Optional<Path> against, Options options) {
    LoadOptions loading = model.options();
    if (against.isEmpty() && !model.isAlloy()) {
      throw new InvalidInputException(
          model.file().toString(),
          "the Analyzer cannot read this model, so it needs an Alloy 6 form to compare against");
    }
    if (loading.scope().isPresent() || loading.hasDashOptions()) {
      throw new InvalidInputException(
          "",
          "the Analyzer reads the commands as they are written, so a comparison takes no other"
              + " scope, assumption or fairness");
    }
    Deadline deadline =
        options
            .timeout()
            .map(limit -> Deadline.after(limit.multipliedBy(4)))
            .orElse(Deadline.NEVER);
    return Work.runOr(
        deadline,
        () -> {
          Comparer comparer =
              new Comparer(
                  model.program(),
                  against.map(Source::read).orElse(model.source()),
                  model.properties(),
                  against.isEmpty(),
                  loading.noOverflow(),
                  loading.recursion());
          return Records.comparison(
              comparer.compare(
                  command.index(),
                  options.start().withTlc(tlc).withVacuity(false),
                  options.timeout()));
        },
        reason -> {
          Comparison.Side none =
              new Comparison.Side(Verdict.UNKNOWN, Duration.ZERO, reason.message());
          return new Comparison(command, none, none, Comparison.Agreement.UNDECIDED, "");
        });
  }

  /**
   * Whether a trace is one of the model's, in the scope of a command. The command's goal is not
   * required.
   */
  public Conformance conforms(Model model, Command command, Trace trace, Options options) {
    return conforms(model, command, options, problem -> Traces.observation(problem, trace));
  }

  /** As for a trace, of an instance in the Analyzer's XML. */
  public Conformance conforms(Model model, Command command, Path alloyXml, Options options) {
    return conforms(
        model,
        command,
        options,
        unused -> {
          try {
            return InstanceReader.read(TextFiles.read(alloyXml));
          } catch (IOException malformed) {
            throw new InvalidInputException(
                alloyXml.toString(), "cannot read the instance: " + malformed.getMessage());
          }
        });
  }

  private Conformance conforms(
      Model model, Command command, Options options, Function<Problem, Observation> given) {
    return search(
        model,
        command,
        options,
        (problem, settings) ->
            Records.conformance(
                InstanceCheck.of(problem, given.apply(problem), settings.withVacuity(false))),
        reason ->
            new Conformance(
                Conformance.Status.UNKNOWN, reason.message(), Range.NONE, OptionalInt.empty()));
  }

  /**
   * Works for a server, search after search, until none has been there for as long as {@code
   * patience}.
   *
   * @throws InvalidInputException if the keys are unreadable, or not the server's
   * @throws UndecidedException if no server came, or this worker failed
   */
  public void work(Server server, Options options, Duration patience, Runnable onSearchDone) {
    Outcome outcome =
        tlc.work(server.network(), Jobs.limits(options.start()), patience, onSearchDone);
    if (outcome.ending() == Outcome.Ending.REFUSED) {
      throw new InvalidInputException("", outcome.message());
    }
    if (outcome.ending() != Outcome.Ending.COMPLETE) {
      throw new UndecidedException(
          new Reason(
              outcome.ending() == Outcome.Ending.TIME ? "timeout" : "limit", outcome.message()));
    }
  }

  @Override
  public void close() {
    tlc.close();
  }

  /** A search that takes no checkpoint and no server, and says so if it was given one. */
  private Result locally(
      String name,
      Model model,
      Command command,
      Options options,
      Results results,
      BiFunction<Problem, Settings, Result> search) {
    return Results.noting(
        search(model, command, options, search, results::unknown),
        LocalRun.notes(name, options.start()));
  }

  private <T> T search(
      Model model,
      Command command,
      Options options,
      BiFunction<Problem, Settings, T> search,
      Function<Reason, T> otherwise) {
    Settings settings = options.start().withTlc(tlc);
    return Work.search(
        settings,
        () -> search.apply(model.program().problem(command.index()), settings),
        otherwise);
  }
}
