package alloy2tla.translator.tcmc;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Rewrites a term about the state atoms {@link #NOW} and {@link #NEXT} as one about variables:
 * {@code s.f} becomes {@code f} or {@code f'}, and membership in a set of states a state formula.
 * Any other use of the states throws {@link UnsupportedException}.
 */
final class Lifter extends Rewriter {
  static final Variable NOW = Variable.atom("now");
  static final Variable NEXT = Variable.atom("next");

  private static final Set<String> TEMPORAL =
      Set.of("ex", "ax", "ef", "af", "eg", "ag", "eu", "au");

  /** A definition, with the states among its arguments. */
  private record Use(Definition definition, Map<Variable, Term> states) {}

  private final Structure structure;
  private final Map<Use, Definition> lifted = new HashMap<>();
  private boolean fair;

  Lifter(Structure structure) {
    this.structure = structure;
  }

  /**
   * Says that the CTL operators now skip unfair paths, as a quantifier over successors does not.
   */
  void assumeFairness() {
    fair = true;
  }

  static boolean isState(Term term) {
    return term.equals(NOW) || term.equals(NEXT);
  }

  @Override
  public Term relation(Relation node) {
    if (structure.hidden().contains(node)
        || structure.variables().containsKey(node)
        || structure.parts().containsKey(node)) {
      throw new UnsupportedException("`" + node.shortName() + "` is used as a whole", Span.NONE);
    }
    return node;
  }

  @Override
  public Term variable(Variable node) {
    if (isState(node)) {
      throw new UnsupportedException("a state is used as a value", Span.NONE);
    }
    return node;
  }

  @Override
  public Term binary(Term.Binary node) {
    return (node.op() == Term.Binary.Op.JOIN && isState(node.left()))
        ? row(node.left(), node.right())
        : super.binary(node);
  }

  @Override
  public Term compare(Term.Compare node) {
    if (node.op() == Term.Compare.Op.IN && isState(node.left())) {
      return Terms.at(node.origin().span(), member(node.left(), node.right()));
    }
    if (node.op() == Term.Compare.Op.EQUAL && isState(node.left()) && isState(node.right())) {
      return node.left().equals(node.right())
          ? Terms.TRUE
          : Terms.and(structure.variables().values().stream().map(Terms::unchanged).toList());
    }
    return super.compare(node);
  }

  /** Time means nothing in the static model, and would mean the steps once they are lifted. */
  @Override
  public Term temporal(Term.Temporal node) {
    throw new UnsupportedException("a temporal operator is used", node.origin().span());
  }

  @Override
  public Term primed(Term.Primed node) {
    throw new UnsupportedException("a prime or `after` is used", node.origin().span());
  }

  @Override
  public Term let(Term.Let node) {
    return canPass(node.value(), node.body())
        ? super.let(node)
        : rewrite(Substitution.unfold(node));
  }

  @Override
  public Term call(Term.Call node) {
    Definition definition = node.definition();
    if (Structure.isCheck(node)) {
      return Terms.at(node.origin().span(), temporal(Term.Temporal.Op.INITIALLY, node.arguments()));
    }
    Map<Variable, Term> states = new HashMap<>();
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; i < node.arguments().size(); i++) {
      Term argument = node.arguments().get(i);
      if (isState(argument)) {
        states.put(definition.parameters().get(i), argument);
      } else if (canPass(argument, definition.body())) {
        arguments.add(rewrite(argument));
      } else {
        return rewrite(Substitution.unfold(node));
      }
    }
    Use use = new Use(definition, states);
    Definition result = lifted.get(use);
    if (result == null) {
      result = lift(use);
      lifted.put(use, result);
    }
    return new Term.Call(result, arguments, node.origin());
  }

  /**
   * {@code some t: s.nextState | F} is {@code ex}, and with {@code *nextState} it is {@code ef}.
   */
  @Override
  public Term quantified(Term.Quantified node) {
    Binding binding = node.bindings().get(0);
    boolean some = node.op() == Term.Quantified.Op.SOME;
    if (!fair
        && (some || node.op() == Term.Quantified.Op.ALL)
        && node.bindings().size() == 1
        && binding.bound().isAtom()
        && ((Bound.Subset) binding.bound()).of() instanceof Term.Binary image
        && image.op() == Term.Binary.Op.JOIN
        && image.left().equals(NOW)) {
      Term holding =
          new Term.Comprehension(
              List.of(Binding.of(binding.variable(), structure.states())), node.body());
      if (isNext(image.right())) {
        return temporal(some ? Term.Temporal.Op.EX : Term.Temporal.Op.AX, List.of(holding));
      }
      if (image.right() instanceof Term.Binary star
          && star.op() == Term.Binary.Op.STAR
          && isNext(star.left())) {
        return temporal(some ? Term.Temporal.Op.EF : Term.Temporal.Op.AG, List.of(holding));
      }
    }
    return super.quantified(node);
  }

  /** That a state is in a set of states. */
  Term member(Term state, Term set) {
    if (set.equals(structure.states())) {
      return Terms.TRUE;
    }
    if (set instanceof Term.Empty) {
      return Terms.FALSE;
    }
    if (set instanceof Term.Call call) {
      String operator = Structure.operator(call);
      return (TEMPORAL.contains(operator) && state.equals(NOW))
          ? temporal(Term.Temporal.Op.valueOf(operator.toUpperCase(Locale.ROOT)), call.arguments())
          : member(state, Substitution.unfold(call));
    }
    if (set instanceof Term.Let let) {
      return member(state, Substitution.unfold(let));
    }
    if (set instanceof Term.Comprehension those) {
      return members(List.of(state), those);
    }
    if (set instanceof Term.Binary pair) {
      return member(state, pair);
    }
    throw new UnsupportedException("a set of states is not given by their fields", Span.NONE);
  }

  /** That a tuple of states is in a comprehension. */
  Term members(List<Term> states, Term.Comprehension those) {
    Map<Variable, Term> chosen = new HashMap<>();
    List<Term> conditions = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      Binding binding = those.bindings().get(i);
      conditions.add(
          member(states.get(i), Substitution.apply(((Bound.Subset) binding.bound()).of(), chosen)));
      chosen.put(binding.variable(), states.get(i));
    }
    conditions.add(rewrite(Substitution.apply(those.body(), chosen)));
    return Terms.and(conditions);
  }

  private Term member(Term state, Term.Binary pair) {
    return switch (pair.op()) {
      case UNION -> Terms.or(member(state, pair.left()), member(state, pair.right()));
      case INTERSECTION -> Terms.and(member(state, pair.left()), member(state, pair.right()));
      case DIFFERENCE ->
          Terms.and(member(state, pair.left()), Terms.not(member(state, pair.right())));
      default -> {
        if (pair.op() != Term.Binary.Op.JOIN || pair.left().arity() != 2) {
          throw new UnsupportedException("a set of states is not given by their fields", Span.NONE);
        }
        yield Terms.some(Terms.intersection(row(state, pair.left()), rewrite(pair.right())));
      }
    };
  }

  /** The row of a state in a relation that starts with the states. */
  private Term row(Term state, Term relation) {
    Term root = Substitution.exposed(relation);
    Relation variable = root instanceof Relation field ? structure.variables().get(field) : null;
    if (variable != null) {
      return state.equals(NOW) ? variable : Terms.primed(variable);
    }
    if (root instanceof Term.Binary pair) {
      if (pair.op() == Term.Binary.Op.DOMAIN && pair.left().equals(structure.states())) {
        return row(state, pair.right());
      }
      if (pair.op() == Term.Binary.Op.JOIN && pair.left().arity() > 1) {
        return Terms.join(row(state, pair.left()), rewrite(pair.right()));
      }
    }
    throw new UnsupportedException(
        "a state is joined to something other than its field", Span.NONE);
  }

  private Term temporal(Term.Temporal.Op op, List<Term> sets) {
    if (sets.stream().map(Reads::of).anyMatch(reads -> reads.has(NOW) || reads.has(NEXT))) {
      throw new UnsupportedException("a CTL operand names a state outside it", Span.NONE);
    }
    return new Term.Temporal(op, sets.stream().map(set -> member(NOW, set)).toList(), Origin.NONE);
  }

  private Definition lift(Use use) {
    Definition definition = use.definition();
    boolean univ =
        definition.kind() == Definition.Kind.GENERATED && definition.name().equals("univ");
    Term body =
        univ
            ? Terms.union(
                Reads.of(definition.body()).relations().stream()
                    .filter(root -> !structure.hidden().contains(root))
                    .toList())
            : rewrite(Substitution.apply(definition.body(), use.states()));
    return new Definition(
        definition.name(),
        definition.title(),
        definition.kind(),
        definition.parameters().stream().filter(each -> !use.states().containsKey(each)).toList(),
        body,
        definition.span());
  }

  private boolean isNext(Term term) {
    return structure.part(term).equals(Optional.of(Structure.Part.NEXT));
  }

  /**
   * Whether an alias may stand for a term in a body. The term must still have a value once the
   * states are no longer atoms, and a CTL operator would read {@code s.f} in other states than s.
   */
  private boolean canPass(Term term, Term body) {
    Reads reads = Reads.of(term);
    if ((reads.has(NOW) || reads.has(NEXT)) && structure.hasPartIn(body)) {
      return false;
    }
    try {
      rewrite(term);
      return true;
    } catch (UnsupportedException e) {
      return false;
    }
  }
}
