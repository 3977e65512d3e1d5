package alloy2tla.translator.core;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The relations and free variables that a term reads, and under how many primes: through calls,
 * {@code let}s and bounds too. Primes are counted from the nearest temporal operator's own states,
 * so they tell when something is read only if the term {@link #isAboutOneStep}.
 */
public final class Reads {
  /** For each relation or variable, bit n is set if it is read under n primes. */
  private final Map<Term, BitSet> leaves = new LinkedHashMap<>();

  private final Set<Term.Temporal.Tense> tenses = EnumSet.noneOf(Term.Temporal.Tense.class);
  private boolean primed;

  private Reads() {}

  public static Reads of(Term term) {
    return term.accept(new Reads().new Collector(0, Set.of()));
  }

  public static Reads of(Bound bound) {
    return of(Terms.conforms(new Term.Empty(bound.arity()), bound));
  }

  /** All the relations read, in order of first use. */
  public Set<Relation> relations() {
    return select(Relation.class, bits -> true);
  }

  /** The static relations, and the variable ones that are read under no prime. */
  public Set<Relation> current() {
    return select(Relation.class, bits -> bits.get(0));
  }

  /** The variable relations that are read under a prime. */
  public Set<Relation> next() {
    return select(Relation.class, bits -> bits.length() > 1);
  }

  public Set<Variable> freeVariables() {
    return select(Variable.class, bits -> true);
  }

  /** Whether a relation or free variable is read at all. */
  public boolean has(Term leaf) {
    return leaves.containsKey(leaf);
  }

  /** The most primes above a variable relation or a free alias. */
  public int primes() {
    return leaves.values().stream().mapToInt(bits -> bits.length() - 1).max().orElse(0);
  }

  /** Each number of primes under which a relation or free variable is read, rising. */
  public List<Integer> primesAbove(Term leaf) {
    return leaves.getOrDefault(leaf, new BitSet()).stream().boxed().toList();
  }

  /** Whether there is a prime anywhere, even on something static. */
  public boolean hasPrime() {
    return primed;
  }

  /** Whether there is a {@link Term.Temporal} operator. */
  public boolean isTemporal() {
    return !tenses.isEmpty();
  }

  public boolean has(Term.Temporal.Tense tense) {
    return tenses.contains(tense);
  }

  /** Whether the value is the same in every state, given that the free aliases' values are. */
  public boolean isStatic() {
    return !isTemporal() && relations().stream().noneMatch(Relation::variable);
  }

  /** Whether one state gives the value: there is no prime and no temporal operator. */
  public boolean isAboutOneState() {
    return !isTemporal() && !hasPrime();
  }

  /** Whether a state and its successor give the value. */
  public boolean isAboutOneStep() {
    return !isTemporal() && primes() <= 1;
  }

  private <T extends Term> Set<T> select(Class<T> kind, Predicate<BitSet> test) {
    Set<T> found = new LinkedHashSet<>();
    leaves.forEach(
        (leaf, bits) -> {
          if (kind.isInstance(leaf) && test.test(bits)) {
            found.add(kind.cast(leaf));
          }
        });
    return found;
  }

  /** Adds what a term reads, where it stands under some primes and some variables are bound. */
  private final class Collector implements TermVisitor<Reads>, Bound.Visitor<Reads> {
    private final int primes;
    private final Set<Variable> bound;

    Collector(int primes, Set<Variable> bound) {
      this.primes = primes;
      this.bound = bound;
    }

    @Override
    public Reads relation(Relation node) {
      return leaf(node, node.variable());
    }

    @Override
    public Reads variable(Variable node) {
      return bound.contains(node) ? Reads.this : leaf(node, node.kind() == Variable.Kind.ALIAS);
    }

    @Override
    public Reads atom(Atom node) {
      return Reads.this;
    }

    @Override
    public Reads pool(Pool node) {
      return Reads.this;
    }

    @Override
    public Reads empty(Term.Empty node) {
      return Reads.this;
    }

    @Override
    public Reads successor(Term.Successor node) {
      return Reads.this;
    }

    @Override
    public Reads unary(Term.Unary node) {
      return node.operand().accept(this);
    }

    @Override
    public Reads binary(Term.Binary node) {
      return both(node.left(), node.right());
    }

    @Override
    public Reads comprehension(Term.Comprehension node) {
      return node.body().accept(inside(node.bindings()));
    }

    @Override
    public Reads box(Term.Box node) {
      return node.number().accept(this);
    }

    @Override
    public Reads conditional(Term.Conditional node) {
      return each(List.of(node.condition(), node.then(), node.otherwise()));
    }

    @Override
    public Reads let(Term.Let node) {
      return substituted(of(node.body()), List.of(node.variable()), List.of(node.value()));
    }

    @Override
    public Reads call(Term.Call node) {
      Definition definition = node.definition();
      return substituted(definition.reads(), definition.parameters(), node.arguments());
    }

    @Override
    public Reads primed(Term.Primed node) {
      primed = true;
      return node.operand().accept(new Collector(primes + 1, bound));
    }

    @Override
    public Reads literal(Term.Literal node) {
      return Reads.this;
    }

    @Override
    public Reads count(Term.Count node) {
      return node.relation().accept(this);
    }

    @Override
    public Reads unbox(Term.Unbox node) {
      return node.set().accept(this);
    }

    @Override
    public Reads arithmetic(Term.Arithmetic node) {
      return both(node.left(), node.right());
    }

    @Override
    public Reads sum(Term.Sum node) {
      return node.body().accept(inside(node.bindings()));
    }

    @Override
    public Reads truth(Term.Truth node) {
      return Reads.this;
    }

    @Override
    public Reads compare(Term.Compare node) {
      return both(node.left(), node.right());
    }

    @Override
    public Reads size(Term.Size node) {
      return node.relation().accept(this);
    }

    @Override
    public Reads conforms(Term.Conforms node) {
      node.relation().accept(this);
      return node.bound().accept(this);
    }

    @Override
    public Reads not(Term.Not node) {
      return node.operand().accept(this);
    }

    @Override
    public Reads logic(Term.Logic node) {
      return each(node.operands());
    }

    @Override
    public Reads quantified(Term.Quantified node) {
      return node.body().accept(inside(node.bindings()));
    }

    @Override
    public Reads temporal(Term.Temporal node) {
      tenses.add(node.op().tense());
      return each(node.operands());
    }

    @Override
    public Reads subset(Bound.Subset node) {
      return node.of().accept(this);
    }

    @Override
    public Reads exactly(Bound.Exactly node) {
      return node.value().accept(this);
    }

    @Override
    public Reads arrow(Bound.Arrow node) {
      node.left().accept(this);
      return node.right().accept(this);
    }

    @Override
    public Reads rows(Bound.Rows node) {
      node.owners().accept(this);
      return node.row().accept(binding(node.owner()));
    }

    @Override
    public Reads sequence(Bound.Sequence node) {
      both(node.indices(), node.next());
      return node.items().accept(this);
    }

    private Reads leaf(Term leaf, boolean varies) {
      leaves.computeIfAbsent(leaf, key -> new BitSet()).set(varies ? primes : 0);
      return Reads.this;
    }

    private Reads both(Term left, Term right) {
      left.accept(this);
      return right.accept(this);
    }

    private Reads each(List<Term> terms) {
      for (Term term : terms) {
        term.accept(this);
      }
      return Reads.this;
    }

    /** Adds what some bindings' bounds read, and gives the collector for their scope. */
    private Collector inside(List<Binding> bindings) {
      Collector scope = this;
      for (Binding each : bindings) {
        each.bound().accept(scope);
        scope = scope.binding(each.variable());
      }
      return scope;
    }

    private Collector binding(Variable variable) {
      Set<Variable> more = new HashSet<>(bound);
      more.add(variable);
      return new Collector(primes, more);
    }

    /** A value is read wherever its alias is, and so not at all if the alias is unused. */
    private Reads substituted(Reads body, List<Variable> aliases, List<Term> values) {
      tenses.addAll(body.tenses);
      primed |= body.primed;
      body.leaves.forEach(
          (leaf, times) -> {
            int alias = leaf instanceof Variable variable ? aliases.indexOf(variable) : -1;
            Term value = alias < 0 ? leaf : values.get(alias);
            times.stream().forEach(more -> value.accept(new Collector(primes + more, bound)));
          });
      return Reads.this;
    }
  }
}
