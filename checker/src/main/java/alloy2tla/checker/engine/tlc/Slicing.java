package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Tries to rule a goal out on slices of a large model before the model itself is searched. A slice
 * has every trace of the model and more, so it proves {@code unsat}, and a solution of it says
 * nothing.
 */
public final class Slicing {
  private static final double SHARE = 0.15;
  private static final Duration MOST_TIME = Duration.ofSeconds(10);

  private Slicing() {}

  public static Optional<Decision> proof(Problem problem, Settings settings) {
    if (settings.encoding() == Settings.Encoding.PLAIN || settings.depth().isPresent()) {
      return Optional.empty();
    }
    Settings brief = settings.aside().withDeadline(settings.deadline().share(SHARE, MOST_TIME));
    return problem
        .reducer()
        .slices(problem)
        .takeWhile(slice -> !brief.deadline().isPast())
        .map(Machines::prefixes)
        .takeWhile(prefixes -> prefixes.prospect() != Automaton.Prospect.OPEN)
        .map(prefixes -> MachineSearch.run(prefixes.safety(), brief))
        .filter(Decision::isUnsat)
        .findFirst()
        .map(
            proof ->
                proof.plusNotes(
                    List.of(
                        "this was proved on the part of the model that the property depends on, and"
                            + " the states counted are that part's")));
  }
}
