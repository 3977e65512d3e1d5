package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Drafts one node of an expression. A node whose operands need no context, as every formula's do,
 * is settled at once.
 */
final class Drafter implements Expr.Visitor<Draft> {
  private final Place place;

  Drafter(Place place) {
    this.place = place;
  }

  @Override
  public Draft name(Expr.Name node) {
    return Names.draft(node, place);
  }

  @Override
  public Draft wholeField(Expr.WholeField node) {
    return Names.whole(node, place);
  }

  @Override
  public Draft member(Expr.Member node) {
    throw new Fault(
        Code.UNKNOWN_NAME,
        node.span(),
        "no Dash+ state `" + node.path() + "` has a member `" + node.member() + "`");
  }

  @Override
  public Draft number(Expr.Numeral node) {
    return number(new Term.Literal(node.value()), node);
  }

  @Override
  public Draft string(Expr.Text node) {
    return Draft.of(new Typed(Atom.string(node.value()), Type.of(Sector.STRING)), node.span());
  }

  @Override
  public Draft unary(Expr.Unary node) {
    Expr operand = node.operand();
    return switch (node.op()) {
      case NOT -> formula(Terms.not(place.formula(operand)), node);
      case AFTER -> formula(Terms.primed(place.formula(operand)), node);
      case ALWAYS, EVENTUALLY, BEFORE, HISTORICALLY, ONCE ->
          formula(Terms.temporal(temporal(node.op()), place.formula(operand)), node);
      case NO -> formula(Terms.no(set(operand)), node);
      case SOME, LONE, ONE ->
          formula(Terms.has(Binders.multiplicity(node.op()), set(operand)), node);
      case SET -> Binders.counted(node, place);
      case SEQ -> Binders.sequence(node, place);
      case COUNT -> number(new Term.Count(set(operand)), node);
      case SUM -> number(Drafts.sum(place.draft(operand)), node);
      case PRIME -> mapped(place.draft(operand), node.span(), Terms::primed);
      default -> Relations.unary(node.op(), place.draft(operand), node.span(), place);
    };
  }

  @Override
  public Draft binary(Expr.Binary node) {
    Expr left = node.left();
    Expr right = node.right();
    return switch (node.op()) {
      case IMPLIES -> formula(Terms.implies(place.formula(left), place.formula(right)), node);
      case IFF -> formula(Terms.iff(place.formula(left), place.formula(right)), node);
      case SEQUENCE ->
          formula(Terms.and(place.formula(left), Terms.primed(place.formula(right))), node);
      case UNTIL, RELEASES, SINCE, TRIGGERED ->
          formula(
              Terms.temporal(temporal(node.op()), place.formula(left), place.formula(right)), node);
      case IN, NOT_IN, EQUAL, LESS, GREATER, AT_MOST, AT_LEAST ->
          formula(Comparisons.resolve(node, place), node);
      case PLUS, MINUS, TIMES, DIVIDE, REMAINDER, SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED ->
          number(
              new Term.Arithmetic(
                  Term.Arithmetic.Op.valueOf(node.op().name()),
                  Drafts.number(place.draft(left)),
                  Drafts.number(place.draft(right))),
              node);
      case JOIN -> applied(right, List.of(left), node.span());
      default ->
          Relations.binary(node.op(), place.draft(left), place.draft(right), node.span(), place);
    };
  }

  @Override
  public Draft arrow(Expr.Arrow node) {
    return Relations.arrow(
        place.draft(node.left()),
        Binders.multiplicity(node.leftMultiplicity()),
        Binders.multiplicity(node.rightMultiplicity()),
        place.draft(node.right()),
        node.span(),
        place);
  }

  @Override
  public Draft conditional(Expr.Conditional node) {
    Term condition = place.formula(node.condition());
    Draft then = place.draft(node.then());
    Draft otherwise = place.draft(node.otherwise());
    Type type = branches(then.type(), otherwise.type());
    if (!type.isValid()) {
      throw unlike(Drafts.value(then), Drafts.value(otherwise), node);
    }
    return new Draft.Value(
        type,
        then.weight() + otherwise.weight(),
        node.span(),
        relevant -> {
          Type wanted = relevant.isValid() ? relevant : type;
          Typed a = then.finish(wanted);
          Typed b = otherwise.finish(wanted);
          Type settled = branches(a.type(), b.type());
          if (!settled.isValid()) {
            throw unlike(a, b, node);
          }
          boolean alike = a.term().sort() == b.term().sort();
          return new Typed(
              Terms.conditional(
                  condition,
                  Terms.at(then.span(), (alike ? a : Drafts.boxed(a)).term()),
                  Terms.at(otherwise.span(), (alike ? b : Drafts.boxed(b)).term())),
              settled);
        });
  }

  @Override
  public Draft apply(Expr.Apply node) {
    if (node.target() instanceof Expr.Binary join
        && join.op() == Operator.JOIN
        && isNamed(join.right(), "disj")) {
      return applied(join.right(), Lists.prepend(join.left(), node.arguments()), node.span());
    }
    return applied(node.target(), node.arguments(), node.span());
  }

  @Override
  public Draft junction(Expr.Junction node) {
    if (node.operands().size() == 1) {
      return Drafts.at(node.span(), place.draft(node.operands().get(0)));
    }
    List<Term> operands = new ArrayList<>();
    for (Expr operand : node.operands()) {
      operands.add(place.formula(operand));
    }
    return formula(node.op() == Operator.AND ? Terms.and(operands) : Terms.or(operands), node);
  }

  @Override
  public Draft let(Expr.Let node) {
    Typed value = Drafts.value(place.draft(node.value()));
    Variable alias = Variable.alias(node.name().text(), value.term().sort(), value.term().arity());
    Place inside = place.with(node.name(), new Typed(alias, value.type()));
    Draft body = inside.draft(node.body());
    inside.warnUnused(List.of(node.name()));
    return mapped(
        body,
        node.span(),
        term ->
            new Term.Let(
                alias,
                Terms.at(node.value().span(), value.term()),
                Terms.at(node.body().span(), term)));
  }

  @Override
  public Draft quantified(Expr.Quantified node) {
    Typed value = Binders.quantified(node, place);
    return Draft.of(new Typed(Terms.at(node.span(), value.term()), value.type()), node.span());
  }

  private Draft applied(Expr target, List<Expr> arguments, Span span) {
    List<Draft> drafts = new ArrayList<>();
    for (Expr argument : arguments) {
      drafts.add(place.draft(argument));
    }
    if (isNamed(target, "disj")) {
      return BuiltInForms.disjoint(drafts, span);
    }
    // `Int[e]` was once a cast, and changes nothing now.
    if (isNamed(target, "Int")
        && drafts.size() == 1
        && drafts.get(0).type().arity() == 1
        && drafts.get(0).type().intersects(Type.INT)) {
      return drafts.get(0);
    }
    if (Completions.isCursor(target) && drafts.size() == 1 && drafts.get(0).type().isRelation()) {
      return Names.afterDot((Expr.Name) target, drafts.get(0).type(), place);
    }
    Draft result = place.draft(target);
    for (Draft argument : drafts) {
      result = result.applyTo(argument, span, place);
    }
    return result;
  }

  private static Draft mapped(Draft draft, Span span, UnaryOperator<Term> change) {
    return new Draft.Value(
        draft.type(),
        draft.weight(),
        span,
        relevant -> {
          Typed value = draft.finish(relevant);
          return new Typed(change.apply(value.term()), value.type());
        });
  }

  private static Type branches(Type then, Type otherwise) {
    return then.union(otherwise)
        .merge(then.isFormula() && otherwise.isFormula() ? Type.FORMULA : Type.INVALID);
  }

  private static Fault unlike(Typed then, Typed otherwise, Expr node) {
    return new Fault(
        Code.TYPE,
        node.span(),
        "the branches around `else` do not match: one has the type "
            + then.type()
            + ", and the other "
            + otherwise.type());
  }

  private static boolean isNamed(Expr expr, String text) {
    return expr instanceof Expr.Name name && name.text().equals(text);
  }

  private Term set(Expr expr) {
    return Drafts.set(place.draft(expr)).term();
  }

  private static Term.Temporal.Op temporal(Operator op) {
    return Term.Temporal.Op.valueOf(op.name());
  }

  private static Draft formula(Term formula, Expr node) {
    return Draft.of(Typed.formula(Terms.at(node.span(), formula)), node.span());
  }

  private static Draft number(Term number, Expr node) {
    return Draft.of(new Typed(number, Type.INT), node.span());
  }
}
