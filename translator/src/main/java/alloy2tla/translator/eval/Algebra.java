package alloy2tla.translator.eval;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Alloy's operators on values. */
final class Algebra {
  private Algebra() {}

  static Tuples apply(Term.Unary.Op op, Tuples operand) {
    return switch (op) {
      case TRANSPOSE ->
          Tuples.of(2, operand.stream().map(pair -> List.of(pair.get(1), pair.get(0))));
      case CLOSURE -> closure(operand);
      case IDENTITY -> Tuples.of(2, operand.stream().map(atom -> Lists.concat(atom, atom)));
    };
  }

  static Tuples apply(Term.Binary.Op op, Tuples left, Tuples right) {
    return switch (op) {
      case UNION -> union(left, right);
      case INTERSECTION -> filter(left, right.tuples()::contains);
      case DIFFERENCE -> filter(left, tuple -> !right.tuples().contains(tuple));
      case OVERRIDE -> {
        Set<Atom> replaced = Set.copyOf(right.atoms());
        yield union(filter(left, tuple -> !replaced.contains(tuple.get(0))), right);
      }
      case JOIN -> join(left, right);
      case PRODUCT ->
          Tuples.of(
              left.arity() + right.arity(),
              left.stream().flatMap(a -> right.stream().map(b -> Lists.concat(a, b))));
      case DOMAIN -> filter(right, tuple -> left.tuples().contains(tuple.subList(0, 1)));
      case RANGE ->
          filter(
              left,
              tuple -> right.tuples().contains(tuple.subList(tuple.size() - 1, tuple.size())));
      case STAR -> union(closure(left), apply(Term.Unary.Op.IDENTITY, right));
    };
  }

  private static Tuples union(Tuples left, Tuples right) {
    return Tuples.of(left.arity(), Stream.concat(left.stream(), right.stream()));
  }

  private static Tuples filter(Tuples of, Predicate<List<Atom>> test) {
    return Tuples.of(of.arity(), of.stream().filter(test));
  }

  private static Tuples join(Tuples left, Tuples right) {
    Map<Atom, List<List<Atom>>> rows = rows(right);
    int last = left.arity() - 1;
    Set<List<Atom>> joined = new LinkedHashSet<>();
    for (List<Atom> start : left.tuples()) {
      for (List<Atom> end : rows.getOrDefault(start.get(last), List.of())) {
        joined.add(Lists.concat(start.subList(0, last), Lists.tail(end)));
      }
    }
    return new Tuples(last + right.arity() - 1, joined);
  }

  /** Extends each pair that is found by each step from its end. */
  private static Tuples closure(Tuples relation) {
    Map<Atom, List<List<Atom>>> steps = rows(relation);
    Set<List<Atom>> found = new LinkedHashSet<>(relation.tuples());
    Queue<List<Atom>> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      List<Atom> pair = open.remove();
      for (List<Atom> step : steps.getOrDefault(pair.get(1), List.of())) {
        List<Atom> longer = List.of(pair.get(0), step.get(1));
        if (found.add(longer)) {
          open.add(longer);
        }
      }
    }
    return new Tuples(2, found);
  }

  private static Map<Atom, List<List<Atom>>> rows(Tuples relation) {
    return relation.stream().collect(Collectors.groupingBy(tuple -> tuple.get(0)));
  }
}
