package alloy2tla.bench.random;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.grammar.Source;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.temporal.Premises;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Has the Analyzer look for a trace that a vacuity note rules out. The model must have predicates
 * for the command's {@link #premise}, and for what it is to have {@link #taken} each action.
 */
record Notes(Source source, int commands, boolean noOverflow, Duration limit) {
  private static final String VACUOUS = "vacuous: ";
  private static final String NEVER_TAKEN = "never taken in this scope: ";

  static String premise(int command) {
    return "premise" + command;
  }

  static String taken(String action) {
    return action + "Taken";
  }

  /** Whether a note is about vacuity. */
  static boolean isClaim(String note) {
    return note.startsWith(VACUOUS) || note.startsWith(NEVER_TAKEN);
  }

  /** Whether the Analyzer shows a note on a command to be false. */
  boolean refutes(Problem problem, String note) {
    String premise = premise(problem.heading().index());
    if (!defines(premise) && !Premises.of(problem).equals(Terms.TRUE)) {
      return false;
    }
    String assumed = defines(premise) ? premise + " " : "";
    return ruledOut(note)
        .map(goal -> solves("run { " + assumed + goal + " } for " + problem.heading().scope()))
        .orElse(false);
  }

  private Optional<String> ruledOut(String note) {
    if (note.startsWith(VACUOUS)) {
      return Optional.of("");
    }
    List<String> steps =
        Stream.of(note.substring(NEVER_TAKEN.length()).split(", "))
            .map(Notes::taken)
            .filter(this::defines)
            .toList();
    return steps.isEmpty()
        ? Optional.empty()
        : Optional.of("eventually (" + String.join(" or ", steps) + ")");
  }

  private boolean defines(String predicate) {
    return source.text().contains("pred " + predicate + " {");
  }

  private boolean solves(String command) {
    try {
      return Analyzer.load(
              source.path().orElse(Path.of(source.name())), source.text() + command, noOverflow)
          .solve(commands, limit)
          .isPresent();
    } catch (AnalyzerException noAnswer) {
      return false;
    }
  }
}
