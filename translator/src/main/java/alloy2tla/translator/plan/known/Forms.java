package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Quantified.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.logic.NormalForm;
import java.util.List;
import java.util.Optional;

/**
 * The planner's {@link NormalForm}, which also simplifies by what is known. It brings the root of a
 * formula that reads unknowns to a conjunction, a disjunction, a conditional, {@code all} or {@code
 * some} of one variable, or a literal. Parts that are known are left as they were written.
 */
public final class Forms {
  private final Context context;

  Forms(Context context) {
    this.context = context;
  }

  /** An equivalent formula whose root is in normal form. */
  public Term expose(Term formula) {
    Term term = formula;
    while (!context.isKnown(term)) {
      Term next = step(context.root(term));
      if (next.equals(term)) {
        break;
      }
      term = Terms.at(term.origin().span(), next);
    }
    return term;
  }

  /** The conjuncts of a formula, as far as they read unknowns, each exposed and simplified. */
  public List<Term> conjuncts(Term formula) {
    Term term = context.prover().simplify(expose(formula));
    if (!Terms.is(Term.Logic.Op.AND, term)) {
      Term exposed = expose(term);
      return exposed.equals(term) ? Terms.conjuncts(term) : conjuncts(exposed);
    }
    return Terms.conjuncts(term).stream()
        .flatMap(part -> conjuncts(Terms.at(term.origin().span(), part)).stream())
        .toList();
  }

  private Term step(Term term) {
    if (term instanceof Term.Not not) {
      return negation(context.root(not.operand()));
    }
    if (term instanceof Term.Logic logic) {
      return connective(logic);
    }
    if (term instanceof Term.Quantified quantified) {
      return quantifier(quantified);
    }
    if (term instanceof Term.Conforms conforms) {
      return context.bounds().expand(conforms.relation(), conforms.bound());
    }
    return term instanceof Term.Compare || term instanceof Term.Size
        ? new Literals(context).simplified(term)
        : term;
  }

  private Term negation(Term operand) {
    if (operand instanceof Term.Size size && (Algebra.isNo(size) || Algebra.isSome(size))) {
      return Algebra.isNo(size) ? Terms.some(size.relation()) : Terms.no(size.relation());
    }
    Term term = expose(operand);
    boolean opened =
        (term instanceof Term.Logic && !context.isKnown(term))
            || term instanceof Term.Conditional
            || Terms.is(Op.ALL, term)
            || Terms.is(Op.SOME, term);
    return opened ? NormalForm.negation(term) : Terms.not(term);
  }

  private Term connective(Term.Logic logic) {
    Term left = logic.operands().get(0);
    Term right = Lists.last(logic.operands());
    return switch (logic.op()) {
      case AND, OR -> logic;
      case IMPLIES -> NormalForm.pushed(logic);
      case IFF ->
          context.isKnown(left)
              ? Terms.conditional(left, right, Terms.not(right))
              : Terms.conditional(right, left, Terms.not(left));
    };
  }

  private Term quantifier(Term.Quantified node) {
    List<Binding> bindings = node.bindings();
    if (node.op() == Op.NO) {
      return NormalForm.pushed(node);
    }
    if (node.op() == Op.ONE) {
      return Terms.and(
          Terms.exists(bindings, node.body()), Terms.quantified(Op.LONE, bindings, node.body()));
    }
    if (node.op() == Op.LONE) {
      return node;
    }
    if (bindings.size() > 1) {
      return Terms.quantified(
          node.op(),
          bindings.subList(0, 1),
          Terms.quantified(node.op(), Lists.tail(bindings), node.body()));
    }
    Binding binding = bindings.get(0);
    if (binding.variable().isAtom() && !context.reads(node.body(), binding.variable())) {
      Term inhabited = Terms.some(Algebra.range(binding));
      return node.op() == Op.ALL
          ? Terms.implies(inhabited, node.body())
          : Terms.and(inhabited, node.body());
    }
    if (binding.variable().isAtom()
        && Algebra.atom(context.root(Algebra.range(binding))).isPresent()) {
      return Algebra.substitute(node.body(), binding.variable(), Algebra.range(binding));
    }
    if (node.op() == Op.ALL && isActionOfOneAtom(binding, node.body())) {
      return Terms.implies(Terms.some(Algebra.range(binding)), Terms.exists(bindings, node.body()));
    }
    return node.op() == Op.ALL ? universal(node) : widened(node);
  }

  /**
   * Whether a body is a whole action, as in {@code all e: Now & Add | add[e]}, for a lone range.
   */
  private boolean isActionOfOneAtom(Binding binding, Term body) {
    return binding.variable().isAtom()
        && context.unknownsOf(body).stream().filter(Term.Primed.class::isInstance).count() > 1
        && context.isKnown(binding.bound())
        && context.prover().isLone(Algebra.range(binding));
  }

  /**
   * Under {@code some m: S' - S | S' = S + m}, the range waits for the equation and the equation
   * for the range. So {@code m} ranges over what {@code S'} may hold, and its membership is a
   * conjunct.
   */
  private Term widened(Term.Quantified node) {
    Binding binding = node.bindings().get(0);
    Variable variable = binding.variable();
    if (!variable.isAtom()
        || context.isKnown(binding.bound())
        || !Parts.any(node.body(), part -> assignsFrom(variable, part))) {
      return node;
    }
    Term range = Algebra.range(binding);
    return cover(range)
        .map(set -> Terms.exists(variable, set, Terms.and(node.body(), Terms.in(variable, range))))
        .orElse(node);
  }

  private boolean assignsFrom(Variable variable, Term formula) {
    return formula instanceof Term.Compare node
        && node.op() == Term.Compare.Op.EQUAL
        && node.left() instanceof Term.Primed
        && context.unknown().contains(node.left())
        && context.reads(node.right(), variable);
  }

  /** A known set that holds a set, whatever values the unknowns get. */
  private Optional<Term> cover(Term set) {
    if (context.isKnown(set)) {
      return Optional.of(set);
    }
    Term root = context.root(set);
    if (!(root instanceof Term.Binary node)) {
      return context.boundOf(root).map(context.bounds()::upper).flatMap(this::cover);
    }
    return switch (node.op()) {
      case DIFFERENCE ->
          cover(node.left())
              .map(
                  left ->
                      context.isKnown(node.right()) ? Terms.difference(left, node.right()) : left);
      case INTERSECTION, UNION ->
          cover(node.left())
              .flatMap(
                  left -> cover(node.right()).map(right -> Terms.binary(node.op(), left, right)));
      case OVERRIDE, JOIN, PRODUCT, DOMAIN, RANGE, STAR -> Optional.empty();
    };
  }

  /**
   * Splits {@code all} over a conjunction, also behind a known guard, so that each part stands
   * alone.
   */
  private Term universal(Term.Quantified node) {
    List<Term> parts = guardedParts(node.body());
    return parts.size() == 1
        ? node
        : Terms.and(
            parts.stream()
                .map(part -> Terms.at(node.origin().span(), Terms.all(node.bindings(), part)))
                .toList());
  }

  private List<Term> guardedParts(Term formula) {
    Term term = expose(formula);
    if (context.isKnown(term)) {
      return List.of(term);
    }
    if (Terms.is(Term.Logic.Op.AND, term)) {
      return Terms.conjuncts(term).stream().flatMap(part -> guardedParts(part).stream()).toList();
    }
    List<Term> guards = Terms.disjuncts(term).stream().filter(context::isKnown).toList();
    List<Term> others =
        Terms.disjuncts(term).stream().filter(part -> !context.isKnown(part)).toList();
    if (guards.isEmpty() || others.size() > 1) {
      return List.of(term);
    }
    return guardedParts(others.get(0)).stream()
        .map(part -> Terms.or(Terms.or(guards), part))
        .toList();
  }

  /**
   * A formula that another implies and that reads no unknown but one. Each literal that reads
   * another is taken to hold.
   */
  public Term weakened(Term formula, Term unknown) {
    if (context.unknownsOf(formula).stream().allMatch(unknown::equals)) {
      return formula;
    }
    if (!context.reads(formula, unknown) && !(context.root(formula) instanceof Term.Logic)) {
      return Terms.TRUE;
    }
    Term term = expose(formula);
    if (term instanceof Term.Logic logic && !context.isKnown(term)) {
      return Terms.logic(
          logic.op(), logic.operands().stream().map(part -> weakened(part, unknown)).toList());
    }
    if (term instanceof Term.Conditional node) {
      Term then = weakened(node.then(), unknown);
      Term otherwise = weakened(node.otherwise(), unknown);
      return context.isKnown(node.condition())
          ? Algebra.cases(node.condition(), then, otherwise)
          : Terms.or(then, otherwise);
    }
    if (term instanceof Term.Quantified node
        && node.op() != Op.LONE
        && node.bindings().stream().allMatch(each -> context.isKnown(each.bound()))) {
      return Terms.quantified(node.op(), node.bindings(), weakened(node.body(), unknown));
    }
    if (term instanceof Term.Compare node
        && node.op() == Term.Compare.Op.EQUAL
        && node.left().arity() > 0) {
      return weakened(
          Terms.and(
              Terms.in(node.left(), node.right()),
              Terms.in(/* left= */ node.right(), /* right= */ node.left())),
          unknown);
    }
    return context.unknownsOf(term).stream().allMatch(unknown::equals) ? term : Terms.TRUE;
  }
}
