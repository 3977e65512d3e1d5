package alloy2tla.translator.dash.property;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The terms that stand for snapshots in a property file, until {@link Questions} turns them into
 * time. No problem holds one.
 */
public final class Snapshots {
  /** All the snapshots. A scope's entry for it is their number. */
  public static final Relation ALL = marker("Snapshot", 1);

  static final Relation FIRST = marker("Snapshot/first", 1);
  static final Relation LAST = marker("Snapshot/last", 1);
  static final Relation NEXT = marker("Snapshot/next", 2);
  static final Relation BACK = marker("Snapshot/back", 1);

  /** The snapshot at which the operand of a CTL operator is read. */
  static final Relation HERE = marker("Snapshot/here", 1);

  private static final Relation ONLY_INITIAL = marker("Snapshot/only initial", 1);

  /** That just one of the snapshots of a bounded instance is initial. */
  static final Term ONE_INITIAL = Terms.some(ONLY_INITIAL);

  private static final Set<Term> MARKERS = Set.of(ALL, FIRST, LAST, NEXT, BACK, HERE, ONLY_INITIAL);
  private static final String AT = "Snapshot/at";

  /** {@code snapshot.value}, where the value is written as if in the current snapshot. */
  record At(Term snapshot, Term value) {
    Term term() {
      Variable inner = Variable.alias("value", value.sort(), value.arity());
      List<Variable> parameters = List.of(Variable.alias("s", Sort.RELATION, 1), inner);
      return Terms.call(
          new Definition(AT, AT, Definition.Kind.GENERATED, parameters, inner, Span.NONE),
          snapshot,
          value);
    }

    static Optional<At> in(Term term) {
      return term instanceof Term.Call call
              && call.definition().title().equals(AT)
              && call.definition().kind() == Definition.Kind.GENERATED
          ? Optional.of(new At(call.arguments().get(0), call.arguments().get(1)))
          : Optional.empty();
    }
  }

  private Snapshots() {}

  private static Relation marker(String name, int arity) {
    return new Relation("(" + name + ")", name, arity, false);
  }

  /** The snapshots in which a formula holds. */
  static Term where(Term formula) {
    Variable snapshot = Variable.atom("s");
    return new Term.Comprehension(
        List.of(Binding.of(snapshot, ALL)), new At(snapshot, formula).term());
  }

  /** Whether a term speaks of snapshots, itself or through a call. */
  public static boolean occurIn(Term term) {
    return Parts.any(term, part -> part instanceof Relation && MARKERS.contains(part));
  }

  /** Whether the last column of a relation holds snapshots, given the variables that do. */
  static boolean areIn(Term term, Set<Variable> variables) {
    if (term instanceof Term.Comprehension set) {
      return areIn(Lists.last(set.bindings()), variables);
    }
    if (term.sort() != Sort.RELATION || term instanceof Term.Call) {
      return false;
    }
    if (term instanceof Relation || term instanceof Variable) {
      return MARKERS.contains(term)
          || (term instanceof Variable variable && variables.contains(variable));
    }
    return Parts.of(term).stream().anyMatch(part -> areIn(part, variables));
  }

  static boolean areIn(Binding binding, Set<Variable> variables) {
    return Parts.of(binding.bound()).stream().anyMatch(part -> areIn(part, variables));
  }

  /**
   * A term with the calls and {@code let}s that involve snapshots unfolded, {@code a -> b in r} as
   * {@code b in a.r}, and each {@code all}, {@code some} and {@code no} binding one variable.
   */
  static Term unfolded(Term term) {
    return new Rewriter() {
      private final Set<Variable> bound = new HashSet<>();

      @Override
      public Term call(Term.Call node) {
        return At.in(node).isEmpty() && involved(node)
            ? rewrite(Substitution.unfold(node))
            : super.call(node);
      }

      @Override
      public Term let(Term.Let node) {
        return involved(node.value()) ? rewrite(Substitution.unfold(node)) : super.let(node);
      }

      @Override
      protected Variable bind(Variable variable, Bound range) {
        if (areIn(new Binding(variable, range), bound)) {
          bound.add(variable);
        }
        return variable;
      }

      @Override
      public Term compare(Term.Compare node) {
        if (node.op() == Term.Compare.Op.IN
            && node.left() instanceof Term.Binary pair
            && pair.op() == Term.Binary.Op.PRODUCT
            && pair.arity() == 2
            && areIn(pair.left(), bound)
            && areIn(pair.right(), bound)) {
          return rewrite(Terms.in(pair.right(), Terms.join(pair.left(), node.right())));
        }
        return super.compare(node);
      }

      @Override
      public Term quantified(Term.Quantified node) {
        if (!involved(node)
            || node.op() == Term.Quantified.Op.ONE
            || node.op() == Term.Quantified.Op.LONE) {
          return super.quantified(node);
        }
        if (node.op() == Term.Quantified.Op.NO) {
          return Terms.not(rewrite(Terms.exists(node.bindings(), node.body())));
        }
        List<Binding> bindings = node.bindings();
        Term inner = Terms.quantified(node.op(), Lists.tail(bindings), node.body());
        return super.quantified(
            new Term.Quantified(node.op(), bindings.subList(0, 1), inner, node.origin()));
      }

      private boolean involved(Term part) {
        return occurIn(part)
            || Parts.any(
                part, each -> each instanceof Variable variable && bound.contains(variable));
      }
    }.rewrite(term);
  }
}
