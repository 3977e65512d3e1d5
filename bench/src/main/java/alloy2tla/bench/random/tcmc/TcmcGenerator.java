package alloy2tla.bench.random.tcmc;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.bench.random.Choices;
import alloy2tla.bench.random.Generator;
import alloy2tla.bench.random.Outcome;
import alloy2tla.bench.random.routes.CrossCheck;
import alloy2tla.checker.engine.Decision.Verdict;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Random TCMC models. The Analyzer judges each command, with a scope that holds all the states and
 * the model's predicate {@code whole} as a fact.
 */
public final class TcmcGenerator implements Generator {
  /**
   * CTL for the Analyzer, in place of the module. {@code live} has the starts of paths that count.
   */
  private static final String OPERATORS =
      """
      one sig Kripke { starts: some State, moves: State -> State, fair: set State }
      fun initialState: set State { Kripke.starts }
      fun nextState: State -> State { Kripke.moves }
      fun fc: set State { Kripke.fair }
      fun eg[f: set State]: set State {
        let r = nextState & f -> f | { s: f | some t: s.*r & fc | t in t.^r }
      }
      fun ex[f: set State]: set State { nextState.(f & live) }
      fun eu[f, g: set State]: set State { State & *(f <: nextState).(g & live) }
      fun ef[f: set State]: set State { eu[State, f] }
      fun ax[f: set State]: set State { State - ex[State - f] }
      fun af[f: set State]: set State { State - eg[State - f] }
      fun ag[f: set State]: set State { State - ef[State - f] }
      fun au[f, g: set State]: set State { af[g] - eu[State - g, State - f - g] }
      fun not_[f: set State]: set State { State - f }
      fun imp_[f, g: set State]: set State { State - f + g }
      pred ctl_mc[f: set State] { initialState in f }
      pred ctlfc_mc[f: set State] { initialState in f }
      fact { whole }
      """;

  private static final String FAIR_PATHS = "fun live: set State { eg[State] }\n";
  private static final String ALL_PATHS = "fun live: set State { State }\nfact { fc = State }\n";

  @Override
  public String model(long seed) {
    return new RandomSystem(Choices.fromSeed(seed)).text();
  }

  @Override
  public List<Outcome> run(String model, Tlc tlc) {
    Program program = Programs.load(Source.of("random.als", model));
    CrossCheck routes = new CrossCheck(tlc);
    List<Outcome> outcomes = new ArrayList<>();
    try {
      Analyzer analyzer = Analyzer.load(Path.of("random.als"), standalone(model), false);
      for (Heading command : program.commands()) {
        Problem problem = program.problem(command.index());
        // A model that is read as static Alloy makes no claim about the whole system.
        outcomes.add(
            problem.semantics() == Problem.Semantics.STATIC
                ? Outcome.unknown(command.label(), "read as static")
                : judged(routes.check(command.label(), () -> problem), analyzer, command.index()));
      }
    } catch (AnalyzerException refused) {
      throw new IllegalStateException(refused);
    }
    return outcomes;
  }

  private static Outcome judged(Outcome outcome, Analyzer analyzer, int index)
      throws AnalyzerException {
    if (outcome.verdict() == Verdict.UNKNOWN) {
      return outcome;
    }
    Verdict right =
        analyzer.solve(index, Analyzer.FOR_EVER).isPresent() ? Verdict.SAT : Verdict.UNSAT;
    return outcome.plusDisagreements(
        right == outcome.verdict() ? List.of() : List.of("the Analyzer says " + right));
  }

  private static String standalone(String model) {
    return model.substring(model.indexOf('\n'))
        + OPERATORS
        + (model.startsWith("open ctlfc") ? FAIR_PATHS : ALL_PATHS);
  }
}
