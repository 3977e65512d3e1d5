package alloy2tla.translator.dash.reduce;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.step.Move;
import alloy2tla.translator.dash.step.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says, as a formula of one snapshot, that it has no successor: some transition is enabled, and no
 * enabled one has values for the variables that meet its action, their types and the invariants.
 * The caller sees to it that the rest of a step can always be done.
 */
final class DeadEnds {
  private final List<Move> moves;
  private final List<Declaration> variables;
  private final Term invariant;
  private final Inputs inputs;

  /** For each move, that it can be done. Not folded, since a constant search can be very long. */
  private final List<Term> searches;

  /**
   * Prepares the formulas for a chart.
   *
   * @param variables the chart's own, which the environment does not set
   * @param invariant what each snapshot must meet, of those variables
   */
  DeadEnds(List<Move> moves, List<Declaration> variables, Term invariant, Inputs inputs) {
    this.moves = moves;
    this.variables = variables;
    this.invariant = invariant;
    this.inputs = inputs;
    searches = moves.stream().map(move -> possible(move.data())).toList();
  }

  /** The inputs that actions read. The formula tries their values one by one. */
  List<Input> tried() {
    return inputs.readBy(Terms.and(moves.stream().map(Move::data).toList()));
  }

  /** The bits of the most next values that the formula tries for one action. */
  double mostTried(Shapes shapes) {
    return searches.stream()
        .flatMap(formula -> Terms.conjuncts(formula).stream())
        .mapToDouble(formula -> bitsTried(formula, shapes))
        .max()
        .orElse(0);
  }

  private static double bitsTried(Term formula, Shapes shapes) {
    if (!(formula instanceof Term.Quantified search) || search.body().equals(Terms.TRUE)) {
      return 0;
    }
    Shapes inside = shapes.with(search.bindings());
    return search.bindings().stream().mapToDouble(each -> Bits.of(each.variable(), inside)).sum();
  }

  /** That a snapshot is a dead end. */
  Term formula() {
    List<Term> possible = folded(searches);
    return Terms.and(Terms.or(stuck(possible)), noneCanGo(possible));
  }

  /** That some snapshot that a state stands for is a dead end. */
  Term formula(Reader reader, Exclusions known) {
    List<Binding> picks = new ArrayList<>();
    UnaryOperator<Term> picked = term -> term;
    for (Input input : tried()) {
      Variable pick = Variable.atom("value");
      picks.add(Binding.of(pick, Terms.difference(input.atoms(input.everything()), known.atoms())));
      UnaryOperator<Term> before = picked;
      picked = term -> inputs.pick(before.apply(term), input, pick);
    }
    Term exact = Terms.exists(picks, read(folded(searches), picks, picked, reader, known));
    if (picks.isEmpty()) {
      return exact;
    }
    // Most actions can be done whatever the inputs are, which saves trying them.
    List<Term> surelyPossible =
        moves.stream().map(move -> possible(regardless(move.data()))).toList();
    return Terms.and(read(folded(surelyPossible), List.of(), term -> term, reader, known), exact);
  }

  private List<Term> folded(List<Term> formulas) {
    return formulas.stream().map(inputs.constants()::fold).toList();
  }

  /**
   * The formula for a dead end, given when each move can be done, with its inputs read on demand.
   */
  private Term read(
      List<Term> canBeDone,
      List<Binding> picks,
      UnaryOperator<Term> picked,
      Reader reader,
      Exclusions known) {
    Variable learnt = Variable.relation("excluded", 1);
    Function<Term, List<Term>> arguments =
        last ->
            Stream.concat(picks.stream().<Term>map(Binding::variable), Stream.of(last)).toList();
    Operator noneCanGo =
        Operator.of(
            "_none_can_go",
            arguments.apply(learnt),
            reader.test(picked.apply(noneCanGo(canBeDone)), Exclusions.among(learnt, inputs.all())),
            Span.NONE);
    return Terms.or(
        stuck(canBeDone).stream()
            .map(picked)
            .map(
                each ->
                    reader.read(
                        each, known, found -> noneCanGo.call(arguments.apply(found.atoms()))))
            .toList());
  }

  /** For each transition that may fail: that an instance is enabled and has no next values. */
  private List<Term> stuck(List<Term> canBeDone) {
    return IntStream.range(0, moves.size())
        .filter(i -> !canBeDone.get(i).equals(Terms.TRUE))
        .mapToObj(
            i ->
                moves
                    .get(i)
                    .forSome(Terms.and(moves.get(i).enabled(), Terms.not(canBeDone.get(i)))))
        .toList();
  }

  private Term noneCanGo(List<Term> canBeDone) {
    return Terms.and(
        IntStream.range(0, moves.size())
            .mapToObj(
                i ->
                    moves
                        .get(i)
                        .forAll(Terms.not(Terms.and(moves.get(i).enabled(), canBeDone.get(i)))))
            .toList());
  }

  /** A formula that reads no input, and implies the given one. */
  private Term regardless(Term formula) {
    return new Conditions(inputs)
        .of(formula)
        .accept(
            new Condition.Visitor<>() {
              @Override
              public Term plain(Condition.Plain node) {
                return node.formula();
              }

              @Override
              public Term within(Condition.Within node) {
                return Terms.FALSE;
              }

              @Override
              public Term all(Condition.All node) {
                return Terms.and(node.parts().stream().map(each -> each.accept(this)).toList());
              }

              @Override
              public Term any(Condition.Any node) {
                return Terms.or(node.parts().stream().map(each -> each.accept(this)).toList());
              }

              @Override
              public Term branch(Condition.Branch node) {
                return Terms.conditional(
                    node.test(), node.then().accept(this), node.otherwise().accept(this));
              }
            });
  }

  /** That a variable's next value meets its bound as that is in the next snapshot. */
  private Term conforms(Term value, Declaration variable, Bound bound) {
    if (value instanceof Term.Conditional either) {
      Term then = conforms(either.then(), variable, bound);
      Term otherwise = conforms(either.otherwise(), variable, bound);
      return then.equals(otherwise) ? then : Terms.conditional(either.condition(), then, otherwise);
    }
    return value.equals(variable.relation()) && bound.equals(variable.bound())
        ? Terms.TRUE
        : inputs.constants().fold(Terms.conforms(value, bound));
  }

  /**
   * That some next values meet an action. Those that it gives by an equation are not searched for.
   */
  private Term possible(Term action) {
    Map<Term, Term> given = new HashMap<>();
    List<Term> rest = new ArrayList<>();
    for (Term conjunct : Terms.conjuncts(action)) {
      if (conjunct instanceof Term.Compare equation
          && equation.op() == Term.Compare.Op.EQUAL
          && equation.left() instanceof Term.Primed next
          && next.operand() instanceof Relation
          && !Reads.of(equation.right()).hasPrime()
          && !given.containsKey(next.operand())) {
        given.put(next.operand(), equation.right());
      } else {
        rest.add(conjunct);
      }
    }
    Map<Relation, Term> changed = new HashMap<>();
    Constants constants = inputs.constants();
    UnaryOperator<Term> inNext =
        term ->
            constants.replace(
                term,
                changed.keySet(),
                part -> Optional.ofNullable(part instanceof Relation ? changed.get(part) : null));
    List<Binding> searched = new ArrayList<>();
    List<Term> checks = new ArrayList<>();
    for (Declaration declaration : variables) {
      Relation relation = declaration.relation();
      Bound bound =
          new Rewriter() {
            @Override
            public Term rewrite(Term term) {
              return inNext.apply(term);
            }
          }.rewrite(declaration.bound());
      Term value = given.get(relation);
      if (value == null) {
        Variable variable = Variable.over(relation.shortName() + "_next", bound);
        searched.add(new Binding(variable, bound));
        changed.put(relation, variable);
      } else if (!value.equals(relation)
          || !Collections.disjoint(Reads.of(declaration.bound()).relations(), changed.keySet())) {
        checks.add(conforms(value, declaration, bound));
        changed.put(relation, value);
      }
    }
    checks.add(constants.unprime(Terms.and(rest), inNext));
    checks.add(
        Collections.disjoint(Reads.of(invariant).relations(), changed.keySet())
            ? Terms.TRUE
            : inNext.apply(invariant));
    return exists(searched, Terms.and(checks));
  }

  /** A variable that nothing reads needs just one value, so it stays out of the search. */
  private static Term exists(List<Binding> bindings, Term body) {
    List<Binding> searched = new ArrayList<>();
    List<Term> conjuncts = new ArrayList<>();
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Binding binding = bindings.get(i);
      if (Reads.of(Terms.exists(searched, body)).has(binding.variable())
          || !Reads.of(binding.bound()).freeVariables().isEmpty()) {
        searched.add(0, binding);
      } else if (!admitsEmpty(binding.bound())) {
        conjuncts.add(Terms.exists(List.of(binding), Terms.TRUE));
      }
    }
    return Terms.and(Lists.append(conjuncts, Terms.exists(searched, body)));
  }

  private static boolean admitsEmpty(Bound bound) {
    return bound.accept(
        new Bound.Visitor<>() {
          @Override
          public Boolean subset(Bound.Subset node) {
            return node.multiplicity().min() == 0;
          }

          @Override
          public Boolean exactly(Bound.Exactly node) {
            return false;
          }

          @Override
          public Boolean arrow(Bound.Arrow node) {
            return node.leftMultiplicity().min() == 0
                && node.rightMultiplicity().min() == 0
                && node.left().accept(this)
                && node.right().accept(this);
          }

          @Override
          public Boolean rows(Bound.Rows node) {
            return node.row().accept(this);
          }

          @Override
          public Boolean sequence(Bound.Sequence node) {
            return true;
          }
        });
  }
}
