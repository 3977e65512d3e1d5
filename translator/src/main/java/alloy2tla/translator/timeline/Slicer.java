package alloy2tla.translator.timeline;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Rewrites a term so that it reads timed relations by calls of {@link TimedRelation#at} wherever it
 * can: {@code g.keys.t} becomes {@code g.(keys at t)}. Whatever else reads one is unfolded.
 */
final class Slicer extends Rewriter {
  private final Clock clock;
  private final KeptCalls calls;
  private final Map<Relation, TimedRelation> byRelation = new LinkedHashMap<>();
  private final Map<Definition, TimedRelation> byReader = new HashMap<>();
  private Shapes shapes;

  /**
   * How a sliced term reads timed relations.
   *
   * @param times the sets of times at which it reads them
   * @param whole whether it also reads one across all its times
   */
  record Uses(Set<Term> times, boolean whole) {}

  Slicer(Clock clock, List<TimedRelation> relations, Shapes shapes, KeptCalls calls) {
    this.shapes = shapes;
    this.calls = calls;
    this.clock = clock;
    for (TimedRelation each : relations) {
      byRelation.put(each.original(), each);
      byReader.put(each.at(), each);
    }
  }

  boolean isTimed(Term term) {
    return !Collections.disjoint(Reads.of(term).relations(), byRelation.keySet());
  }

  /** The timed relation that a term is. */
  Optional<TimedRelation> whole(Term term) {
    return term instanceof Relation relation
        ? Optional.ofNullable(byRelation.get(relation))
        : Optional.empty();
  }

  /** The timed relation that a term reads at some times. */
  Optional<TimedRelation> slice(Term term) {
    return term instanceof Term.Call call
        ? Optional.ofNullable(byReader.get(call.definition()))
        : Optional.empty();
  }

  static Term time(Term slice) {
    return ((Term.Call) slice).arguments().get(0);
  }

  Uses uses(Term sliced) {
    Set<Term> times = new LinkedHashSet<>();
    return new Uses(times, collect(sliced, times));
  }

  private boolean collect(Term term, Set<Term> times) {
    slice(term).ifPresent(timed -> times.add(time(term)));
    boolean whole = whole(term).isPresent();
    for (Term part : Parts.of(term)) {
      whole |= collect(part, times);
    }
    return whole;
  }

  @Override
  public Term rewrite(Term term) {
    if (!isTimed(term)) {
      return term;
    }
    if (term instanceof Term.Call call) {
      return call.definition().kind() == Definition.Kind.USER
          ? kept(call)
          : rewrite(Substitution.unfold(call));
    }
    return term instanceof Term.Let let ? rewrite(Substitution.unfold(let)) : term.accept(this);
  }

  /** A call's sliced body, which keeps the call's name if it speaks of one state or one step. */
  private Term kept(Term.Call call) {
    if (!isTimed(call.definition().body())) {
      Term sliced = call(call);
      if (!uses(sliced).whole()) {
        return sliced;
      }
    }
    Map<Variable, Term> values = new HashMap<>();
    Map<Variable, Term> timeless = new LinkedHashMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Variable parameter = call.definition().parameters().get(i);
      Term argument = call.arguments().get(i);
      // A frame for all but `none` defines more than other calls do, so it gets its own definition.
      if (isTimed(argument) || mayHoldTimes(argument) || argument instanceof Term.Empty) {
        values.put(parameter, argument);
      } else {
        Variable own = parameter.fresh();
        values.put(parameter, own);
        timeless.put(own, argument);
        shapes = shapes.with(own, new Bound.Exactly(argument));
      }
    }
    Term body =
        rewrite(
            Terms.at(call.origin().span(), Substitution.apply(call.definition().body(), values)));
    return Window.isOneStep(body, clock, this)
        ? calls.marked(call, timeless, body)
        : Substitution.apply(body, timeless);
  }

  private boolean mayHoldTimes(Term term) {
    return term.arity() > 0
        && shapes.columns(term).stream().anyMatch(pools -> pools.contains(clock.pool()));
  }

  @Override
  protected Variable bind(Variable variable, Bound bound) {
    shapes = shapes.with(variable, bound);
    return variable;
  }

  /** A variable that ranges over one moment is that moment, if there is one. */
  @Override
  public Term quantified(Term.Quantified node) {
    boolean universal = node.op() == Term.Quantified.Op.ALL;
    List<Binding> bindings = node.bindings();
    for (int i = 0;
        i < bindings.size() && (universal || node.op() == Term.Quantified.Op.SOME);
        i++) {
      if (bindings.get(i).bound() instanceof Bound.Subset range
          && range.isAtom()
          && clock.moment(range.of()).isPresent()) {
        Term rest =
            Terms.quantified(node.op(), bindings.subList(i + 1, bindings.size()), node.body());
        Term body = Substitution.apply(rest, Map.of(bindings.get(i).variable(), range.of()));
        Term absent =
            clock
                .positions(range.of())
                .map(atoms -> Terms.truth(atoms.isEmpty()))
                .orElse(Terms.no(range.of()));
        Term guarded = universal ? Terms.or(absent, body) : Terms.and(Terms.not(absent), body);
        return rewrite(
            Terms.at(
                node.origin().span(),
                Terms.quantified(node.op(), bindings.subList(0, i), guarded)));
      }
    }
    return super.quantified(node);
  }

  @Override
  public Term size(Term.Size node) {
    Term relation = rewrite(node.relation());
    Term sized = Terms.at(node.origin().span(), Terms.size(relation, node.min(), node.max()));
    boolean some = node.min() == 1 && node.max() == Term.Size.UNBOUNDED;
    if (!some && (node.min() != 0 || node.max() != 0)) {
      return sized;
    }
    return atEachTime(List.of(relation), slices -> Terms.no(slices.get(0)))
        .map(empty -> some ? Terms.not(empty) : empty)
        .orElse(sized);
  }

  @Override
  public Term compare(Term.Compare node) {
    List<Term> sides = rewrite(List.of(node.left(), node.right()));
    Function<List<Term>, Term> compared =
        pair -> new Term.Compare(node.op(), pair.get(0), pair.get(1), node.origin());
    return atEachTime(sides, compared).orElseGet(() -> compared.apply(sides));
  }

  /** What is said tuple by tuple of relations that span all times is said of each time. */
  private Optional<Term> atEachTime(List<Term> relations, Function<List<Term>, Term> formula) {
    Variable time = Variable.atom("t");
    for (int i = 0;
        i < relations.get(0).arity() && relations.stream().anyMatch(each -> uses(each).whole());
        i++) {
      int column = i;
      List<Term> slices =
          relations.stream()
              .filter(each -> shapes.columns(each).get(column).equals(Set.of(clock.pool())))
              .flatMap(each -> at(each, column, time).stream())
              .toList();
      if (slices.size() == relations.size()) {
        return Optional.of(Terms.all(time, clock.pool(), formula.apply(slices)));
      }
    }
    return Optional.empty();
  }

  @Override
  public Term binary(Term.Binary node) {
    Term left = rewrite(node.left());
    Term right = rewrite(node.right());
    Optional<Term> sliced = Optional.empty();
    if (node.op() == Op.JOIN && right.arity() == 1 && uses(left).whole()) {
      sliced = at(left, left.arity() - 1, right);
    } else if (node.op() == Op.JOIN && left.arity() == 1 && uses(right).whole()) {
      sliced = at(right, 0, left);
    }
    return sliced.orElseGet(() -> Terms.binary(node.op(), left, right));
  }

  /** The tuples of a relation that have one of some times in a column, without that column. */
  private Optional<Term> at(Term relation, int column, Term times) {
    if (relation.arity() == 1) {
      return Optional.empty();
    }
    if (!uses(relation).whole()) {
      if (column == 0) {
        return Optional.of(Terms.join(times, relation));
      }
      return column == relation.arity() - 1
          ? Optional.of(Terms.join(relation, times))
          : Optional.empty();
    }
    if (relation instanceof Term.Binary node) {
      return inside(node, column, times);
    }
    if (relation instanceof Term.Unary node && node.op() == Term.Unary.Op.TRANSPOSE) {
      return at(node.operand(), 1 - column, times);
    }
    if (relation instanceof Term.Conditional node) {
      return at(node.then(), column, times)
          .flatMap(
              then ->
                  at(node.otherwise(), column, times)
                      .map(otherwise -> Terms.conditional(node.condition(), then, otherwise)));
    }
    return whole(relation)
        .filter(timed -> timed.column() == column)
        .map(timed -> Terms.call(timed.at(), times));
  }

  private Optional<Term> inside(Term.Binary node, int column, Term times) {
    int split = node.left().arity();
    return switch (node.op()) {
      case UNION -> inBoth(node, column, times);
      case INTERSECTION, DIFFERENCE ->
          clock.moment(times).flatMap(single -> inBoth(node, column, times));
      case JOIN ->
          column < split - 1
              ? inLeft(node, column, times)
              : inRight(node, column - split + 2, times);
      case PRODUCT ->
          column < split ? inLeft(node, column, times) : inRight(node, column - split, times);
      case DOMAIN ->
          column > 0
              ? inRight(node, column, times)
              : at(node.right(), 0, restricted(times, node.left(), node.right()));
      case RANGE ->
          column < split - 1
              ? inLeft(node, column, times)
              : at(node.left(), column, restricted(times, node.right(), node.left()));
      case OVERRIDE, STAR -> Optional.empty();
    };
  }

  /** {@code State <: f} only tells fields of one name apart. */
  private Term restricted(Term times, Term to, Term relation) {
    return whole(relation).isPresent() && clock.isAllTimes(to)
        ? times
        : Terms.intersection(times, to);
  }

  private Optional<Term> inBoth(Term.Binary node, int column, Term times) {
    return at(node.left(), column, times)
        .flatMap(
            left ->
                at(node.right(), column, times).map(right -> Terms.binary(node.op(), left, right)));
  }

  private Optional<Term> inLeft(Term.Binary node, int column, Term times) {
    return at(node.left(), column, times).map(left -> Terms.binary(node.op(), left, node.right()));
  }

  private Optional<Term> inRight(Term.Binary node, int column, Term times) {
    return at(node.right(), column, times)
        .map(right -> Terms.binary(node.op(), node.left(), right));
  }
}
