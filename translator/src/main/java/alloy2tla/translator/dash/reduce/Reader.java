package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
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

  /**
   * That a formula holds of some values that are left. Choices that share no input are made apart.
   */
  Term test(Term formula, Exclusions known) {
    Reading reading = Reading.of(conditions.of(formula));
    return surely(
        reading.sure(),
        known,
        learnt ->
            Terms.and(
                reading.independentChoices().stream()
                    .map(
                        group -> {
                          Reading.Choice last = Lists.last(group);
                          return choose(
                              Lists.front(group),
                              learnt,
                              false,
                              found ->
                                  Terms.or(
                                      Terms.not(last.when()),
                                      Terms.or(
                                          last.ways().stream()
                                              .map(
                                                  way ->
                                                      Terms.and(
                                                          way.holds(), found.admit(way.excluded())))
                                              .toList())));
                        })
                    .toList()));
  }

  /** That a formula holds of all the values that are left once more is known, and then another. */
  Term read(Term formula, Exclusions known, Function<Exclusions, Term> then) {
    return read(formula, known, false, then);
  }

  /**
   * As {@link #read}, of a formula that only tests the next snapshot, and gives nothing its value.
   */
  Term readAhead(Term formula, Exclusions known, Function<Exclusions, Term> then) {
    return read(formula, known, true, then);
  }

  private Term read(
      Term formula, Exclusions known, boolean settled, Function<Exclusions, Term> then) {
    Reading reading = Reading.of(conditions.of(formula));
    return surely(
        reading.sure(), known, learnt -> choose(reading.choices(), learnt, settled, then));
  }

  private static Term surely(Reading.Way way, Exclusions known, Function<Exclusions, Term> then) {
    Exclusions more = way.excluded();
    return more.isConstant()
        ? Terms.and(way.holds(), known.admit(more), learn(known, more, then))
        : Terms.and(
            way.holds(),
            learn(known, more, both -> Terms.and(both.leaveAValue(more), then.apply(both))));
  }

  /** Makes each choice in turn, unless it is not needed or what is known already makes it. */
  private Term choose(
      List<Reading.Choice> choices,
      Exclusions known,
      boolean settled,
      Function<Exclusions, Term> then) {
    if (choices.isEmpty()) {
      return then.apply(known);
    }
    List<Reading.Way> ways = choices.get(0).ways();
    mostWays = Math.max(mostWays, ways.size());
    Variable chosen = Variable.atom("way");
    List<Term> made = new ArrayList<>();
    List<Term> options = new ArrayList<>();
    List<Term> effects = new ArrayList<>();
    Exclusions more = Exclusions.NONE;
    for (Reading.Way way : ways) {
      Atom name = way(options.size() + 1);
      Term isChosen = Terms.equal(chosen, name);
      // A formula that gives next values is met after the choice; any other narrows the choice.
      boolean acts = !settled && Reads.of(way.holds()).hasPrime();
      if (acts) {
        effects.add(Terms.implies(isChosen, way.holds()));
      } else if (known.atMost().keySet().containsAll(way.excluded().atMost().keySet())) {
        made.add(Terms.and(Terms.in(way.excluded().atoms(), known.atoms()), way.holds()));
      }
      options.add(
          Terms.conditional(
              Terms.and(known.admit(way.excluded()), acts ? Terms.TRUE : way.holds()),
              name,
              Terms.NONE));
      more = more.plus(way.excluded().when(isChosen, Exclusions.NONE));
    }
    Term needed = Terms.and(choices.get(0).when(), Terms.not(Terms.or(made)));
    return Terms.exists(
        chosen,
        Terms.conditional(needed, Terms.union(options), way(0)),
        Terms.and(
            Terms.and(effects),
            learn(known, more, both -> choose(Lists.tail(choices), both, settled, then))));
  }

  /** Adds exclusions, which are bound to a variable so that they are worked out once. */
  private static Term learn(Exclusions known, Exclusions more, Function<Exclusions, Term> then) {
    if (more.atMost().isEmpty()) {
      return then.apply(known);
    }
    Exclusions both = known.plus(more);
    Variable variable = Variable.relation("excluded", 1);
    Term body = then.apply(new Exclusions(variable, both.atMost()));
    return Parts.any(body, variable::equals)
        ? Terms.exists(List.of(new Binding(variable, new Bound.Exactly(both.atoms()))), body)
        : body;
  }

  private static Atom way(int index) {
    return Atom.named("way " + index);
  }
}
