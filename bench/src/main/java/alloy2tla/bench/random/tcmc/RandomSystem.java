package alloy2tla.bench.random.tcmc;

import alloy2tla.bench.random.Choices;
import java.util.List;

/**
 * A random TCMC model with at most six states, and a configuration {@code K}.
 *
 * <p>Most models <em>define</em> their system, and their predicate {@code whole} says that an
 * instance is just its reachable part. The others only bound the steps, or tell states apart by one
 * field, so that no one instance is the system. They are asked only for a path to a bad state,
 * which any instance may hold.
 */
final class RandomSystem {
  private static final int COMMANDS = 3;

  private final Choices choices;
  private final Conditions conditions;
  private final boolean defined;
  private final boolean fair;
  private final StringBuilder text = new StringBuilder();

  RandomSystem(Choices choices) {
    this.choices = choices;
    conditions = new Conditions(choices);
    defined = !choices.oneIn(3);
    fair = defined && choices.oneIn(4);
    text.append(fair ? "open ctlfc[State]\n" : "open ctl[State]\n")
        .append("enum V { A, B, C }\nenum F { Y, N }\nsig K in V {}\nsig State { a: V, b: F }\n");
    facts();
    for (int i = 0; i < COMMANDS; i++) {
      boolean run = defined && choices.oneIn(3);
      text.append(run ? "run" : "check")
          .append(" Q" + i + " { " + premise(run ? " and " : " implies ") + goal() + " }")
          .append(" for 6 State\n");
    }
  }

  String text() {
    return text.toString();
  }

  private void facts() {
    String start = choices.oneIn(2) ? conditions.on("s") : "s.a = A and s.b = N";
    boolean partialKey = !defined && choices.oneIn(4);
    // A step that keeps the key leads to a state which cannot exist beside its source.
    String step = partialKey && choices.oneIn(2) ? "(t.a = s.a)" : conditions.step();
    String invariant = choices.oneIn(3) ? conditions.weak("s") : "some s.a";
    fact(
        choices.oneIn(3)
            ? "initialState = { s: State | " + start + " }"
            : "all s: State | s in initialState iff (" + start + ")");
    if (defined || partialKey) {
      fact(
          choices.oneIn(3)
              ? "nextState = { s, t: State | " + step + " }"
              : "all s, t: State | s -> t in nextState iff " + step);
    } else {
      bound(step);
      bound(conditions.weak(choices.word("s", "t")));
    }
    fact("all s: State | " + invariant);
    if (fair) {
      fact("all s: State | s in fc iff " + conditions.on("s"));
    }
    key(partialKey ? "s.a = t.a" : "s.a = t.a and s.b = t.b");
    text.append(defined ? whole(start, step, invariant) : "pred whole {}\n");
  }

  private void bound(String step) {
    fact(
        (choices.oneIn(10)
                ? "all s: State, t: s.nextState | "
                : choices.word(
                    "all s, t: State | s -> t in nextState implies ",
                    "all s, t: State | t in s.nextState implies "))
            + step);
  }

  private void key(String equal) {
    fact(
        choices.oneIn(15)
            ? "no disj s, t: State | " + equal
            : "all s, t: State | (" + equal + choices.word(") implies", ") iff") + " s = t");
  }

  private static String whole(String start, String step, String invariant) {
    String present = " implies (some u: State | u.a = x and u.b = y)\n";
    String allowed = " and (" + ofValues(invariant, "s") + ")";
    return "pred whole {\n  State = initialState.*nextState\n"
        + ("  all x: V, y: F | (" + ofValues(start, "s") + ")" + allowed + present)
        + ("  all s: State, x: V, y: F | " + ofValues(step, "t") + allowed + present)
        + "}\n";
  }

  private static String ofValues(String condition, String state) {
    return condition.replace(state + ".a", "x").replace(state + ".b", "y");
  }

  private void fact(String formula) {
    text.append("fact { " + formula + " }\n");
  }

  private String premise(String connective) {
    if (!choices.oneIn(3)) {
      return "";
    }
    String premise =
        defined && choices.oneIn(6)
            ? "some s: " + choices.word("State", "initialState") + " | " + conditions.on("s")
            : choices.word("some K", "some x: K | x != A", "B not in K");
    return "(" + premise + ")" + connective;
  }

  private String goal() {
    String check = fair ? "ctlfc_mc" : "ctl_mc";
    if (!defined) {
      return check + "[ag[{ s: State | " + conditions.weak("s") + " }]]";
    }
    if (choices.oneIn(4)) {
      String operator = choices.word("ef", "ag", "af", "ex");
      return "(%s x: %s | %s[%s[%s]])"
          .formatted(
              choices.word("all", "some"),
              choices.word("V", "K"),
              check,
              operator,
              choices.word("a.x", "not_[a.x]"));
    }
    return check + "[" + temporal(2) + "]";
  }

  private String temporal(int depth) {
    return choices.oneIn(5)
        ? choices.word("eu[", "au[") + states(depth - 1) + ", " + states(depth - 1) + "]"
        : choices.word("ag[", "ag[", "ef[", "af[", "eg[", "ex[", "ax[") + states(depth - 1) + "]";
  }

  private String states(int depth) {
    if (depth == 0 || choices.oneIn(3)) {
      return "{ s: State | " + conditions.on("s") + " }";
    }
    return choices.run(
        List.of(
            () -> temporal(depth),
            () -> "not_[" + temporal(depth) + "]",
            () -> "imp_[" + states(0) + ", " + temporal(depth) + "]",
            () -> "(" + states(0) + choices.word(" + ", " & ", " - ") + temporal(depth) + ")",
            () ->
                fair
                    ? temporal(depth)
                    : "{ s: State | %s t: s.%snextState | %s }"
                        .formatted(
                            choices.word("some", "all"),
                            choices.word("", "*"),
                            conditions.on("t"))));
  }
}
