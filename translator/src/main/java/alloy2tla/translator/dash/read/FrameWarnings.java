package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.dash.chart.Block;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Points out what the default frame rule lets change, and the classic one does not. */
public final class FrameWarnings {
  private final Diagnostics diagnostics;

  private FrameWarnings(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  public static void report(Chart chart, Diagnostics diagnostics) {
    FrameWarnings warnings = new FrameWarnings(diagnostics);
    chart.transitions().forEach(warnings::action);
    firstNamings(chart.blocks().invariants())
        .forEach(naming -> warnings.invariant(naming, chart.transitions()));
  }

  private void action(Transition transition) {
    Block action = transition.action();
    Set<Relation> primed = primed(transition);
    for (Block.Naming naming : firstNamings(List.of(action))) {
      StateVariable variable = naming.variable();
      String name = variable.simpleName();
      List<Block.Naming> all =
          action.namings().stream().filter(each -> each.variable().equals(variable)).toList();
      if (!primed.contains(variable.relation())) {
        warn(
            naming,
            "`%s` reads `%s` and never primes it, which lets it take any value; add `%s' = %s` to keep it"
                .formatted(transition.simpleName(), name, name, name));
        offerFrame(naming, transition);
      } else if (all.stream().noneMatch(each -> each.primed() && coversTheRest(each, action))) {
        all.stream()
            .filter(each -> !each.reference().isCurrent())
            .findFirst()
            .ifPresent(
                sister ->
                    warn(
                        sister,
                        "`%s` names another instance's `%s`, which lets every copy take any value; say what the other copies become"
                            .formatted(transition.simpleName(), name)));
      }
    }
  }

  private void invariant(Block.Naming naming, List<Transition> transitions) {
    String name = naming.variable().simpleName();
    List<Transition> silent =
        transitions.stream()
            .filter(each -> !primed(each).contains(naming.variable().relation()))
            .toList();
    if (!silent.isEmpty()) {
      warn(
          naming,
          "an invariant names `%s`, which lets it change in %s`%s`, where it is never primed; add `%s' = %s` there to keep it"
              .formatted(
                  name,
                  silent.size() > 1 ? silent.size() + " transitions such as " : "",
                  silent.get(0).simpleName(),
                  name,
                  name));
      silent.forEach(each -> offerFrame(naming, each));
    }
  }

  /**
   * Whether a naming looks meant for all the copies, or all the others: an argument is the whole
   * signature, that less some atoms, or a variable of an {@code all}.
   */
  private static boolean coversTheRest(Block.Naming naming, Block action) {
    List<State.Parameter> parameters = naming.variable().home().parameters();
    return IntStream.range(0, parameters.size())
        .anyMatch(
            i -> {
              Term argument = naming.reference().arguments().get(i);
              Term whole =
                  argument instanceof Term.Binary rest && rest.op() == Term.Binary.Op.DIFFERENCE
                      ? rest.left()
                      : argument;
              return whole.equals(parameters.get(i).atoms())
                  || Parts.any(action.formula(), part -> bindsForAll(part, argument));
            });
  }

  private static boolean bindsForAll(Term term, Term variable) {
    return term instanceof Term.Quantified all
        && all.op() == Term.Quantified.Op.ALL
        && all.bindings().stream().anyMatch(each -> each.variable().equals(variable));
  }

  /** Where some blocks first name each of the chart's own variables. */
  private static List<Block.Naming> firstNamings(List<Block> blocks) {
    Set<Relation> seen = new HashSet<>();
    return blocks.stream()
        .flatMap(block -> block.namings().stream())
        .filter(each -> !each.variable().external() && seen.add(each.variable().relation()))
        .toList();
  }

  private static Set<Relation> primed(Transition transition) {
    return Reads.of(transition.action().formula()).next();
  }

  private void offerFrame(Block.Naming naming, Transition transition) {
    StateVariable variable = naming.variable();
    diagnostics
        .editor()
        .ifPresent(
            editor ->
                editor.missingFrame(
                    naming.span(), transition.span(), variable.simpleName(), variable.name()));
  }

  private void warn(Block.Naming naming, String message) {
    diagnostics.report(Code.FREE_VARIABLE, naming.span(), message + ", or use --semantics classic");
  }
}
