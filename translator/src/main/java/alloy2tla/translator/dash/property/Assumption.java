package alloy2tla.translator.dash.property;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.step.Operator;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a command may assume of a chart's behaviour, by {@code --assume} or by calling a predicate.
 */
public enum Assumption {
  SINGLE_EVENT("single-event", "", "single_event", "single_input", "single-input", "single"),
  NO_STUTTER("no-stutter", "", "strong_no_stutter"),
  COMPLETE_BIG_STEPS(
      "complete-big-steps", "a full search cuts no big step short", "complete_big_steps"),
  ENOUGH_OPS(
      "enough-ops",
      "a full search takes every transition that can be taken (`explore` lists the others)",
      "enough_ops",
      "enough_operations",
      "operationsAxiom",
      "significance"),
  ALL_DIFFERENT(
      "all-snapshots-different",
      "a full search visits each snapshot once",
      "allSnapshotsDiff",
      "all_snapshots_diff"),
  REACHABILITY(
      "reachability",
      "a full search visits reachable snapshots only",
      "reachabilityAxiom",
      "reachabilityFact"),
  TRACES(
      "traces", "every trace starts in an initial snapshot and takes small steps", "traces_fact");

  private final String option;
  private final String whyIdle;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> spellings;

  Assumption(String option, String whyIdle, String... spellings) {
    this.option = option;
    this.whyIdle = whyIdle;
    this.spellings = List.of(spellings);
  }

  /** The assumption of a name, with no {@code __} or {@code dsh_} before it. */
  public static Optional<Assumption> named(String name) {
    return Stream.of(values())
        .filter(each -> each.option.equals(name) || each.spellings.contains(name))
        .findFirst();
  }

  /** Its name after {@code --assume}. */
  public String option() {
    return option;
  }

  /** Why it changes nothing, if it only makes up for a bounded search. */
  Optional<String> note() {
    return whyIdle.isEmpty() || this == TRACES
        ? Optional.empty()
        : Optional.of("the assumption " + option + " changes nothing: " + whyIdle);
  }

  /** What it says of a trace, as a call by which {@link #isCall} knows it again. */
  Term formula(Snapshot snapshot) {
    Term meaning =
        switch (this) {
          case SINGLE_EVENT -> Terms.always(snapshot.hasSingleInput());
          case NO_STUTTER ->
              Terms.always(
                  Terms.primed(Terms.not(snapshot.register(Register.Kind.TAKEN).isEmpty())));
          case COMPLETE_BIG_STEPS, ENOUGH_OPS, ALL_DIFFERENT, REACHABILITY, TRACES -> Terms.TRUE;
        };
    return Operator.of(
            "_" + option.replace('-', '_'),
            option,
            Definition.Kind.GENERATED,
            List.of(),
            meaning,
            Span.NONE)
        .call();
  }

  boolean isCall(Term term) {
    return term instanceof Term.Call call
        && call.definition().kind() == Definition.Kind.GENERATED
        && call.definition().title().equals(option)
        && call.definition().name().startsWith("_");
  }
}
