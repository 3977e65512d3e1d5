package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A point in a plan: what has no value yet, the variables in scope, and the formulas that hold of
 * the values given so far.
 */
public final class Context {
  /** Every proof scans the facts, so only the latest are kept. */
  private static final int MOST_FACTS = 128;

  private final Vocabulary vocabulary;
  private final Set<Term> unknown;
  private final Map<Variable, Bound> locals;
  private final List<Term> facts;

  public Context(Vocabulary vocabulary) {
    this(vocabulary, Set.of(), Map.of(), List.of());
  }

  private Context(
      Vocabulary vocabulary, Set<Term> unknown, Map<Variable, Bound> locals, List<Term> facts) {
    this.vocabulary = vocabulary;
    this.unknown = unknown;
    this.locals = locals;
    this.facts = facts;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public Bounds bounds() {
    return vocabulary.bounds();
  }

  public Set<Term> unknown() {
    return unknown;
  }

  public List<Term> facts() {
    return facts;
  }

  /** The variables in scope, outermost first. */
  public List<Variable> variables() {
    return List.copyOf(locals.keySet());
  }

  public Prover prover() {
    return new Prover(this);
  }

  public Forms forms() {
    return new Forms(this);
  }

  public Term root(Term term) {
    return vocabulary.root(term);
  }

  /** This point, with just these relations or variables unknown. */
  public Context seeking(Collection<Term> leaves) {
    return new Context(vocabulary, new LinkedHashSet<>(leaves), locals, facts);
  }

  public Context knowing(Collection<Term> leaves) {
    return seeking(unknown.stream().filter(leaf -> !leaves.contains(leaf)).toList());
  }

  /** This point with a variable in scope, which no term may bind again. */
  public Context with(Variable variable, Bound bound) {
    Map<Variable, Bound> more = new LinkedHashMap<>(locals);
    more.put(variable, bound);
    return new Context(vocabulary, unknown, more, facts);
  }

  public Context assuming(Term formula) {
    return assuming(List.of(formula));
  }

  public Context assuming(List<Term> formulas) {
    List<Term> more = new ArrayList<>(facts);
    formulas.forEach(formula -> addFacts(formula, more));
    return new Context(
        vocabulary,
        unknown,
        locals,
        List.copyOf(more.subList(Math.max(0, more.size() - MOST_FACTS), more.size())));
  }

  private void addFacts(Term formula, List<Term> into) {
    Term term = root(formula);
    if (term instanceof Term.Logic logic && logic.op() == Term.Logic.Op.AND) {
      logic.operands().forEach(part -> addFacts(part, into));
    } else if (term instanceof Term.Not not
        && not.operand() instanceof Term.Logic logic
        && logic.op() == Term.Logic.Op.OR) {
      logic.operands().forEach(part -> addFacts(Terms.not(part), into));
    } else {
      into.add(term);
    }
    if (formula instanceof Term.Call) {
      into.add(formula);
    }
  }

  /** The bound of a relation, a primed relation or a variable in scope. */
  public Optional<Bound> boundOf(Term leaf) {
    return leaf instanceof Variable variable
        ? Optional.ofNullable(locals.get(variable))
        : vocabulary.boundOf(leaf);
  }

  public boolean reads(Term term, Term leaf) {
    return vocabulary.leaves(term).contains(leaf);
  }

  public boolean isKnown(Term term) {
    return vocabulary.leaves(term).stream().noneMatch(unknown::contains);
  }

  public boolean isKnown(Bound bound) {
    return unknownsOf(bound).isEmpty();
  }

  /** Whether a term reads no free variable. */
  public boolean isClosed(Term term) {
    return vocabulary.leaves(term).stream().noneMatch(Variable.class::isInstance);
  }

  public Set<Term> unknownsOf(Term term) {
    Set<Term> found = new LinkedHashSet<>(vocabulary.leaves(term));
    found.retainAll(unknown);
    return found;
  }

  public Set<Term> unknownsOf(Bound bound) {
    Set<Term> found = new LinkedHashSet<>();
    Parts.of(bound).forEach(part -> found.addAll(unknownsOf(part)));
    return found;
  }
}
