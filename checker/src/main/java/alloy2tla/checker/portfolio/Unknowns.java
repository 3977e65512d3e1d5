package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Stats;
import alloy2tla.translator.core.Heading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says all that is known when no engine has a verdict. */
final class Unknowns {
  /** The causes, from the one that best explains the lack of a verdict. */
  private static final List<Reason.Code> RANK =
      List.of(
          Reason.Code.REFUSED,
          Reason.Code.DEPTH,
          Reason.Code.TIMEOUT,
          Reason.Code.CANCELLED,
          Reason.Code.KILLED,
          Reason.Code.MEMORY,
          Reason.Code.DISK,
          Reason.Code.LIMIT,
          Reason.Code.SAMPLED,
          Reason.Code.BOUNDED,
          Reason.Code.UNSUPPORTED);

  static final Comparator<Reason> BY_RANK =
      Comparator.comparingInt(why -> RANK.indexOf(why.code()));

  private Unknowns() {}

  /** One decision for the answers of several engines, which are all unknown. */
  static Decision merged(Heading heading, List<Decision> answers) {
    if (answers.isEmpty()) {
      return Decision.cancelled();
    }
    Decision main = Collections.min(answers, Comparator.comparing(Unknowns::reason, BY_RANK));
    Reason.Code code = reason(main).code();
    if (code == Reason.Code.REFUSED || code == Reason.Code.DEPTH) {
      return main;
    }
    boolean shared =
        (code == Reason.Code.TIMEOUT || code == Reason.Code.CANCELLED)
            && answers.stream().filter(each -> each.stoppedBy(code)).count() > 1;
    String cause = code == Reason.Code.TIMEOUT ? "time ran out" : "the search was cancelled";
    List<String> parts = new ArrayList<>(List.of(shared ? cause : reason(main).message()));
    int covered =
        answers.stream().mapToInt(each -> each.stepsToGoal().orElse(0) - 1).max().orElseThrow();
    String nothing = heading.kind() == Heading.Kind.CHECK ? "no counterexample" : "no instance";
    // A lasso of the Analyzer's has so many states, and so as many steps with the one that closes
    // it.
    if (heading.steps() > 0 && covered >= heading.steps()) {
      parts.add(
          nothing
              + " within "
              + (covered > heading.steps() ? covered + " steps, and so none within " : "")
              + "the command's "
              + heading.steps()
              + " steps, which is as far as the Analyzer looks");
    } else if (covered > 0 && shared) {
      parts.add(nothing + " within " + covered + (covered == 1 ? " step" : " steps"));
    }
    Stats stats = Stats.NONE;
    List<String> notes = new ArrayList<>();
    for (Decision answer : answers) {
      String name = answer.method().orElseThrow().title();
      if (shared && answer.stoppedBy(code)) {
        if (answer.method().equals(Optional.of(Method.TLC)) && answer.stats().states() > 0) {
          parts.add(String.format(Locale.ROOT, "TLC saw %,d states", answer.stats().states()));
        } else if (answer.method().equals(Optional.of(Method.TLC))
            && !reason(answer).message().equals(cause)) {
          parts.add(name + ": " + reason(answer).message());
        }
      } else if (!reason(answer).equals(reason(main))) {
        parts.add(name + ": " + reason(answer).message());
      }
      stats = stats.plus(answer.stats());
      notes.addAll(answer.notes());
    }
    return main.undecided(new Reason(code, String.join("; ", parts)))
        .withStats(stats)
        .plusNotes(notes);
  }

  private static Reason reason(Decision unknown) {
    return unknown.reason().orElseThrow();
  }
}
