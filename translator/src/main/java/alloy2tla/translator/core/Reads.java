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
 * The relations and free variables that a term reads, and under how many primes, through calls too.
 */
public final class Reads {
  /** For each relation or variable, bit n is set if it is read under n primes. */
  private final Map<Term, BitSet> leaves = new LinkedHashMap<>();

  private final Set<Term.Temporal.Tense> tenses = EnumSet.noneOf(Term.Temporal.Tense.class);
  private boolean primed;

  private Reads() {}

  public static Reads of(Term term) {
    Reads reads = new Reads();
    reads.add(term, 0, Set.of());
    return reads;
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

  private void add(Term term, int primes, Set<Variable> bound) {
    if (term instanceof Relation || term instanceof Variable) {
      addLeaf(term, primes, bound);
    } else if (term instanceof Term.Primed node) {
      primed = true;
      add(node.operand(), primes + 1, bound);
    } else if (term instanceof Term.Call call) {
      addBody(
          call.definition().reads(),
          call.definition().parameters(),
          call.arguments(),
          primes,
          bound);
    } else if (term instanceof Term.Let let) {
      addBody(of(let.body()), List.of(let.variable()), List.of(let.value()), primes, bound);
    } else {
      if (term instanceof Term.Temporal node) {
        tenses.add(node.op().tense());
      }
      term.accept(
          new Rewriter() {
            private Set<Variable> inScope = bound;

            @Override
            public Term rewrite(Term part) {
              add(part, primes, inScope);
              return part;
            }

            @Override
            protected Variable bind(Variable variable, Bound range) {
              inScope = new HashSet<>(inScope);
              inScope.add(variable);
              return variable;
            }
          });
    }
  }

  /** An argument is read wherever its alias is, and so not at all if the alias is unused. */
  private void addBody(
      Reads body, List<Variable> aliases, List<Term> values, int primes, Set<Variable> bound) {
    tenses.addAll(body.tenses);
    primed |= body.primed;
    body.leaves.forEach(
        (leaf, bits) -> {
          int alias = leaf instanceof Variable variable ? aliases.indexOf(variable) : -1;
          bits.stream()
              .forEach(more -> add(alias < 0 ? leaf : values.get(alias), primes + more, bound));
        });
  }

  private void addLeaf(Term leaf, int primes, Set<Variable> bound) {
    if (leaf instanceof Variable variable && bound.contains(variable)) {
      return;
    }
    boolean moves =
        leaf instanceof Variable variable
            ? variable.kind() == Variable.Kind.ALIAS
            : ((Relation) leaf).variable();
    leaves.computeIfAbsent(leaf, key -> new BitSet()).set(moves ? primes : 0);
  }
}
