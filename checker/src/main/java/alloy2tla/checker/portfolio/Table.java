package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Engine;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.sat.SatEngines;
import alloy2tla.checker.engine.tlc.TlcEngine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.util.List;
import java.util.function.Function;

/** Which engines run for which kind of question, and when each starts. */
public final class Table {
  /** One engine's part in a question. */
  record Entry(Method method, Start start) {}

  /** The kinds of question, each with its engines under {@code auto}. */
  enum Question {
    STATIC(entry(Method.SAT, Start.AT_ONCE), entry(Method.TLC, Start.LAST)),
    LINEAR(
        entry(Method.BOUNDED, Start.AT_ONCE),
        entry(Method.IC3, Start.AT_ONCE),
        entry(Method.TLC, Start.SOON)),
    TO_A_DEPTH(entry(Method.BOUNDED, Start.AT_ONCE), entry(Method.TLC, Start.SOON)),
    SEVERAL_TRACES(entry(Method.TLC, Start.AT_ONCE)),
    DEAD_ENDS(entry(Method.TLC, Start.AT_ONCE)),
    CTL(entry(Method.TLC, Start.AT_ONCE)),
    EXPLORATION(
        entry(Method.TLC, Start.AT_ONCE),
        entry(Method.BOUNDED, Start.IF_STUCK),
        entry(Method.IC3, Start.IF_STUCK));

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Entry> entries;

    Question(Entry... entries) {
      this.entries = List.of(entries);
    }

    static Question of(Problem problem, Settings settings) {
      return switch (problem.semantics()) {
        case STATIC -> STATIC;
        case DEAD_END -> DEAD_ENDS;
        case BRANCHING -> CTL;
        case INFINITE, FINITE -> {
          if (settings.instances() > 1) {
            yield SEVERAL_TRACES;
          }
          yield settings.depth().isPresent() ? TO_A_DEPTH : LINEAR;
        }
      };
    }

    /** What a message calls the question. */
    String subject() {
      return switch (this) {
        case STATIC -> "a static command";
        case LINEAR -> "a command about traces";
        case TO_A_DEPTH -> "a search with a depth limit";
        case SEVERAL_TRACES -> "a search for several traces";
        case DEAD_ENDS -> "a search for dead ends";
        case CTL -> "CTL beyond reachability";
        case EXPLORATION -> "an exploration";
      };
    }
  }

  private Table() {}

  private static Entry entry(Method method, Start start) {
    return new Entry(method, start);
  }

  /**
   * Whether these settings have TLC run on every command, so that its JVM is worth starting early.
   */
  public static boolean alwaysRunsTlc(Settings settings) {
    return settings.engine() == Settings.Choice.TLC
        || (settings.engine() == Settings.Choice.AUTO
            && (settings.crossCheck() || settings.encoding() == Settings.Encoding.PLAIN));
  }

  /** The engines for a question. There are none if the user asks SAT for what only TLC does. */
  static List<Entry> entries(Question question, Problem problem, Settings settings) {
    Settings.Choice choice =
        settings.engine() == Settings.Choice.AUTO && keepsToTlc(problem, settings)
            ? Settings.Choice.TLC
            : settings.engine();
    if (choice == Settings.Choice.AUTO && !settings.crossCheck()) {
      return question.entries;
    }
    return question.entries.stream()
        .map(Entry::method)
        .filter(
            method -> choice != (method == Method.TLC ? Settings.Choice.SAT : Settings.Choice.TLC))
        .map(method -> entry(method, Start.AT_ONCE))
        .toList();
  }

  /** The engines of one command. Those on the SAT solver share a grounding. */
  static Function<Method, Engine> engines(Problem problem) {
    SatEngines sat = SatEngines.of(problem);
    return method ->
        switch (method) {
          case TLC -> new TlcEngine();
          case SAT -> sat.statics();
          case BOUNDED -> sat.bounded();
          case IC3 -> sat.ic3();
        };
  }

  /** Whether the user has asked for something that only TLC would do. */
  private static boolean keepsToTlc(Problem problem, Settings settings) {
    boolean temporal = problem.semantics() != Problem.Semantics.STATIC;
    boolean tuned =
        settings.encoding() == Settings.Encoding.PLAIN
            || (temporal
                && (settings.configs() == Settings.Configs.SAT
                    || settings.cycles() == Settings.Cycles.TLC));
    return (tuned && !settings.crossCheck()) || isSavedOrServed(problem, settings);
  }

  /** TLC saves and serves only a search for a state, and serves it only without a depth limit. */
  private static boolean isSavedOrServed(Problem problem, Settings settings) {
    boolean asked =
        settings.checkpoint().isPresent()
            || (settings.serve().isPresent() && settings.depth().isEmpty());
    boolean linear =
        problem.semantics() == Problem.Semantics.INFINITE
            || problem.semantics() == Problem.Semantics.FINITE;
    return asked && linear && Machines.prefixes(problem).prospect() != Automaton.Prospect.OPEN;
  }
}
