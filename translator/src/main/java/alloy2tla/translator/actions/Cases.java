package alloy2tla.translator.actions;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Writes an existential formula as a disjunction in which each case binds only the variables that
 * it reads. A variable that selects the action, as {@code op} does in {@code op = Add implies
 * add[x] else ...}, gives one case for each block of its range, and a {@code lone} one is empty or
 * an atom.
 */
final class Cases {
  /** The most cases of one formula. Past that, variables stay as they are. */
  private static final int MOST_CASES = 128;

  private final Partitions partitions;
  private int cases;

  Cases(Partitions partitions) {
    this.partitions = partitions;
  }

  /** An equivalent of {@code some bindings | body}, where no bound reads one of the variables. */
  Term exists(List<Binding> bindings, Term body) {
    cases = 0;
    return expanded(bindings, body);
  }

  /**
   * Whether a variable picks a case of a formula: it is compared with several blocks of its range.
   */
  boolean selects(Binding binding, Term body) {
    return tests(binding, body).sets.size() > 1;
  }

  /**
   * Whether the cases of a variable read better than the formula as it was written. A named atom
   * must do little else than pick a case, and a disjunction over a signature's atoms has its cases.
   */
  boolean isWorthExpanding(Binding binding, Term body) {
    Tests tests = tests(binding, body);
    return tests.sets.size() > 1
        && (partitions.isConstant(range(binding))
            ? tests.otherUses < tests.sets.size()
            : !Terms.is(Term.Logic.Op.OR, Substitution.exposed(body)));
  }

  private Term expanded(List<Binding> bindings, Term body) {
    if (bindings.isEmpty()) {
      return body;
    }
    if (body.equals(Terms.FALSE) || Terms.is(Term.Logic.Op.OR, body)) {
      return Terms.or(
          Terms.disjuncts(body).stream().map(each -> expanded(bindings, each)).toList());
    }
    Reads reads = Reads.of(body);
    Optional<Binding> unread =
        bindings.stream()
            .filter(each -> !reads.has(each.variable()) && isLone(each.bound()))
            .findFirst();
    if (unread.isPresent()) {
      // It may still be written, as an argument that a definition ignores.
      Term rest = Substitution.apply(body, Map.of(unread.get().variable(), Terms.NONE));
      return Terms.and(hasValue(unread.get()), expanded(without(bindings, unread.get()), rest));
    }
    return bindings.stream()
        .filter(each -> selects(each, body))
        .findFirst()
        .or(
            () ->
                bindings.stream()
                    .filter(each -> isLone(each.bound()) && !each.bound().isAtom())
                    .findFirst())
        .filter(each -> cases < MOST_CASES)
        .map(each -> split(each, without(bindings, each), body))
        .orElseGet(() -> Terms.exists(bindings, body));
  }

  private Term split(Binding binding, List<Binding> others, Term body) {
    Variable variable = binding.variable();
    List<Term> blocks = selects(binding, body) ? partitions.blocks(range(binding)) : List.of();
    cases += Math.max(1, blocks.size());
    List<Term> alternatives = new ArrayList<>();
    if (!binding.bound().isAtom()) {
      Specialiser empty = new Specialiser(partitions, Terms.NONE, Terms.NONE, List.of());
      alternatives.add(expanded(others, empty.apply(body, variable)));
    }
    for (Term block : blocks.isEmpty() ? List.of(range(binding)) : blocks) {
      Term value = block instanceof Atom ? block : Variable.atom(variable.name());
      Term special = new Specialiser(partitions, value, block, blocks).apply(body, variable);
      alternatives.add(
          expanded(
              value instanceof Variable atom
                  ? Lists.prepend(Binding.of(atom, block), others)
                  : others,
              special));
    }
    return Terms.or(alternatives);
  }

  private Term hasValue(Binding binding) {
    boolean certain =
        !binding.bound().isAtom()
            || partitions.blocks(range(binding)).stream()
                .anyMatch(
                    block ->
                        block instanceof Atom || (block instanceof Pool pool && pool.size() > 0));
    return certain ? Terms.TRUE : Terms.some(range(binding));
  }

  /** Whether each value of a bound is one atom or none. */
  private static boolean isLone(Bound bound) {
    return bound instanceof Bound.Subset subset
        && subset.arity() == 1
        && subset.multiplicity().max() == 1;
  }

  private static Term range(Binding binding) {
    return ((Bound.Subset) binding.bound()).of();
  }

  private static List<Binding> without(List<Binding> bindings, Binding binding) {
    return bindings.stream().filter(each -> !each.equals(binding)).toList();
  }

  private Tests tests(Binding binding, Term body) {
    boolean divided = isLone(binding.bound()) && partitions.divides(range(binding));
    List<Term> blocks = divided ? partitions.blocks(range(binding)) : List.of();
    Tests tests = new Tests(blocks);
    if (blocks.size() > 1 && blocks.size() < MOST_CASES) {
      tests.search(body, binding.variable());
    }
    return tests;
  }

  /** How a formula uses a variable, also through the parameters that it is passed to. */
  private final class Tests {
    private final List<Term> blocks;
    private final Set<Variable> searched = new HashSet<>();
    private final Set<List<Term>> sets = new HashSet<>();
    private int otherUses;

    Tests(List<Term> blocks) {
      this.blocks = blocks;
    }

    void search(Term term, Variable variable) {
      List<Term> parts = Parts.of(term);
      for (int i = 0; i < parts.size(); i++) {
        if (!parts.get(i).equals(variable)) {
          search(parts.get(i), variable);
        } else if (term instanceof Term.Call call) {
          Variable parameter = call.definition().parameters().get(i);
          if (searched.add(parameter)) {
            search(call.definition().body(), parameter);
          }
        } else if (isTest(term) && blocks.containsAll(partitions.blocks(parts.get(1 - i)))) {
          sets.add(partitions.blocks(parts.get(1 - i)));
        } else {
          otherUses++;
        }
      }
    }

    private boolean isTest(Term term) {
      return term instanceof Term.Compare
          || (term instanceof Term.Binary node && node.op() == Term.Binary.Op.INTERSECTION);
    }
  }
}
