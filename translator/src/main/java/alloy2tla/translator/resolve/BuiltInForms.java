package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The names that no module declares: constants, casts, {@code pred/totalOrder} and the CTL
 * operators.
 */
final class BuiltInForms {

  private BuiltInForms() {}

  static Optional<Draft> draft(String name, Span span, Place place) {
    Term.Temporal.Op op = Builtins.BRANCHING.get(name);
    if (op != null) {
      return Optional.of(
          connective(
              name, op.operands(), span, operands -> new Term.Temporal(op, operands, Origin.NONE)));
    }
    return Optional.ofNullable(
        switch (name) {
          case "iden" ->
              Draft.of(new Typed(Terms.identity(place.session().univ()), Type.any(2)), span);
          case "fun/next" ->
              Draft.of(new Typed(Builtins.INT_NEXT, Type.INT.product(Type.INT)), span);
          case "fun/min" ->
              Draft.of(new Typed(first(Builtins.INT, Builtins.INT_NEXT), Type.INT), span);
          case "fun/max" ->
              Draft.of(new Typed(last(Builtins.INT, Builtins.INT_NEXT), Type.INT), span);
          case "int", "sum" ->
              new Draft.Template(
                  name,
                  1,
                  List.of(),
                  span,
                  (operands, whole) ->
                      Draft.of(new Typed(Drafts.sum(operands.get(0)), Type.INT), whole));
          case Builtins.TOTAL_ORDER ->
              new Draft.Template(name, 3, List.of(), span, BuiltInForms::totalOrder);
          case "not_ctl" -> connective(name, 1, span, operands -> Terms.not(operands.get(0)));
          case "and_ctl" -> connective(name, 2, span, Terms::and);
          case "or_ctl" -> connective(name, 2, span, Terms::or);
          case "imp_ctl" ->
              connective(
                  name, 2, span, operands -> Terms.implies(operands.get(0), operands.get(1)));
          default -> null;
        });
  }

  /** {@code disj[a, b, c]}. */
  static Draft disjoint(List<Draft> operands, Span span) {
    operands.forEach(Drafts::requireRelation);
    Type common = operands.stream().map(Draft::type).reduce(Type::union).orElse(Type.INVALID);
    List<Term> sets = operands.stream().map(operand -> Drafts.set(operand, common).term()).toList();
    if (sets.size() < 2 || sets.stream().anyMatch(set -> set.arity() != sets.get(0).arity())) {
      throw new Fault(Code.ARGUMENTS, span, "`disj` takes two or more relations of one arity");
    }
    return Draft.of(Typed.formula(Binders.disjoint(sets)), span);
  }

  private static Draft connective(
      String name, int count, Span span, Function<List<Term>, Term> build) {
    return new Draft.Template(
        name,
        count,
        List.of(),
        span,
        (operands, whole) ->
            Draft.of(
                Typed.formula(
                    Terms.at(
                        whole,
                        build.apply(
                            operands.stream()
                                .map(each -> Terms.at(each.span(), Drafts.formula(each)))
                                .toList()))),
                whole));
  }

  private static Draft totalOrder(List<Draft> operands, Span span) {
    Typed elements = Drafts.set(operands.get(0), Type.UNIV);
    List<Term> arguments =
        List.of(
            elements.term(),
            Drafts.set(operands.get(1), elements.type()).term(),
            Drafts.set(operands.get(2), elements.type().product(elements.type())).term());
    if (!arguments.stream().map(Term::arity).toList().equals(List.of(1, 1, 2))) {
      throw new Fault(
          Code.ARGUMENTS,
          span,
          "`" + Builtins.TOTAL_ORDER + "` takes two sets and a binary relation");
    }
    return Draft.of(Typed.formula(new Term.Call(totalOrder(), arguments, new Origin(span))), span);
  }

  /**
   * {@code next} leads from {@code first} to every element, without a fork or a cycle at any. It
   * may relate other atoms too. Lowering asks for more if all three arguments are plain relations.
   */
  private static Definition totalOrder() {
    Variable elements = Variable.alias("elements", Sort.RELATION, 1);
    Variable first = Variable.alias("first", Sort.RELATION, 1);
    Variable next = Variable.alias("next", Sort.RELATION, 2);
    Variable element = Variable.atom("e");
    Term linked =
        Terms.and(
            Terms.or(
                Terms.equal(element, first),
                Terms.has(Multiplicity.ONE, Terms.join(next, element))),
            Terms.or(
                Terms.equal(element, last(elements, next)),
                Terms.has(Multiplicity.ONE, Terms.join(element, next))),
            Terms.not(Terms.in(element, Terms.join(element, Terms.closure(next)))));
    Term body =
        Terms.and(
            Terms.no(Terms.join(next, first)),
            Terms.in(elements, Terms.union(first, Terms.join(first, Terms.closure(next)))),
            Terms.all(element, elements, linked));
    return new Definition(
        "totalOrder",
        Builtins.TOTAL_ORDER,
        Definition.Kind.LIBRARY,
        List.of(elements, first, next),
        body,
        Span.NONE);
  }

  private static Term first(Term elements, Term next) {
    return Terms.difference(elements, Terms.join(elements, next));
  }

  private static Term last(Term elements, Term next) {
    return Terms.difference(elements, Terms.join(next, elements));
  }
}
