package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes formulas that read inputs on demand. Where the original tests an input, such a formula
 * rules out the values that fail the test, and holds so long as each input has a value left.
 */
final class Reader {
  private final Conditions conditions;
  private int mostWays;

  Reader(Inputs inputs) {
    conditions = new Conditions(inputs);
  }

  /** The atoms by which the formulas so far choose among ways. */
  Pool ways() {
    return new Pool(
        "_Ways",
        "_Ways",
        Pool.Kind.NAMED,
        IntStream.rangeClosed(0, mostWays).mapToObj(Reader::way).toList());
  }

  /** That a formula holds of some values that are left. */
  Term test(Term formula, Exclusions known) {
    return read(formula, known, learnt -> Terms.TRUE);
  }

  /** That a formula holds of all the values that are left once more is known, and then another. */
  Term read(Term formula, Exclusions known, Function<Exclusions, Term> then) {
    return read(formula, known, false, then);
  }

  /**
   * As {@link #read}, of a formula that gives relations their next values and does not just test
   * them.
   */
  Term act(Term formula, Exclusions known, Function<Exclusions, Term> then) {
    return read(formula, known, true, then);
  }

  private Term read(Term formula, Exclusions known, boolean acts, Function<Exclusions, Term> then) {
    Reading reading = Reading.of(conditions.of(formula));
    Function<Exclusions, Term> rest = then;
    for (int i = reading.choices().size() - 1; i >= 0; i--) {
      Reading.Choice choice = reading.choices().get(i);
      Function<Exclusions, Term> after = rest;
      rest = learnt -> choose(choice, learnt, acts, after);
    }
    return Terms.and(
        reading.sure().holds(), learn(known, reading.sure().excluded(), Terms.FALSE, rest));
  }

  /** Chooses a way, unless the choice is not needed or what is known already makes one. */
  private Term choose(
      Reading.Choice choice, Exclusions known, boolean acts, Function<Exclusions, Term> then) {
    List<Reading.Way> ways = choice.ways();
    mostWays = Math.max(mostWays, ways.size());
    Term made =
        Terms.or(
            ways.stream()
                .filter(way -> !(acts && Reads.of(way.holds()).hasPrime()))
                .filter(
                    way -> known.atMost().keySet().containsAll(way.excluded().atMost().keySet()))
                .map(way -> Terms.and(way.holds(), Terms.in(way.excluded().atoms(), known.atoms())))
                .toList());
    Variable chosen = Variable.atom("way");
    Term holds = Terms.TRUE;
    Exclusions more = Exclusions.NONE;
    for (int i = ways.size(); i > 0; i--) {
      Reading.Way way = ways.get(i - 1);
      Term isChosen = Terms.equal(chosen, way(i));
      holds =
          way.holds().equals(Terms.TRUE) ? holds : Terms.conditional(isChosen, way.holds(), holds);
      more = way.excluded().when(isChosen, more);
    }
    Term skipped = Terms.equal(chosen, way(0));
    Term options =
        Terms.union(IntStream.rangeClosed(1, ways.size()).mapToObj(Reader::way).toList());
    return Terms.exists(
        chosen,
        Terms.conditional(Terms.and(choice.when(), Terms.not(made)), options, way(0)),
        Terms.and(holds, learn(known, Exclusions.NONE.when(skipped, more), skipped, then)));
  }

  /** Adds exclusions, which are bound to a variable so that they are worked out once. */
  private static Term learn(
      Exclusions known, Exclusions more, Term nothingNew, Function<Exclusions, Term> then) {
    if (more.atMost().isEmpty()) {
      return then.apply(known);
    }
    Exclusions both = known.plus(more);
    Variable variable = Variable.relation("excluded", 1);
    Exclusions named = new Exclusions(variable, both.atMost());
    Term body = Terms.and(Terms.or(nothingNew, named.leaveAValue(more)), then.apply(named));
    return Reads.of(body).has(variable)
        ? Terms.exists(List.of(new Binding(variable, new Bound.Exactly(both.atoms()))), body)
        : body;
  }

  private static Atom way(int index) {
    return Atom.named("way " + index);
  }
}
