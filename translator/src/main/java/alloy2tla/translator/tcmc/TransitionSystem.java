package alloy2tla.translator.tcmc;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.View;
import alloy2tla.translator.lower.Lowering;
import alloy2tla.translator.resolve.Command;
import alloy2tla.translator.resolve.Field;
import alloy2tla.translator.resolve.Model;
import alloy2tla.translator.resolve.Scope;
import alloy2tla.translator.resolve.Sig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A TCMC model in one scope, with its states as the states of TLC rather than as atoms. */
final class TransitionSystem {
  /** What Alloy gives a signature, and a sequence, in a scope that does not say. */
  private static final int DEFAULT_SIZE = 3;

  private static final int DEFAULT_SEQUENCE = 4;

  private final Model model;
  private final Command command;
  private final boolean noOverflow;
  private final Structure structure;
  private final Lifter lifter;
  private final Behaviour behaviour;
  private final List<Declaration> variables = new ArrayList<>();
  private final Lowering lowering;

  /** Reads the system off a model, or throws {@link UnsupportedException}. */
  TransitionSystem(Model model, Relation states, Command command, boolean noOverflow) {
    requirePlain(model, states);
    this.model = model;
    this.command = command;
    this.noOverflow = noOverflow;
    structure = Structure.of(model, states);
    lifter = new Lifter(structure);
    behaviour = new Behaviour(structure, lifter, model.facts());
    if (behaviour.isFair()) {
      lifter.assumeFairness();
    }
    List<Field> fields = new ArrayList<>();
    for (Field field : model.fields()) {
      Relation variable = structure.variables().get(field.relation());
      if (variable != null) {
        Bound row =
            Substitution.apply(field.bound().row(), Map.of(field.bound().owner(), Lifter.NOW));
        variables.add(
            new Declaration(variable, lifter.rewrite(row), Declaration.Role.DATA, field.span()));
      } else if (!structure.parts().containsKey(field.relation())) {
        fields.add(
            new Field(field.relation(), (Bound.Rows) lifter.rewrite(field.bound()), field.span()));
      }
    }
    List<Sig> sigs =
        model.sigs().stream().filter(sig -> !structure.hidden().contains(sig.relation())).toList();
    List<Term> others =
        Stream.concat(Stream.of(command.formula()), model.facts().stream().map(Constraint::formula))
            .toList();
    lowering =
        new Lowering(
            new Model(model.file(), sigs, fields, behaviour.statics(), List.of()),
            without(states, command.scope()),
            command.span(),
            others,
            noOverflow);
  }

  Term lower(Term term) {
    return lowering.lower(lifter.rewrite(term));
  }

  Problem problem(Heading heading, Term formula) {
    List<Declaration> declarations = new ArrayList<>(lowering.declarations());
    List<View> views = new ArrayList<>(lowering.views());
    for (Declaration variable : variables) {
      declarations.add(variable.withBound(lowering.lower(variable.bound())));
      views.add(
          new View(variable.relation().shortName(), View.Kind.VARIABLE, variable.relation(), true));
    }
    List<Constraint> facts = new ArrayList<>(lowering.facts());
    facts.addAll(lowered(behaviour.conditions(Structure.Part.INITIAL), UnaryOperator.identity()));
    facts.addAll(lowered(behaviour.conditions(Structure.Part.NEXT), this::onEachStep));
    facts.addAll(
        lowered(
            behaviour.conditions(Structure.Part.FAIR),
            fair -> Terms.always(Terms.eventually(fair))));
    facts.addAll(lowered(behaviour.invariants(), Terms::always));
    List<String> notes =
        new ArrayList<>(
            List.of(
                "the scope of `"
                    + structure.states()
                    + "` is ignored: this answers for the whole system, where the Analyzer sees"
                    + " subgraphs of that size"));
    if (structure.parts().containsValue(Structure.Part.FAIR) && !behaviour.isFair()) {
      notes.add("no fact defines `fc`, so no fairness is assumed");
    }
    Term goal = lower(heading.kind() == Heading.Kind.CHECK ? Terms.not(formula) : formula);
    if (!new Monotonicity(behaviour.bounded()).holdsOf(goal)) {
      throw new UnsupportedException(
          "the facts bound the system with `implies`, and the formula may hold of a part of it"
              + " alone",
          Span.NONE);
    }
    return new Problem(
            heading,
            lowering.universe(),
            declarations,
            facts,
            goal,
            Problem.Semantics.BRANCHING,
            views,
            notes)
        .withLifting(new Subgraphs(model, structure, behaviour, heading, this::withStates));
  }

  private List<Constraint> lowered(List<Constraint> facts, UnaryOperator<Term> when) {
    return facts.stream()
        .map(fact -> fact.withFormula(when.apply(lowering.lower(fact.formula()))))
        .toList();
  }

  /** With no prime in it, {@code always} would also bind a state that no step leaves. */
  private Term onEachStep(Term condition) {
    Term goesOn = Terms.reaches(1, variables.get(0).relation());
    return Terms.always(
        Reads.of(condition).primes() > 0 ? condition : Terms.implies(goesOn, condition));
  }

  /** The model as it was written, with the same atoms as here and a number of states. */
  private Lowering withStates(int count) {
    Scope scope = without(structure.states(), command.scope());
    // An entry for the states must not take the defaults away from the rest.
    boolean bare = scope.overall().isEmpty() && scope.entries().isEmpty();
    int longest = Math.min(DEFAULT_SEQUENCE, Math.max(0, lowering.universe().maxInteger()));
    return new Lowering(
        model,
        new Scope(
            scope.text(),
            bare ? OptionalInt.of(DEFAULT_SIZE) : scope.overall(),
            Lists.append(
                scope.entries(), new Scope.Entry(structure.states(), count, true, Span.NONE)),
            scope.bitWidth(),
            bare ? OptionalInt.of(scope.maxSequence().orElse(longest)) : scope.maxSequence(),
            OptionalInt.empty(),
            scope.span()),
        command.span(),
        List.of(command.formula()),
        noOverflow);
  }

  private static void requirePlain(Model model, Relation states) {
    for (Sig sig : model.sigs()) {
      boolean fits =
          sig.relation().equals(states)
              ? sig.kind() == Sig.Kind.TOP_LEVEL
              : !sig.parents().contains(states);
      if (!fits) {
        throw new UnsupportedException(
            "the states are part of a hierarchy of signatures", sig.span());
      }
      if (sig.relation().equals(states) && sig.multiplicity().max() == 1) {
        throw new UnsupportedException("there is at most one state", sig.span());
      }
    }
    if (Stream.concat(
                model.sigs().stream().map(Sig::relation),
                model.fields().stream().map(Field::relation))
            .anyMatch(Relation::variable)
        || model.fields().stream().noneMatch(field -> field.bound().owners().equals(states))) {
      throw new UnsupportedException("the states have no fields, or something is `var`", Span.NONE);
    }
  }

  private static Scope without(Relation states, Scope scope) {
    return new Scope(
        scope.text(),
        scope.overall(),
        scope.entries().stream().filter(entry -> !entry.sig().equals(states)).toList(),
        scope.bitWidth(),
        scope.maxSequence(),
        scope.steps(),
        scope.span());
  }
}
