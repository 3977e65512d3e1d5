package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A condition as things to learn about the inputs: what must be so in any case, and then one way to
 * meet each of its disjunctions. Ways may overlap.
 */
record Reading(Way sure, List<Choice> choices) {
  /** A formula that reads no input, and the values that the inputs must not have. */
  record Way(Term holds, Exclusions excluded) {
    static Way of(Term formula) {
      return new Way(formula, Exclusions.NONE);
    }

    Way and(Way other) {
      return new Way(Terms.and(holds, other.holds), excluded.plus(other.excluded));
    }
  }

  /** Some ways, one of which is needed if a formula holds. */
  record Choice(Term when, List<Way> ways) {
    Choice under(Term test) {
      return new Choice(Terms.and(test, when), ways);
    }
  }

  static Reading of(Condition condition) {
    return condition.accept(
        new Condition.Visitor<>() {
          @Override
          public Reading plain(Condition.Plain node) {
            return new Reading(Way.of(node.formula()), List.of());
          }

          @Override
          public Reading within(Condition.Within node) {
            return new Reading(new Way(Terms.TRUE, Exclusions.of(node)), List.of());
          }

          @Override
          public Reading all(Condition.All node) {
            List<Reading> parts = node.parts().stream().map(Reading::of).toList();
            return new Reading(
                parts.stream().map(Reading::sure).reduce(Way::and).orElseThrow(),
                parts.stream().flatMap(part -> part.choices().stream()).toList());
          }

          @Override
          public Reading any(Condition.Any node) {
            return new Reading(
                Way.of(Terms.TRUE),
                List.of(
                    new Choice(
                        Terms.TRUE,
                        limited(
                            node.parts().stream()
                                .flatMap(part -> of(part).ways().stream())
                                .toList()))));
          }

          @Override
          public Reading branch(Condition.Branch node) {
            Term test = node.test();
            Reading then = of(node.then());
            Reading otherwise = of(node.otherwise());
            Term holds =
                then.sure.holds.equals(Terms.TRUE)
                    ? Terms.or(test, otherwise.sure.holds)
                    : Terms.conditional(test, then.sure.holds, otherwise.sure.holds);
            return new Reading(
                new Way(holds, then.sure.excluded.when(test, otherwise.sure.excluded)),
                Stream.concat(
                        then.choices.stream().map(each -> each.under(test)),
                        otherwise.choices.stream().map(each -> each.under(Terms.not(test))))
                    .toList());
          }
        });
  }

  /** The choices in groups, no two of which share an input. */
  List<List<Choice>> independentChoices() {
    List<List<Choice>> groups = new ArrayList<>();
    for (Choice choice : choices) {
      List<List<Choice>> linked =
          groups.stream()
              .filter(
                  group ->
                      group.stream()
                          .anyMatch(
                              other ->
                                  !Collections.disjoint(
                                      inputs(other.ways()), inputs(choice.ways()))))
              .toList();
      groups.removeAll(linked);
      groups.add(Stream.concat(linked.stream().flatMap(List::stream), Stream.of(choice)).toList());
    }
    return groups;
  }

  private static List<Input> inputs(List<Way> ways) {
    return ways.stream()
        .flatMap(way -> way.excluded().atMost().keySet().stream())
        .distinct()
        .toList();
  }

  /** Every way to make all the choices at once. */
  private List<Way> ways() {
    List<Way> ways = List.of(sure);
    for (Choice choice : choices) {
      List<Way> options = new ArrayList<>();
      if (!choice.when().equals(Terms.TRUE)) {
        options.add(Way.of(Terms.not(choice.when())));
      }
      choice.ways().forEach(way -> options.add(Way.of(choice.when()).and(way)));
      ways = limited(ways.stream().flatMap(way -> options.stream().map(way::and)).toList());
    }
    return ways;
  }

  private static List<Way> limited(List<Way> ways) {
    if (ways.size() > TooWide.MOST_CASES) {
      throw new TooWide(inputs(ways));
    }
    return ways;
  }
}
