package alloy2tla.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How to read a model.
 *
 * @param properties files whose paragraphs follow the model's
 * @param scope text that replaces what follows {@code for} in every command
 * @param libraries folders in which to look for modules, after the model's own
 * @param noOverflow whether to leave out instances in which an integer wraps, as the Analyzer's
 *     option does
 * @param assumptions Dash+ only: names such as {@code single-event}
 * @param fairness Dash+ only: a transition's name for weak fairness, or {@code strong:} and its
 *     name
 * @param bigSteps Dash+ only: whether properties speak of stable snapshots alone
 * @param semantics Dash+ only: the rules of a step
 * @param recursion how deeply a function or predicate may call itself, as with the Analyzer's
 *     option; empty if it may not
 */
public record LoadOptions(
    List<Path> properties,
    Optional<String> scope,
    List<Path> libraries,
    boolean noOverflow,
    List<String> assumptions,
    List<String> fairness,
    boolean bigSteps,
    Semantics semantics,
    OptionalInt recursion) {
  /** The rules by which a Dash+ model takes its steps. */
  public enum Semantics {
    /** Those of today's reference tool. */
    CURRENT,

    /** Those for which the published case studies were written. */
    CLASSIC
  }

  /** The model as it stands. */
  public static final LoadOptions DEFAULT =
      new LoadOptions(List.of(), Optional.empty(), List.of(), false, List.of(), List.of(), false);

  public LoadOptions {
    properties = List.copyOf(properties);
    libraries = List.copyOf(libraries);
    assumptions = List.copyOf(assumptions);
    fairness = List.copyOf(fairness);
    if (recursion.orElse(0) < 0) {
      throw new IllegalArgumentException("the depth of recursion cannot be negative");
    }
  }

  /** With the current semantics, and no recursion. */
  public LoadOptions(
      List<Path> properties,
      Optional<String> scope,
      List<Path> libraries,
      boolean noOverflow,
      List<String> assumptions,
      List<String> fairness,
      boolean bigSteps) {
    this(
        properties,
        scope,
        libraries,
        noOverflow,
        assumptions,
        fairness,
        bigSteps,
        Semantics.CURRENT,
        OptionalInt.empty());
  }

  public LoadOptions withScope(String text) {
    return new LoadOptions(
        properties,
        Optional.of(text),
        libraries,
        noOverflow,
        assumptions,
        fairness,
        bigSteps,
        semantics,
        recursion);
  }

  public LoadOptions withProperties(Path... files) {
    return new LoadOptions(
        List.of(files),
        scope,
        libraries,
        noOverflow,
        assumptions,
        fairness,
        bigSteps,
        semantics,
        recursion);
  }

  public LoadOptions withSemantics(Semantics rules) {
    return new LoadOptions(
        properties,
        scope,
        libraries,
        noOverflow,
        assumptions,
        fairness,
        bigSteps,
        rules,
        recursion);
  }

  public LoadOptions withRecursion(int depth) {
    return new LoadOptions(
        properties,
        scope,
        libraries,
        noOverflow,
        assumptions,
        fairness,
        bigSteps,
        semantics,
        OptionalInt.of(depth));
  }

  boolean hasDashOptions() {
    return bigSteps || !assumptions.isEmpty() || !fairness.isEmpty();
  }
}
