package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The declarations of one machine, and what has been worked out about its terms so far. */
public final class Vocabulary {
  private final Universe universe;
  private final Bounds bounds;
  private final Shapes shapes;
  private final OrderedSets ranks;
  private final double smallBits;
  private final Map<Term, Declaration> declarations = new LinkedHashMap<>();
  private final Set<Term> types = new LinkedHashSet<>();
  private final IdentityHashMap<Term, Set<Term>> leaves = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term> roots = new IdentityHashMap<>();

  public Vocabulary(Universe universe, List<Declaration> declared, double smallBits) {
    this.smallBits = smallBits;
    this.universe = universe;
    this.bounds = new Bounds(universe);
    this.ranks = new OrderedSets(universe);
    this.shapes = new Shapes(universe, declared);
    for (Declaration each : declared) {
      declarations.put(each.relation(), each);
      Parts.of(each.bound()).forEach(this::addTypes);
      if (each.relation().variable()) {
        declarations.put(
            Terms.primed(each.relation()), each.withBound(new Priming().rewrite(each.bound())));
      }
    }
  }

  /** The closed sets that the declarations name as columns. */
  public Set<Term> types() {
    return types;
  }

  private void addTypes(Term term) {
    if (term instanceof Term.Binary product && product.op() == Term.Binary.Op.PRODUCT) {
      Parts.of(product).forEach(this::addTypes);
    } else if (term.arity() == 1 && Reads.of(term).freeVariables().isEmpty()) {
      types.add(term);
    }
  }

  public Universe universe() {
    return universe;
  }

  Bounds bounds() {
    return bounds;
  }

  /** A domain of at most two to this power values is tried whole, which reads best. */
  public double smallBits() {
    return smallBits;
  }

  OrderedSets ranks() {
    return ranks;
  }

  public Shapes shapes() {
    return shapes;
  }

  /** The declaration of a relation; that of a primed one has its bound primed. */
  public Declaration declaration(Term target) {
    return Objects.requireNonNull(declarations.get(target));
  }

  Optional<Bound> boundOf(Term term) {
    return isLeaf(term)
        ? Optional.ofNullable(declarations.get(term)).map(Declaration::bound)
        : Optional.empty();
  }

  /** The relations, primed relations and free variables that a term reads. */
  public Set<Term> leaves(Term term) {
    Set<Term> found = leaves.get(term);
    if (found == null) {
      Reads reads = Reads.of(term);
      found = new LinkedHashSet<>(reads.current());
      reads.next().stream().map(Terms::primed).forEach(found::add);
      found.addAll(reads.freeVariables());
      found.addAll(new Mentions().of(term));
      leaves.put(term, found);
    }
    return found;
  }

  /** A term with no call or {@code let} at its root, and a prime there only on a relation. */
  Term root(Term term) {
    if (isLeaf(term)
        || !(term instanceof Term.Call
            || term instanceof Term.Let
            || term instanceof Term.Primed)) {
      return term;
    }
    Term found = roots.get(term);
    if (found == null) {
      found =
          root(
              term instanceof Term.Primed primed
                  ? new Priming().rewrite(Substitution.exposed(primed.operand()))
                  : Substitution.exposed(term));
      roots.put(term, found);
    }
    return found;
  }

  static boolean isLeaf(Term term) {
    return term instanceof Relation
        || term instanceof Variable
        || (term instanceof Term.Primed primed && moves(primed.operand()));
  }

  /** Whether a name may have another value in the next state. */
  private static boolean moves(Term name) {
    return name instanceof Relation relation
        ? relation.variable()
        : name instanceof Variable variable && variable.kind() == Variable.Kind.ALIAS;
  }

  /** Finds the free variables that are written, also as arguments that a definition ignores. */
  private static final class Mentions extends Rewriter {
    private final Set<Variable> written = new LinkedHashSet<>();
    private final Set<Variable> bound = new HashSet<>();

    Set<Variable> of(Term term) {
      rewrite(term);
      written.removeIf(each -> each.kind() == Variable.Kind.ALIAS || bound.contains(each));
      return written;
    }

    @Override
    public Term variable(Variable node) {
      written.add(node);
      return node;
    }

    @Override
    protected Variable bind(Variable variable, Bound range) {
      bound.add(variable);
      return variable;
    }
  }

  /** Reads a state term in the next state, with the primes on its relations and calls. */
  private static final class Priming extends Rewriter {
    @Override
    public Term relation(Relation node) {
      return Terms.primed(node);
    }

    @Override
    public Term call(Term.Call node) {
      return Reads.of(node).isStatic() ? node : Terms.primed(node);
    }

    @Override
    public Term variable(Variable node) {
      return moves(node) ? Terms.primed(node) : node;
    }

    @Override
    public Term let(Term.Let node) {
      return rewrite(Substitution.unfold(node));
    }
  }
}
