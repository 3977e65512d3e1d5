package alloy2tla.translator.plan.order;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Procedure;
import alloy2tla.translator.plan.form.Target;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Inclusion;
import alloy2tla.translator.plan.known.Prover;
import alloy2tla.translator.plan.narrow.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Plans a predicate once for all the calls that are alike, so that it stays one definition of the
 * TLA+. Its plan may assume the types of the arguments, and nothing else about the caller.
 */
final class Procedures {
  private record Use(
      Definition definition, List<Bound> parameters, Set<Term> targets, List<Term> companions) {}

  private final Splitter splitter;
  private final Context base;
  private final Map<Use, Procedure> planned = new HashMap<>();

  Procedures(Splitter splitter, Context base) {
    this.splitter = splitter;
    this.base = base;
  }

  /**
   * Whether a call's arguments can be passed as values.
   *
   * @param whole whether the call is a whole case, and so worth a name even if it takes sets
   */
  boolean accepts(Term.Call call, boolean whole, Context context) {
    return call.definition().kind() != Definition.Kind.LIBRARY
        && call.arguments().stream()
            .allMatch(
                argument ->
                    argument.arity() == 1
                        && context.isKnown(argument)
                        && (whole || context.prover().isAtom(argument)))
        && keepsArguments(call);
  }

  /** Whether each argument has one value throughout the definition. */
  static boolean keepsArguments(Term.Call call) {
    return IntStream.range(0, call.arguments().size())
        .allMatch(i -> Reads.of(call.arguments().get(i)).isStatic() || !isPrimed(call, i));
  }

  /** Whether a prime in the definition reaches an argument, which is then no one value. */
  private static boolean isPrimed(Term.Call call, int index) {
    Relation probe = new Relation("", "", call.arguments().get(index).arity(), true);
    List<Term> arguments = new ArrayList<>(call.arguments());
    arguments.set(index, probe);
    return Reads.of(Terms.call(call.definition(), arguments)).next().contains(probe);
  }

  /**
   * A plan for an accepted call and some closed constraints, which gives all the unknowns values.
   */
  Plan invoke(Term.Call call, List<Term> companions, Context context) {
    List<Bound> types = call.arguments().stream().map(argument -> type(argument, context)).toList();
    Use use = new Use(call.definition(), types, context.unknown(), companions);
    Procedure procedure = planned.get(use);
    if (procedure == null) {
      procedure = plan(use);
      planned.put(use, procedure);
    }
    return procedure.body().equals(Plan.FAIL)
        ? Plan.FAIL
        : new Plan.Invoke(procedure, call.arguments());
  }

  private Procedure plan(Use use) {
    Definition definition = use.definition();
    List<Variable> parameters = new ArrayList<>();
    Context context = base.seeking(use.targets());
    for (Bound type : use.parameters()) {
      Variable parameter =
          Variable.over(definition.parameters().get(parameters.size()).name(), type);
      parameters.add(parameter);
      context = context.with(parameter, type);
    }
    Term body =
        Substitution.unfold(
            new Term.Call(definition, List.copyOf(parameters), new Origin(definition.span())));
    Context inside = context;
    Plan plan =
        new Stages(splitter, inside)
            .plan(definition, body, use.companions())
            .orElseGet(() -> splitter.alternative(body, use.companions(), inside));
    Procedure procedure =
        new Procedure(
            definition.name(), comment(definition), parameters, definition.span(), self -> plan);
    return decides(use)
        ? procedure.deciding(
            new Procedure.Predicate(definition, use.parameters(), use.targets(), use.companions()))
        : procedure;
  }

  /**
   * Whether a plan can stand for its predicate in a test of a state or step. It must read no value
   * that the predicate does not, and ask nothing more than the invariants do.
   */
  private boolean decides(Use use) {
    Set<Term> read = base.vocabulary().leaves(use.definition().body());
    return read.containsAll(use.targets())
        && use.targets().stream().allMatch(each -> Target.of(each).relation().variable())
        && use.companions().stream()
            .allMatch(each -> isNextInvariant(each) && read.containsAll(base.unknownsOf(each)));
  }

  private boolean isNextInvariant(Term constraint) {
    return constraint instanceof Term.Primed next && base.facts().contains(next.operand());
  }

  private static String comment(Definition definition) {
    if (definition.kind() == Definition.Kind.USER) {
      return "pred " + definition.title();
    }
    return definition.title().equals(definition.name()) ? "" : definition.title();
  }

  /** The tightest bound of an argument that the declarations' own sets can express. */
  private static Bound type(Term argument, Context context) {
    Prover prover = context.prover();
    if (argument.arity() > 1) {
      return Bound.set(
          Reads.of(argument).relations().stream()
              .filter(each -> each.arity() == argument.arity())
              .flatMap(each -> context.boundOf(each).map(context.bounds()::upper).stream())
              .filter(upper -> Reads.of(upper).isStatic() && prover.within(argument, upper))
              .findFirst()
              .orElseGet(() -> anyTuples(argument, context)));
    }
    Term set = Terms.union(List.copyOf(new Inclusion(context).pools(argument)));
    for (Term candidate : context.vocabulary().types()) {
      if (context.isKnown(candidate) && prover.within(argument, candidate)) {
        set = Limits.meet(set, candidate, new Context(context.vocabulary()).prover());
      }
    }
    return prover.isAtom(argument) ? Bound.one(set) : Bound.set(set);
  }

  private static Term anyTuples(Term relation, Context context) {
    return Terms.product(
        context.vocabulary().shapes().columns(relation).stream()
            .map(pools -> Terms.union(List.copyOf(pools)))
            .toList());
  }
}
