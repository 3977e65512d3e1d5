package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Costs;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Prover;
import alloy2tla.translator.plan.known.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Works out the {@link Gain} of formulas, and remembers it. */
public final class Gains {
  private final IdentityHashMap<Term, Map<Set<Term>, Gain>> known = new IdentityHashMap<>();

  private final Map<Use, Gain> byDefinition = new HashMap<>();
  private final Map<Term, Double> declaredBits = new HashMap<>();

  /**
   * A call under some negations and primes, and the unknowns that it reads.
   *
   * @param empty which arguments are {@code none}: a frame for all but those fixes a whole relation
   */
  private record Use(
      Definition definition, List<Boolean> empty, List<Class<?>> wrappers, Set<Term> unknowns) {}

  /**
   * The size of a target's declared domain, which is all there is to gain, as {@link Costs} gives
   * it.
   */
  public double bits(Term target, Context context) {
    Vocabulary vocabulary = context.vocabulary();
    return declaredBits.computeIfAbsent(
        target,
        key ->
            new Costs(vocabulary.shapes())
                .bits(
                    new Narrowing(this)
                        .narrow(target, vocabulary.declaration(target).bound(), List.of(), context)
                        .domain()));
  }

  public Gain of(Term formula, Context context) {
    Set<Term> unknowns = context.unknownsOf(formula);
    if (unknowns.isEmpty()) {
      return Gain.NONE;
    }
    Map<Set<Term>, Gain> byUnknowns = known.computeIfAbsent(formula, key -> new HashMap<>());
    Gain gain = byUnknowns.get(unknowns);
    if (gain == null) {
      gain = ofAny(formula, unknowns, context);
      byUnknowns.put(unknowns, gain);
    }
    return gain;
  }

  /**
   * Known arguments hardly matter, so each definition is opened once, however often it is called.
   */
  private Gain ofAny(Term formula, Set<Term> unknowns, Context context) {
    List<Class<?>> wrappers = new ArrayList<>();
    Term core = formula;
    while (core instanceof Term.Not || core instanceof Term.Primed) {
      wrappers.add(core.getClass());
      core = Parts.of(core).get(0);
    }
    if (!(core instanceof Term.Call call)
        || !call.arguments().stream().allMatch(context::isKnown)) {
      return find(context.forms().expose(formula), context);
    }
    List<Boolean> empty = call.arguments().stream().map(Term.Empty.class::isInstance).toList();
    Use use = new Use(call.definition(), empty, wrappers, unknowns);
    Gain gain = byDefinition.get(use);
    if (gain == null) {
      gain = find(context.forms().expose(formula), context);
      byDefinition.put(use, gain);
    }
    return gain;
  }

  private Gain find(Term term, Context context) {
    Optional<Term.Conditional> cases =
        context.isKnown(term) ? Optional.empty() : Narrowing.asCases(term, context);
    if (cases.isPresent()) {
      return of(cases.get().then(), context).otherwise(of(cases.get().otherwise(), context));
    }
    if (term instanceof Term.Logic logic) {
      return logic.operands().stream()
          .map(part -> of(part, context))
          .reduce(logic.op() == Term.Logic.Op.AND ? Gain::and : Gain::or)
          .orElse(Gain.NONE);
    }
    if (term instanceof Term.Conditional node) {
      return of(node.then(), context)
          .or(of(node.otherwise(), context))
          .and(Gain.needing(context.unknownsOf(node.condition())));
    }
    if (term instanceof Term.Quantified node && node.op() != Term.Quantified.Op.LONE) {
      return quantified(node, context);
    }
    if (term instanceof Term.Size size) {
      return access(size.relation(), Terms.NONE, Algebra.isNo(size) ? 1 : Gain.BOUND, context);
    }
    if (term instanceof Term.Compare node && node.left().arity() > 0) {
      double share = node.op() == Term.Compare.Op.EQUAL ? 1 : Gain.BOUND;
      return access(node.left(), node.right(), share, context)
          .and(access(node.right(), node.left(), share, context));
    }
    return Gain.NONE;
  }

  private Gain quantified(Term.Quantified node, Context context) {
    Binding binding = node.bindings().get(0);
    Gain body = of(node.body(), context);
    if (!context.isKnown(binding.bound())) {
      return body.or(Gain.needing(context.unknownsOf(binding.bound())));
    }
    if (node.op() == Term.Quantified.Op.SOME) {
      return body;
    }
    boolean partial =
        !binding.variable().isAtom() || Algebra.as(Op.DIFFERENCE, Algebra.range(binding)) != null;
    Optional<Term> defined = definedByMembers(binding.variable(), node.body(), context);
    if (defined.isPresent()) {
      return access(defined.get(), Algebra.range(binding), partial ? Gain.ROWS : 1, context);
    }
    Gain gain = Gain.needing(body.needs());
    for (Term unknown : body.best().keySet()) {
      gain = gain.and(forAll(unknown, body, partial));
    }
    return gain;
  }

  /**
   * The set {@code s} of {@code x in s iff F}, where F is known: for all x, that is an equation.
   */
  private static Optional<Term> definedByMembers(Variable element, Term body, Context context) {
    return context.forms().expose(body) instanceof Term.Conditional cases
            && context.isKnown(cases.condition())
            && cases.otherwise().equals(Terms.not(cases.then()))
            && context.forms().expose(cases.then()) instanceof Term.Compare member
            && member.op() == Term.Compare.Op.IN
            && member.left().equals(element)
        ? Optional.of(member.right())
        : Optional.empty();
  }

  private static Gain forAll(Term unknown, Gain body, boolean partial) {
    double sure = body.sure().getOrDefault(unknown, 0.0);
    if (!body.mayEquate(unknown)) {
      return Gain.of(unknown, Gain.BOUND);
    }
    if (sure < Gain.ROW && body.best().getOrDefault(unknown, 0.0) >= 1) {
      // An equation for the whole relation behind a guard, which may never hold.
      return Gain.of(unknown, 1).or(Gain.NONE);
    }
    return Gain.of(unknown, !partial && (sure == Gain.ROW || sure >= 1) ? 1 : Gain.ROWS);
  }

  /** The gain from comparing a part of an unknown with something else. */
  private static Gain access(Term part, Term other, double share, Context context) {
    if (context.unknown().contains(part)) {
      return context.reads(other, part)
          ? Gain.NONE
          : Gain.of(part, share).and(Gain.needing(context.unknownsOf(other)));
    }
    if (!(part instanceof Term.Binary node) || context.isKnown(part)) {
      return Gain.NONE;
    }
    if (node.op() == Op.JOIN && node.left().arity() == 1) {
      Prover prover = context.prover();
      boolean whole =
          context.isKnown(node.left())
              && prover.ownedBy(node.right(), node.left())
              && (prover.isLone(node.left()) || other instanceof Term.Empty);
      Gain gain = access(node.right(), other, whole ? share : Math.min(share, Gain.ROW), context);
      return gain.and(Gain.needing(context.unknownsOf(node.left())));
    }
    boolean leftKnown = context.isKnown(node.left());
    if (!leftKnown && !context.isKnown(node.right())) {
      return Gain.NONE;
    }
    return access(
        leftKnown ? node.right() : node.left(),
        other,
        Math.min(share, other instanceof Term.Empty ? Gain.BOUND : Gain.ROW),
        context);
  }
}
