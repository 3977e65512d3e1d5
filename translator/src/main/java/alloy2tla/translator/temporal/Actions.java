package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Finds the actions of a machine, and for each a formula that holds on the steps that take it. */
public final class Actions {
  /** For each action's title, a formula for each place that calls it. */
  private final Map<String, List<Term>> calls = new LinkedHashMap<>();

  private Actions(List<String> titles) {
    titles.forEach(title -> calls.put(title, new ArrayList<>()));
  }

  /** One label for each action that {@link Alternatives} finds, or that a history can name. */
  public static List<Objective.Label> of(Machine machine) {
    return of(machine, List.of());
  }

  /**
   * The same, counting the calls in some facts that the machine's step lacks: those on the first
   * step, which it has in pieces, and those under {@code eventually}, which may be only fairness.
   */
  public static List<Objective.Label> of(Machine machine, List<Term> facts) {
    List<Objective.Label> recorded = recorded(machine);
    if (!recorded.isEmpty()) {
      return recorded;
    }
    Term step = Terms.and(machine.step().stream().map(Constraint::formula).toList());
    Actions actions = new Actions(Alternatives.of(step));
    Lists.append(facts, step).forEach(each -> actions.collect(each, Context.TOP));
    return actions.calls.entrySet().stream()
        .map(each -> new Objective.Label(each.getKey(), List.of(), Terms.or(each.getValue())))
        .toList();
  }

  /**
   * A history names the action just taken. It is cheaper to read than the action is to test, and is
   * there even if a pass has unfolded the action.
   */
  private static List<Objective.Label> recorded(Machine machine) {
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    return machine.declarations().stream()
        .filter(each -> each.role() == Declaration.Role.HISTORY)
        .map(Declaration::relation)
        .flatMap(
            history ->
                shapes.columns(history).get(history.arity() - 1).stream()
                    .flatMap(pool -> pool.atoms().stream())
                    .map(name -> new Objective.Label(name.name(), List.of(), names(history, name))))
        .toList();
  }

  private static Term names(Relation history, Atom action) {
    Term next = Terms.primed(history);
    return history.arity() == 1 ? Terms.in(action, next) : Terms.some(Terms.join(next, action));
  }

  /**
   * Where a part of a formula stands.
   *
   * @param binders closes it under the quantifiers above it
   * @param reached the same, with the guards above it too
   */
  private record Context(UnaryOperator<Term> binders, UnaryOperator<Term> reached) {
    static final Context TOP = new Context(UnaryOperator.identity(), UnaryOperator.identity());

    Context with(Binding binding) {
      return new Context(
          body -> binders.apply(Terms.exists(List.of(binding), body)),
          body -> reached.apply(Terms.exists(List.of(binding), body)));
    }

    Context under(List<Term> guards) {
      List<Term> testable =
          guards.stream().filter(each -> Reach.of(each).within(Reach.STEP)).toList();
      return new Context(binders, body -> reached.apply(Terms.and(Lists.append(testable, body))));
    }

    Context onAnyStep() {
      return new Context(binders, binders);
    }

    Context onNoStep() {
      return new Context(binders, body -> Terms.FALSE);
    }
  }

  /** Notes every call of an action, whatever it stands in. */
  private void collect(Term term, Context context) {
    if (Parts.any(term, this::isAction)) {
      term.accept(new Collector(context));
    }
  }

  private boolean isAction(Term term) {
    return term instanceof Term.Call call && calls.containsKey(call.definition().title());
  }

  /** Passes on the context to each part of one node, with what the node adds to it. */
  private final class Collector extends Rewriter {
    private Context context;

    Collector(Context context) {
      this.context = context;
    }

    @Override
    public Term rewrite(Term part) {
      collect(part, context);
      return part;
    }

    @Override
    protected Variable bind(Variable variable, Bound bound) {
      context = context.with(new Binding(variable, bound));
      return variable;
    }

    @Override
    public Term call(Term.Call node) {
      List<Term> own = calls.get(node.definition().title());
      if (own != null && node.sort() == Sort.FORMULA && Reach.of(node) == Reach.STEP) {
        Optional.of(context.reached().apply(node))
            .filter(taken -> Reach.of(taken).within(Reach.STEP))
            .ifPresent(own::add);
      }
      return rewrite(Substitution.unfold(node));
    }

    @Override
    public Term let(Term.Let node) {
      return rewrite(Substitution.unfold(node));
    }

    @Override
    public Term conditional(Term.Conditional node) {
      rewrite(node.condition());
      collect(node.then(), context.under(List.of(node.condition())));
      collect(node.otherwise(), context.under(List.of(Terms.not(node.condition()))));
      return node;
    }

    @Override
    public Term logic(Term.Logic node) {
      List<Term> operands = node.operands();
      List<Term> guards =
          switch (node.op()) {
            case AND ->
                operands.stream().filter(each -> Reach.of(each).within(Reach.STATE)).toList();
            case IMPLIES -> operands.subList(0, 1);
            case OR, IFF -> List.of();
          };
      operands.forEach(
          each -> collect(each, guards.contains(each) ? context : context.under(guards)));
      return node;
    }

    @Override
    public Term primed(Term.Primed node) {
      collect(node.operand(), context.onNoStep());
      return node;
    }

    @Override
    public Term temporal(Term.Temporal node) {
      Context inner =
          node.op() == Term.Temporal.Op.EVENTUALLY ? context.onAnyStep() : context.onNoStep();
      node.operands().forEach(each -> collect(each, inner));
      return node;
    }
  }
}
