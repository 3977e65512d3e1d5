package alloy2tla.translator.eval;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import java.util.List;
import java.util.Map;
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
    Map<Atom, List<List<Atom>>> rows =
        right.stream().collect(Collectors.groupingBy(tuple -> tuple.get(0)));
    int last = left.arity() - 1;
    return Tuples.of(
        last + right.arity() - 1,
        left.stream()
            .flatMap(
                a ->
                    rows.getOrDefault(a.get(last), List.of()).stream()
                        .map(b -> Lists.concat(a.subList(0, last), Lists.tail(b)))));
  }

  private static Tuples closure(Tuples relation) {
    Tuples longer = union(relation, join(relation, relation));
    return longer.size() == relation.size() ? relation : closure(longer);
  }
}
