package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Nested ranges and guards that go through the tuples of a relation. One loop serves as a
 * quantifier or as a set comprehension. Each clause is evaluated only where those before it hold.
 *
 * @param distinct whether no tuple comes twice
 */
public record Loop(List<Clause> clauses, List<Item> tuple, boolean distinct) {
  public static final Loop ONCE = new Loop(List.of(), List.of(), true);

  /** A range, or a guard if it has no names. */
  public record Clause(List<Tla.Local> names, Tla operand) {
    public boolean isGuard() {
      return names.isEmpty();
    }

    Tla.Range range() {
      return new Tla.Range(names, operand);
    }
  }

  static Loop of(Item item) {
    return new Loop(List.of(), List.of(item), true);
  }

  /** Through a set of atoms or tuples. The name, unless it is empty, is for a lone column. */
  public static Loop over(Tla set, List<Kind> columns, String name) {
    List<Item> tuple =
        columns.stream().map(kind -> name.isEmpty() ? kind.fresh() : kind.fresh(name)).toList();
    return new Loop(
        List.of(new Clause(tuple.stream().map(Item::local).toList(), set)), tuple, true);
  }

  /** Through any values, which make no column. */
  public static Loop over(Tla.Local name, Tla set) {
    return new Loop(List.of(new Clause(List.of(name), set)), List.of(), true);
  }

  public Item item() {
    return tuple.get(0);
  }

  public Loop where(Tla guard) {
    if (guard.equals(Logic.TRUE)) {
      return this;
    }
    boolean merges = !clauses.isEmpty() && Lists.last(clauses).isGuard();
    Clause clause =
        new Clause(List.of(), merges ? Logic.and(Lists.last(clauses).operand(), guard) : guard);
    return new Loop(
        Lists.concat(merges ? Lists.front(clauses) : clauses, List.of(clause)), tuple, distinct);
  }

  /** This loop with another inside it, and the columns of both. */
  public Loop then(Loop inner) {
    Loop both = this;
    for (Clause clause : inner.clauses) {
      both =
          clause.isGuard()
              ? both.where(clause.operand())
              : new Loop(Lists.concat(both.clauses, List.of(clause)), tuple, distinct);
    }
    return new Loop(both.clauses, Lists.concat(tuple, inner.tuple), distinct && inner.distinct);
  }

  Loop yielding(List<Item> newTuple, boolean stillDistinct) {
    return new Loop(clauses, newTuple, distinct && stillDistinct);
  }

  /** This loop with each guard rewritten. */
  public Loop withGuards(UnaryOperator<Tla> change) {
    return new Loop(
        clauses.stream()
            .map(
                each -> each.isGuard() ? new Clause(List.of(), change.apply(each.operand())) : each)
            .toList(),
        tuple,
        distinct);
  }

  public Loop withRanges(UnaryOperator<Tla> change) {
    return new Loop(
        clauses.stream()
            .map(
                each ->
                    each.isGuard() ? each : new Clause(each.names(), change.apply(each.operand())))
            .toList(),
        tuple,
        distinct);
  }

  public Tla exists(Tla body) {
    Tla result = body;
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause clause = clauses.get(i);
      result =
          clause.isGuard()
              ? Logic.and(clause.operand(), result)
              : Logic.exists(clause.range(), result);
    }
    return result;
  }

  public Tla forAll(Tla body) {
    Tla result = body;
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause clause = clauses.get(i);
      result =
          clause.isGuard()
              ? Logic.implies(clause.operand(), result)
              : Logic.forAll(clause.range(), result);
    }
    return result;
  }

  /** The set of the tuples. */
  Tla collect() {
    return union(Sets.singleton(Item.tuple(tuple)));
  }

  /** A set with one element for each turn of the loop. */
  public Tla turns() {
    List<Tla.Local> names = clauses.stream().flatMap(clause -> clause.names().stream()).toList();
    return union(Sets.singleton(Sets.tuple(names)));
  }

  /** The union of a set over the turns of the loop. */
  public Tla union(Tla set) {
    Tla result = set;
    int next = clauses.size() - 1;
    while (next >= 0) {
      Clause clause = clauses.get(next--);
      if (!clause.isGuard()) {
        result = Sets.flatMap(clause.range(), result);
      } else if (next < 0) {
        result = Logic.choose(clause.operand(), result, Sets.EMPTY);
      } else {
        Tla.Range range = clauses.get(next--).range();
        result =
            Sets.flatMap(
                new Tla.Range(range.names(), Sets.filter(range, clause.operand())), result);
      }
    }
    return result;
  }
}
