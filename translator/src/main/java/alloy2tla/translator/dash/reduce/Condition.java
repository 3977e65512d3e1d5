package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A formula taken apart into what it asks of each input, and formulas that read none. It has no
 * negation.
 */
sealed interface Condition {
  Condition TRUE = new Plain(Terms.TRUE);
  Condition FALSE = new Plain(Terms.FALSE);

  <R> R accept(Visitor<R> visitor);

  /** One case for each kind of condition. */
  interface Visitor<R> {
    R plain(Plain node);

    R within(Within node);

    R all(All node);

    R any(Any node);

    R branch(Branch node);
  }

  /** A formula that reads no input. */
  record Plain(Term formula) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.plain(this);
    }
  }

  /** An input has one of the values of some indices. */
  record Within(Input input, Set<Integer> values) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.within(this);
    }
  }

  /** A conjunction. */
  record All(List<Condition> parts) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.all(this);
    }
  }

  /** A disjunction, each part of which asks something of an input. */
  record Any(List<Condition> parts) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.any(this);
    }
  }

  /** One of two conditions, by a test that reads no input. */
  record Branch(Term test, Condition then, Condition otherwise) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.branch(this);
    }
  }

  static Condition all(List<Condition> conditions) {
    List<Condition> parts =
        conditions.stream()
            .flatMap(each -> each instanceof All all ? all.parts().stream() : Stream.of(each))
            .toList();
    Term plain = Terms.and(formulas(parts));
    List<Condition> rest = new ArrayList<>(asking(parts));
    if (rest.isEmpty() || plain.equals(Terms.FALSE)) {
      return new Plain(plain);
    }
    if (!plain.equals(Terms.TRUE)) {
      rest.add(0, new Plain(plain));
    }
    return rest.size() == 1 ? rest.get(0) : new All(rest);
  }

  /** A part that reads no input is tried first: if it holds, no input need be read. */
  static Condition any(List<Condition> conditions) {
    List<Condition> parts = conditions.stream().flatMap(Condition::alternatives).toList();
    List<Condition> rest = asking(parts);
    return branch(
        Terms.or(formulas(parts)),
        TRUE,
        rest.isEmpty() ? FALSE : rest.size() == 1 ? rest.get(0) : new Any(rest));
  }

  static Condition branch(Term test, Condition then, Condition otherwise) {
    if (test instanceof Term.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    return then.equals(TRUE) && otherwise.equals(FALSE)
        ? new Plain(test)
        : new Branch(test, then, otherwise);
  }

  private static Stream<Condition> alternatives(Condition condition) {
    if (condition instanceof Branch branch && branch.then().equals(TRUE)) {
      return Stream.concat(Stream.of(new Plain(branch.test())), alternatives(branch.otherwise()));
    }
    return condition instanceof Any any ? any.parts().stream() : Stream.of(condition);
  }

  private static List<Term> formulas(List<Condition> parts) {
    return parts.stream()
        .filter(Plain.class::isInstance)
        .map(each -> ((Plain) each).formula())
        .toList();
  }

  private static List<Condition> asking(List<Condition> parts) {
    return parts.stream().filter(each -> !(each instanceof Plain)).distinct().toList();
  }
}
