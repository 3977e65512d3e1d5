package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * {@code condition implies then else otherwise}. Each side is evaluated only where it is chosen.
 */
public final class Choice extends Rel {
  private final Tla condition;
  private final Rel then;
  private final Rel otherwise;

  private Choice(Tla condition, Rel then, Rel otherwise) {
    super(Kind.or(then.columns(), otherwise.columns()));
    this.condition = condition;
    this.then = then;
    this.otherwise = otherwise;
  }

  public static Rel of(Tla condition, Rel then, Rel otherwise) {
    if (Logic.isTruth(condition)) {
      return condition.equals(Logic.TRUE) ? then : otherwise;
    }
    if (then.arity() == 0) {
      return new Flag(Logic.test(condition, then.some(), otherwise.some()));
    }
    if (then.isEmpty()) {
      return otherwise.isEmpty() ? then : of(Logic.not(condition), otherwise, then);
    }
    Optional<Rel> merged =
        then instanceof Sequence sequence
            ? sequence.orElse(condition, otherwise)
            : Optional.empty();
    if (merged.isPresent()) {
      return merged.get();
    }
    if (then instanceof Single first && otherwise.isEmpty()) {
      return Single.of(Logic.and(condition, first.guard()), first.item());
    }
    if (then instanceof Single first && otherwise instanceof Single second) {
      Tla value = Logic.choose(condition, first.orNoAtom(), second.orNoAtom());
      return Single.of(
          Logic.test(condition, first.guard(), second.guard()),
          new Item(value, first.kind().or(second.kind())),
          true);
    }
    return new Choice(
        condition, then, otherwise.isEmpty() ? Rels.empty(then.columns()) : otherwise);
  }

  /** A formula about the side that is chosen. */
  Tla test(Function<Rel, Tla> formula) {
    return Logic.test(condition, formula.apply(then), formula.apply(otherwise));
  }

  /** A value made from the side that is chosen. */
  Tla value(Function<Rel, Tla> value) {
    return Logic.choose(condition, value.apply(then), value.apply(otherwise));
  }

  Rel map(UnaryOperator<Rel> change) {
    return of(condition, change.apply(then), change.apply(otherwise));
  }

  /** Whether this is just a guard on a relation. */
  boolean isGuarded() {
    return otherwise.isEmpty();
  }

  @Override
  Tla has(List<Item> tuple) {
    return test(side -> side.contains(tuple));
  }

  @Override
  Tla isInhabited() {
    return test(Rel::some);
  }

  @Override
  Tla newSet() {
    return value(Rel::asSet);
  }

  @Override
  Rel rowOf(Item item) {
    return map(side -> side.row(item));
  }

  @Override
  Rel columnOf(Item item) {
    return map(side -> side.column(item));
  }

  @Override
  Optional<List<Single>> singles() {
    return then.singles()
        .flatMap(
            first ->
                otherwise
                    .singles()
                    .map(
                        second ->
                            Lists.concat(
                                under(condition, first), under(Logic.not(condition), second))))
        .filter(all -> all.size() <= Single.FEW);
  }

  @Override
  Rel keys() {
    return arity() == 1 ? this : map(Rel::keys);
  }

  @Override
  Cost cost() {
    return then.cost().compareTo(otherwise.cost()) > 0 ? then.cost() : otherwise.cost();
  }

  @Override
  Loop newLoop(String name) {
    return isGuarded()
        ? Loop.ONCE.where(condition).then(then.loop(name))
        : Loop.over(asSet(), columns(), name);
  }

  private static List<Single> under(Tla condition, List<Single> atoms) {
    return atoms.stream()
        .map(atom -> Single.of(Logic.and(condition, atom.guard()), atom.item()))
        .toList();
  }
}
