package alloy2tla.checker.portfolio;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Small models whose steps depend on event variables and event functions, in many spellings. */
record RandomEvents(Random random) {
  String model() {
    String now = pick("Now", "Now", "Now'", "Desk.now", "Desk.now'");
    return String.join(
        "\n",
        "sig N {} var sig A, B in N {}",
        pick(
            "enum Event { X, Y, Z }",
            "abstract sig Event {} one sig X, Y, Z extends Event {}",
            "abstract sig Event {} sig X, Y, Z extends Event {}",
            "sig Event {} one sig X extends Event {} sig Y, Z extends Event {}"),
        now.startsWith("Now")
            ? "var " + pick("one", "lone") + " sig Now in Event {}"
            : "one sig Desk { var now: " + pick("one", "lone") + " Event }",
        "var " + pick("one", "lone", "lone", "") + " sig Arg in " + pick("N", "N", "A") + " {}",
        "pred is[e, kind: set Event] { " + test("e", "kind") + " }",
        "pred p[n: set N] { " + action("n") + " }",
        "pred q[n: set N] { " + pick("", test(now, "Y") + " and ") + action("n") + " }",
        "pred r { " + action("Arg") + " }",
        "fun events: Event -> N { { e: X, n: N | p[n] } + Y -> { n: N - B | q[n] } }",
        "pred step { " + step(now) + " }",
        "fact { no A + B " + pick("", "", "", "and some Arg", "and always Arg not in B") + " }",
        pick("fact { always step } run { ", "run { always step and ")
            + goal()
            + " } for 3 but 2 N");
  }

  private String step(String now) {
    return switch (random.nextInt(5)) {
      case 0 ->
          "%s implies p[Arg] else %s implies q[Arg] else r"
              .formatted(guard(now, "X"), guard(now, "Y"));
      case 1 ->
          "(%s implies p[Arg]) and (all e: %s & Y | q[Arg]) and (%s implies r)"
              .formatted(guard(now, "X"), now, pick("no " + now, guard(now, "Z")));
      case 2 ->
          "(%s and p[Arg]) or (%s and some n: N | q[n]) or (%s and r)"
              .formatted(guard(now, "X"), guard(now, "Y"), guard(now, "Z"));
      case 3 ->
          "some e: Event, n: N | %s implies p[n] else %s implies q[n] else r"
              .formatted(guard("e", "X"), guard("e", "Y"));
      default ->
          pick("some ", "some ", "one ", "r or no ")
              + pick(
                  "events",
                  "events.N",
                  "X.events",
                  "events.(N - A)",
                  "events :> Arg",
                  "(Y <: events).univ",
                  "events - X -> A",
                  "events & Event -> B + events.~events.events",
                  "(some A implies X.events else Y.events)");
    };
  }

  private String guard(String event, String kind) {
    String kinds = pick(kind, kind, kind, kind + " + Z");
    return "(" + pick(test(event, kinds), "is[" + event + ", " + kinds + "]") + ")";
  }

  private String test(String event, String kind) {
    return pick("%s = %s", "%s in %s", "some %s & (%s)", "%2$s in %1$s", "%s not in %s")
        .formatted(event, kind);
  }

  private String action(String argument) {
    return Stream.of(
            pick("", "", "one @", "some @", "no @", "@ in A", "@ not in B", "all m: @ | m in A"),
            pick("A' = A + @", "A' = A + @", "A' = A - @", "A' = A", "A' = @"),
            pick("B' = B", "B' = A", "B' = B + @", "all m: N | m in B' iff m in A & @"))
        .filter(part -> !part.isEmpty())
        .map(part -> "(" + part.replace("@", argument) + ")")
        .collect(Collectors.joining(" and "));
  }

  private String goal() {
    return pick(
        "eventually (one A and no B and after B = N)",
        "eventually (#B = 2 and no A)",
        "eventually (one A and one B and A != B)",
        "always eventually no A and always eventually #A = 2",
        "always A' != A",
        "after (#A = 2 and after one A)",
        "some N and always no B");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
