package alloy2tla.bench.random.tcmc;

import alloy2tla.bench.random.Choices;
import java.util.List;

/**
 * Random conditions on states, which have the fields {@code a: V} and {@code b: F}. They read a
 * state {@code s} only as {@code s.a} and {@code s.b}, so that values can be put in their place.
 */
record Conditions(Choices choices) {
  String on(String state) {
    return choices.oneIn(3)
        ? "(" + atom(state) + choices.word(" or ", " and ", " implies ") + atom(state) + ")"
        : atom(state);
  }

  /** A condition that most states meet. */
  String weak(String state) {
    return choices
        .word(
            "(%1$s.a != %2$s)", "(%1$s.b = Y or %1$s.a != %2$s)", "(%1$s.b = N or %1$s.a != %2$s)")
        .formatted(state, value());
  }

  /** A condition on a step from {@code s} to {@code t}, which may read just one of them. */
  String step() {
    return choices.run(
        List.of(
            () -> "(" + move() + " or " + move() + ")",
            () -> "(" + move() + " or " + move() + " or " + move() + ")",
            () -> "(" + move() + " or " + on("s") + " and " + on("t") + ")",
            () -> weak(choices.word("s", "t"))));
  }

  private String move() {
    return (choices.oneIn(2) ? atom("s") + " and " : "")
        + choices.word("t.a = s.a", "t.a != s.a", "t.a = " + value(), "t.a = " + value())
        + choices.word(" and t.b = s.b", " and t.b != s.b", " and t.b = Y", "");
  }

  private String atom(String state) {
    return state
        + choices.run(
            List.of(
                () -> ".a = " + value(),
                () -> ".a != " + value(),
                () -> ".b = " + choices.word("Y", "N"),
                () -> choices.word(".b = N", ".a in K")));
  }

  private String value() {
    return choices.word("A", "B", "C");
  }
}
