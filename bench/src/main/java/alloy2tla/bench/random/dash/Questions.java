package alloy2tla.bench.random.dash;

import alloy2tla.bench.random.Choices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The commands of a random chart. Those whose labels agree up to the {@code _} spell one question,
 * and have one verdict.
 *
 * <p>In the templates, {@code P}, {@code Q} and {@code W} in angle brackets are random claims:
 * {@code <P>} now, and {@code <P s>} in the snapshot {@code s}. {@code <X>} is about the atom
 * {@code p} of {@code <D>}, and {@code <H>} is a premise.
 */
final class Questions {
  /** The question whether a dead end can be reached. */
  static final String DEAD_END = "NoDeadEnd";

  /** The question whether the transition {@code t0} can be taken. */
  static final String TAKES_FIRST = "TakesFirst";

  /** Starts the label of a command that has no solution. */
  static final String TAUTOLOGY = "Tautology";

  /** Ends the label of a command that asks for more than the others of its question. */
  static final String NARROWER = "_narrower";

  private static final Pattern HOLE = Pattern.compile("<([PQWX])(?: ([^>]+))?>");

  /** Questions on finite paths of any length, on infinite ones, and on paths of three snapshots. */
  private static final List<List<String>> SPELLINGS =
      List.of(
          List.of(
              "check { all s: Snapshot | <P s> }",
              "run { some s: Snapshot | not <P s> }",
              "check { ctl_mc[ag[<P>]] }",
              "check { ctl_mc[not eu[some V, not <P>]] }",
              "check { ctl_mc[ag[{ s: Snapshot | <P s> }]] }"),
          List.of(
              "check { all s: Snapshot, t: s.next | <P s> implies <Q t> }",
              "check { all s, t: Snapshot | t = s.next and <P s> implies <Q t> }",
              "run { some s: Snapshot | some s.next and <P s> and not <Q s.next> }",
              "check { ctl_mc[ag[<P> implies ax[<Q>]]] }"),
          List.of(
              "check { (all s: Snapshot, t: s.next | <P s> implies <Q t>)"
                  + " implies (all s: Snapshot | <W s>) }",
              "check { (always (<P> implies after <Q>)) implies ctl_mc[ag[<W>]] }",
              "check { (always (<P> implies after <Q>)) implies ctl_mc[not eu[some V, not <W>]] }"),
          List.of(
              "check { <H> always <P> }",
              "check { <H> always historically <P> }",
              "check { <H> ctl_mc[ag[<P> or not eg[some V]]] }"),
          List.of(
              "check { <H> always (<P> implies after <Q>) }",
              "check { <H> always ((before <P>) implies <Q>) }",
              "check { <H> ctl_mc[ag[<P> implies ax[<Q> or not eg[some V]]]] }"),
          List.of(
              "check { <H> always (<P> implies eventually <Q>) }",
              "check { <H> ctl_mc[ag[<P> implies af[<Q>]]] }",
              "check { <H> ctl_mc[not ef[<P> and eg[not <Q>]]] }"),
          List.of(
              "check { <H> (all p: <D> | ctl_mc[ag[<X>]]) }",
              "check { <H> ctl_mc[ag[all p: <D> | <X>]] }",
              "check { <H> ctl_mc[no p: <D> | eu[some V, not <X>]] }"),
          List.of(
              "check { <H> (some p: <D> | ctl_mc[ag[<X>]]) }",
              "check { <H> (some p: <D> | ctl_mc[not eu[some V, not <X>]]) }"),
          List.of(
              "run { some p: <D> | ctl_mc[ef[<X>]] }",
              "check { all p: <D> | not ctl_mc[not ag[not <X>]] }"),
          List.of("check { <H> ctl_mc[ag[ef[<P>]]] }", "check { <H> ctl_mc[not ef[ag[not <P>]]] }"),
          List.of(
              "check { (some v: V | always eventually (v = A and <P> or v = B and <Q>))"
                  + " implies not ctl_mc[ef[<P>] and ef[<Q> and <W>]] }",
              "check { ((always eventually <P>) or (always eventually <Q>))"
                  + " implies not ctl_mc[ef[<P>] and ef[<Q> and <W>]] }"),
          List.of(
              "run { <P Snapshot/last> }",
              "run { <P Snapshot/first.next.next> and <P Snapshot/last> }",
              "check { ctl_mc[ax[ax[not <P>]]] }"),
          List.of(
              "check { some s: Snapshot | <P s> }",
              "run { all s: Snapshot | not <P s> }",
              "check { ctl_mc[<P> or ax[<P> or ax[<P>]]] }"),
          List.of(
              "run { all s: Snapshot, t: s.next | <P s> implies <Q t> }",
              "check { some s: Snapshot, t: s.next | <P s> and not <Q t> }",
              "run { (<P Snapshot/first> implies <Q Snapshot/first.next>)"
                  + " and (<P Snapshot/first.next> implies <Q Snapshot/last>) }"));

  private static final List<String> PREMISES =
      List.of(
          "<W>",
          "always <W>",
          "always (<W> implies after <Q>)",
          "always eventually <W>",
          "some p: <D> | <X>",
          "all p: <D> | always eventually <X>",
          "__single_event",
          "__strong_no_stutter");

  private static final List<String> TAUTOLOGIES =
      List.of(
          "(all s: Snapshot | <P s>) implies <P Snapshot/last>",
          "(all s: Snapshot | <P s>) implies (all s: Snapshot, t: s.next | <P t>)",
          "(some s: Snapshot, t: s.next | <P t>) implies (some s: Snapshot | <P s>)",
          "<P Snapshot/first> and (all s: Snapshot, t: s.next | <P s> implies <P t>)"
              + " implies (all s: Snapshot | <P s>)",
          "(all s: Snapshot | <P s> and s.next.conf0 in s.conf0 + s.next.conf0)"
              + " implies (all s: Snapshot | <P s>)",
          "(all s: Snapshot | <P s> and not <Q s.next>) implies (all s: Snapshot | <P s>)",
          "(always <P>) implies ctl_mc[ag[<P>]]",
          "ctl_mc[ag[<P>]] implies ctl_mc[ax[<P>] and <P>]",
          "always ((once <P>) implies (<P> or before once <P>))");

  /** Formulas in the traces style, which may stand in either polarity. */
  private static final List<String> ON_SNAPSHOTS =
      List.of(
          "all s: Snapshot | <P s>",
          "some s: Snapshot | <P s>",
          "all s: Snapshot | <P s> implies <Q s.next>",
          "some s: Snapshot | <P s> and <Q s.next>",
          "all s: Snapshot, t: s.next | <P s> implies <Q t>",
          "all s: Snapshot | some t: s.next | <Q t>",
          "all s: Snapshot | <P s> implies some t: s.nexts | <Q t>",
          "some s: Snapshot | <P s> and no s.next",
          "some s: Snapshot - Snapshot/first | <P s>",
          "some s, t: Snapshot | __small_step[s, t] and <P s> and <Q t>",
          "<P Snapshot/first.next>");

  private final Choices choices;
  private final RandomChart chart;
  private final StringBuilder text = new StringBuilder();

  Questions(Choices choices, RandomChart chart) {
    this.choices = choices;
    this.chart = chart;
    if (choices.oneIn(4)) {
      add(DEAD_END + "_ctl", "check { ctl_mc[ag[ex[some V]]] }");
    }
    if (choices.oneIn(chart.hasIntegers() ? 2 : 8)) {
      add(TAKES_FIRST, "check { ctl_mc[ag[not t0]] }");
    }
    Claims claims = new Claims();
    switch (choices.below(6)) {
      case 0 -> tautologies(claims);
      case 1 -> anyLength(claims);
      default -> spellings(claims);
    }
  }

  String text() {
    return text.toString();
  }

  private void spellings(Claims claims) {
    List<String> left = new ArrayList<>(choices.among(SPELLINGS));
    for (String label : List.of("Same_1", "Same_2")) {
      add(label, claims.fill(left.remove(choices.below(left.size()))));
    }
  }

  private void tautologies(Claims claims) {
    add(TAUTOLOGY + "1", claims.fill("check { " + choices.among(TAUTOLOGIES) + " }"));
    String formula = "(" + choices.among(ON_SNAPSHOTS) + ")";
    String connective = choices.word(" implies ", " iff ", " or not ");
    add(TAUTOLOGY + "2", claims.fill("check { " + formula + connective + formula + " }"));
  }

  /** What no path of any length meets, no path of three snapshots meets. */
  private void anyLength(Claims claims) {
    Supplier<String> part = () -> choices.word("(", "not (") + choices.among(ON_SNAPSHOTS) + ")";
    String formula = choices.oneIn(2) ? part.get() + " and " + part.get() : part.get();
    add("Path_any", claims.fill("run { " + formula + " }"));
    add(
        "Path" + NARROWER,
        claims.fill("run { " + formula + " and (<W Snapshot/last> or <Q Snapshot/last>) }"));
  }

  private void add(String label, String command) {
    text.append(command.replaceFirst(" ", " " + label + " "))
        .append(" for " + chart.scope() + (command.contains("Snapshot") ? ", 3 Snapshot\n" : "\n"));
  }

  private Claim claim() {
    return switch (choices.below(4)) {
      case 0 -> Claim.of("%s", chart.atom());
      case 1, 2 -> Claim.of("not (%s)", chart.atom());
      default ->
          Claim.of(choices.word("(%s) or (%s)", "(%s) implies (%s)"), chart.atom(), chart.atom());
    };
  }

  /** What fills the holes of a question's templates. */
  private final class Claims {
    private final boolean instances = !chart.perInstance().isEmpty();
    private final List<Claim> claims = List.of(claim(), claim(), claim(), aboutAtom());
    private final String premise =
        choices.oneIn(2) ? "(" + choices.among(PREMISES) + ") implies" : "";

    String fill(String template) {
      return HOLE.matcher(template.replace("<H>", premise).replace("<D>", instances ? "P" : "V"))
          .replaceAll(
              hole -> {
                Claim claim = claims.get("PQWX".indexOf(hole.group(1)));
                return hole.group(2) == null ? claim.now() : claim.at("(" + hole.group(2) + ")");
              });
    }

    private Claim aboutAtom() {
      return instances
          ? Claim.of(choices.word("%s", "not (%s)"), choices.among(chart.perInstance()))
          : Claim.of("(p = A and %s) or (p = B and %s)", claim(), claim());
    }
  }
}
