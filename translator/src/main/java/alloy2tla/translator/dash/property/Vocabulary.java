package alloy2tla.translator.dash.property;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.read.Variables;
import alloy2tla.translator.dash.step.Behaviour;
import alloy2tla.translator.resolve.Builtins;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Type;
import alloy2tla.translator.resolve.Typed;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the Alloy paragraphs around a chart see of it: its names, snapshots, CTL, the predicates of
 * the semantics and the assumptions. A name that the model declares in Alloy keeps that meaning,
 * except after a snapshot and a dot.
 */
public final class Vocabulary implements Environment {
  private final Behaviour behaviour;
  private final Variables variables;
  private final Type bool;
  private final ChartNames names;
  private final SnapshotNames snapshots = new SnapshotNames();
  private final StepPredicates predicates;
  private final Diagnostics diagnostics;

  /**
   * Makes the vocabulary of a chart, in which {@code stable} as a set has the type {@code bool}.
   */
  public Vocabulary(Behaviour behaviour, Variables variables, Type bool, Diagnostics diagnostics) {
    this.behaviour = behaviour;
    this.variables = variables;
    this.bool = bool;
    this.diagnostics = diagnostics;
    names = new ChartNames(behaviour.snapshot(), variables, bool);
    predicates = new StepPredicates(behaviour, names, diagnostics);
  }

  /** Whether a name in a scope is that of the snapshots. */
  public static boolean countsSnapshots(String name) {
    return SnapshotNames.isSignature(name);
  }

  /** The transition of a name that is given outside any file. */
  public Optional<Transition> transition(String name) {
    return names
        .element(name, Span.NONE)
        .filter(Transition.class::isInstance)
        .map(Transition.class::cast);
  }

  @Override
  public List<Typed> meanings(Expr expr, Site site) {
    if (expr instanceof Expr.Name name) {
      return site.isDeclared(name.text()) ? List.of() : name(name);
    }
    if (expr instanceof Expr.Member member) {
      return List.of(names.instance(names.member(member), member.arguments(), site, member.span()));
    }
    if (saysOneInitial(expr, site)) {
      return formula(Snapshots.ONE_INITIAL);
    }
    Optional<Term> reached = snapshots.snapshots(expr, site);
    if (reached.isPresent()) {
      return List.of(snapshots.set(reached.get()));
    }
    if (expr instanceof Expr.Binary join && join.op() == Operator.JOIN) {
      return field(join, site);
    }
    if (expr instanceof Expr.Apply apply
        && apply.target() instanceof Expr.Name name
        && site.variable(name).isEmpty()) {
      return snapshots
          .comparison(name.text(), apply.arguments(), site)
          .map(Vocabulary::formula)
          .orElseGet(() -> site.isDeclared(name.text()) ? List.of() : call(name, apply, site));
    }
    return List.of();
  }

  @Override
  public Stream<String> names() {
    return names.spellings();
  }

  private List<Typed> name(Expr.Name name) {
    List<Typed> own = names.meanings(name);
    if (!own.isEmpty()) {
      // A state may be called Snapshot. As a set, the word is still the snapshots.
      return SnapshotNames.isSignature(name.text()) && own.get(0).type().isFormula()
          ? List.of(own.get(0), snapshots.set(Snapshots.ALL))
          : own;
    }
    if (SnapshotNames.unqualified(name.text()).equals("ks_s0")) {
      return List.of(snapshots.set(Snapshots.where(predicates.isInitial())));
    }
    return Assumption.named(ChartNames.bare(SnapshotNames.unqualified(name.text())))
        .map(each -> Typed.formula(each.formula(behaviour.snapshot())))
        .or(() -> snapshots.meaning(name.text()))
        .or(() -> variables.condition(name).map(Typed::formula))
        .stream()
        .toList();
  }

  /** {@code one ks_s0} or {@code #ks_s0 = 1}. */
  private static boolean saysOneInitial(Expr expr, Site site) {
    Expr counted =
        expr instanceof Expr.Unary one && one.op() == Operator.ONE
            ? one.operand()
            : expr instanceof Expr.Binary equal
                    && equal.op() == Operator.EQUAL
                    && equal.left() instanceof Expr.Unary count
                    && count.op() == Operator.COUNT
                    && equal.right() instanceof Expr.Numeral number
                    && number.value() == 1
                ? count.operand()
                : expr;
    return !(expr instanceof Expr.Name)
        && counted instanceof Expr.Name name
        && SnapshotNames.unqualified(name.text()).equals("ks_s0")
        && !site.isDeclared(name.text());
  }

  /** {@code s.name}, or the temporal files' {@code Variables.name}. */
  private List<Typed> field(Expr.Binary join, Site site) {
    if (!(SnapshotNames.unrestricted(join.right(), site) instanceof Expr.Name name)
        || site.variable(name).isPresent()) {
      return List.of();
    }
    if (join.left() instanceof Expr.Name holder
        && holder.text().equals("Variables")
        && !site.isDeclared(holder.text())) {
      return names.meanings(name);
    }
    return snapshots.snapshots(join.left(), site).or(() -> end(join.left(), name, site)).stream()
        .flatMap(
            snapshot ->
                names.meanings(name).stream()
                    .map(
                        each ->
                            new Typed(new Snapshots.At(snapshot, each.term()).term(), each.type())))
        .toList();
  }

  /**
   * A bare {@code first} or {@code last} that another order has too, where only a snapshot fits.
   */
  private Optional<Term> end(Expr holder, Expr.Name field, Site site) {
    boolean isEnd =
        holder instanceof Expr.Name name
            && site.variable(name).isEmpty()
            && Set.of("first", "last").contains(name.text());
    return isEnd
            && !site.isDeclared(field.text())
            && names.meanings(field).stream().anyMatch(each -> each.term().arity() == 1)
        ? snapshots.meaning(((Expr.Name) holder).text()).map(Typed::term)
        : Optional.empty();
  }

  private List<Typed> call(Expr.Name name, Expr.Apply apply, Site site) {
    String word = SnapshotNames.unqualified(name.text());
    List<Expr> arguments = apply.arguments();
    Term.Temporal.Op op = Builtins.BRANCHING.get(word);
    if (op != null) {
      Term formula =
          Terms.at(
              apply.span(),
              new Term.Temporal(op, operands(apply, op.operands(), site), Origin.NONE));
      return op == Term.Temporal.Op.INITIALLY ? formula(formula) : formulaOrSet(formula);
    }
    return switch (word) {
      case "not_ctl", "not_", "not_e" -> formulaOrSet(Terms.not(operands(apply, 1, site).get(0)));
      case "and_ctl", "and_", "and_e" -> formulaOrSet(Terms.and(operands(apply, 2, site)));
      case "or_ctl", "or_", "or_e" -> formulaOrSet(Terms.or(operands(apply, 2, site)));
      case "imp_ctl", "imp_", "imp_e" ->
          formulaOrSet(Terms.logic(Term.Logic.Op.IMPLIES, operands(apply, 2, site)));
      default ->
          predicates
              .call(name, arguments, site)
              .map(Vocabulary::formula)
              .orElseGet(
                  () ->
                      arguments.isEmpty()
                          ? name(name)
                          : names
                              .element(name.text(), name.span())
                              .filter(element -> !(element instanceof StateVariable))
                              .map(
                                  element -> names.instance(element, arguments, site, apply.span()))
                              .stream()
                              .toList());
    };
  }

  private static List<Typed> formula(Term formula) {
    return List.of(Typed.formula(formula));
  }

  /** A CTL formula is also the set of the snapshots in which it holds. */
  private List<Typed> formulaOrSet(Term formula) {
    return List.of(Typed.formula(formula), snapshots.set(Snapshots.where(formula)));
  }

  private List<Term> operands(Expr.Apply apply, int count, Site site) {
    if (apply.arguments().size() != count) {
      throw diagnostics.fatal(
          Code.ARGUMENTS,
          apply.span(),
          "this CTL operator takes " + (count == 1 ? "one operand" : "two operands"));
    }
    return apply.arguments().stream().map(each -> operand(each, site)).toList();
  }

  /** A formula, or a set of snapshots. */
  private Term operand(Expr expr, Site site) {
    if (expr instanceof Expr.Binary join
        && join.op() == Operator.JOIN
        && SnapshotNames.unrestricted(join.left(), site) instanceof Expr.Name field
        && join.right() instanceof Expr.Name atom
        && site.variable(atom).isPresent()) {
      // With snapshots as atoms a variable is a field, so `v.x` is the snapshots in which v holds
      // x.
      Term values = site.resolve(field).term();
      Term value = site.resolve(atom).term();
      if (values.arity() == 1 && value.arity() == 1 && !Reads.of(values).isStatic()) {
        return Terms.some(Terms.intersection(values, value));
      }
    }
    boolean bound = expr instanceof Expr.Name name && site.variable(name).isPresent();
    Typed value =
        (bound ? Stream.<Typed>empty() : meanings(expr, site).stream())
            .findFirst()
            .orElseGet(() -> site.resolve(expr));
    if (value.term().sort() == Sort.FORMULA) {
      return value.term();
    }
    // The oldest files write a Boolean variable for the formula that it is true.
    if (value.term().arity() == 1
        && value.type().intersects(bool)
        && !value.type().intersects(Type.INT)) {
      return Terms.equal(value.term(), behaviour.snapshot().chart().truth(true));
    }
    if (!snapshots.isSet(value)) {
      throw diagnostics.fatal(
          Code.PROPERTY,
          expr.span(),
          "a CTL operand must be a formula or a set of snapshots, but this is " + value.type());
    }
    return Terms.in(Snapshots.HERE, value.term());
  }
}
