package alloy2tla.checker.ctl;

import alloy2tla.tlc.graph.Ctl;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * A CTL goal as the runner takes it. Each largest part without a CTL operator becomes a label, and
 * a quantifier around such an operator is spelt out over the atoms that it may range over.
 */
public final class Goal {
  /** Each case is a pass over the whole graph. */
  private static final int MOST_CASES = 20_000;

  private final Problem problem;
  private final IntFunction<String> names;
  private final Shapes shapes;

  /** The state formulas, each with its label. */
  private final Map<Term, Ctl> labels = new LinkedHashMap<>();

  private final Ctl formula;
  private int cases;

  /**
   * Reads a problem's goal. The name of the n-th state formula's label is {@code names.apply(n)}.
   */
  Goal(Problem problem, IntFunction<String> names) {
    this.problem = problem;
    this.names = names;
    shapes = new Shapes(problem.universe(), problem.declarations());
    formula = compile(problem.goal());
  }

  static boolean branches(Term term) {
    return Reads.of(term).has(Term.Temporal.Tense.BRANCHING);
  }

  public Ctl formula() {
    return formula;
  }

  public List<Term> stateFormulas() {
    return List.copyOf(labels.keySet());
  }

  /** The state formula f, if the goal says no more than that a state with f can be reached. */
  Optional<Term> target() {
    Ctl reach = formula instanceof Ctl.SomeInitial some ? some.operand() : formula;
    if (!(reach instanceof Ctl.Until until) || !until.through().equals(Ctl.TRUE)) {
      return Optional.empty();
    }
    for (Map.Entry<Term, Ctl> label : labels.entrySet()) {
      if (label.getValue().equals(until.target())) {
        return Optional.of(label.getKey());
      }
      if (Ctl.not(label.getValue()).equals(until.target())) {
        return Optional.of(Terms.not(label.getKey()));
      }
    }
    return Optional.empty();
  }

  private Ctl compile(Term term) {
    if (!branches(term)) {
      return literal(term);
    }
    Term root = Substitution.exposed(term);
    if (root instanceof Term.Not not) {
      return Ctl.not(compile(not.operand()));
    }
    if (root instanceof Term.Logic logic) {
      return logic(logic);
    }
    if (root instanceof Term.Conditional choice) {
      return choose(
          compile(choice.condition()), compile(choice.then()), compile(choice.otherwise()));
    }
    if (root instanceof Term.Quantified quantified) {
      return quantified(quantified);
    }
    if (root instanceof Term.Temporal temporal) {
      return temporal(temporal);
    }
    if (!branches(root)) {
      return literal(root);
    }
    throw unsupported("a CTL operator inside an expression", root);
  }

  private Ctl literal(Term term) {
    if (term instanceof Term.Not not) {
      return Ctl.not(literal(not.operand()));
    }
    Reads reads = Reads.of(term);
    if (reads.isTemporal() || reads.hasPrime()) {
      throw unsupported("a prime or a linear-time operator inside CTL", term);
    }
    return labels.computeIfAbsent(term, unseen -> new Ctl.Label(names.apply(labels.size())));
  }

  private Ctl logic(Term.Logic logic) {
    List<Ctl> operands = logic.operands().stream().map(this::compile).toList();
    return switch (logic.op()) {
      case AND -> new Ctl.And(operands);
      case OR -> Ctl.or(operands);
      case IMPLIES -> Ctl.or(List.of(Ctl.not(operands.get(0)), operands.get(1)));
      case IFF -> choose(operands.get(0), operands.get(1), Ctl.not(operands.get(1)));
    };
  }

  private static Ctl choose(Ctl condition, Ctl then, Ctl otherwise) {
    return Ctl.or(List.of(both(condition, then), both(Ctl.not(condition), otherwise)));
  }

  private static Ctl both(Ctl left, Ctl right) {
    return new Ctl.And(List.of(left, right));
  }

  private Ctl temporal(Term.Temporal node) {
    List<Ctl> operands = node.operands().stream().map(this::compile).toList();
    Ctl first = operands.get(0);
    return switch (node.op()) {
      case INITIALLY -> Ctl.allInitial(first);
      case EX -> new Ctl.Next(first);
      case AX -> Ctl.ax(first);
      case EF -> Ctl.ef(first);
      case AF -> Ctl.af(first);
      case EG -> new Ctl.Globally(first);
      case AG -> Ctl.ag(first);
      case EU -> new Ctl.Until(first, operands.get(1));
      case AU -> Ctl.au(first, operands.get(1));
      case ALWAYS, EVENTUALLY, UNTIL, RELEASES, BEFORE, HISTORICALLY, ONCE, SINCE, TRIGGERED ->
          throw unsupported("CTL inside a linear-time operator", node);
    };
  }

  private Ctl quantified(Term.Quantified node) {
    Term body = node.op() == Term.Quantified.Op.ALL ? Terms.not(node.body()) : node.body();
    List<Ctl> instances = instances(node.bindings(), Map.of(), body);
    return switch (node.op()) {
      case SOME -> Ctl.or(instances);
      case ALL, NO -> Ctl.not(Ctl.or(instances));
      case LONE -> atMostOne(instances);
      case ONE -> both(Ctl.or(instances), atMostOne(instances));
    };
  }

  /** For each choice of atoms: that they are within their bounds, and the body holds of them. */
  private List<Ctl> instances(List<Binding> bindings, Map<Variable, Term> chosen, Term body) {
    if (bindings.isEmpty()) {
      count(body);
      return List.of(compile(Substitution.apply(body, chosen)));
    }
    Binding binding = bindings.get(0);
    if (!binding.variable().isAtom()) {
      throw unsupported("a quantifier over sets around a CTL operator", body);
    }
    Term range = Substitution.apply(new Bounds(problem.universe()).upper(binding.bound()), chosen);
    Set<Pool> pools = shapes.columns(range).get(0);
    List<Ctl> instances = new ArrayList<>();
    for (Pool pool : problem.universe().pools()) {
      for (Atom atom : pools.contains(pool) ? pool.atoms() : List.<Atom>of()) {
        Map<Variable, Term> more = new HashMap<>(chosen);
        more.put(binding.variable(), atom);
        Ctl within = compile(Terms.in(atom, range));
        instances(Lists.tail(bindings), more, body)
            .forEach(rest -> instances.add(both(within, rest)));
      }
    }
    return instances;
  }

  private Ctl atMostOne(List<Ctl> instances) {
    List<Ctl> clashes = new ArrayList<>();
    for (int i = 0; i < instances.size(); i++) {
      for (Ctl earlier : instances.subList(0, i)) {
        count(problem.goal());
        clashes.add(both(earlier, instances.get(i)));
      }
    }
    return Ctl.not(Ctl.or(clashes));
  }

  private void count(Term term) {
    if (++cases > MOST_CASES) {
      throw unsupported(
          "quantifiers with more than " + MOST_CASES + " cases around CTL operators", term);
    }
  }

  private UnsupportedException unsupported(String construct, Term term) {
    return new UnsupportedException(construct, term.origin().span().or(problem.heading().span()));
  }
}
