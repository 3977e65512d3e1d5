package alloy2tla.checker.proof;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Takes out of a problem what its declarations say beyond a type: multiplicities, {@code disj},
 * {@code abstract}, and a bound that is more than a product of signatures.
 */
final class Loosening {
  private final Problem problem;
  private final Bounds bounds;
  private final Shapes shapes;
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<Constraint> facts = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();

  Loosening(Problem problem) {
    this.problem = problem;
    bounds = new Bounds(problem.universe());
    shapes = new Shapes(problem.universe(), problem.declarations());
    problem.declarations().forEach(this::loosen);
    for (Constraint fact : problem.facts()) {
      if (fact.kind() == Constraint.Kind.DECLARATION) {
        members.add(Member.of(fact.name().isEmpty() ? "declaration" : fact.name(), fact));
      } else {
        facts.add(fact);
      }
    }
  }

  /** The problem without any of the members. */
  Problem loosened() {
    return problem.withDeclarations(declarations).withFacts(facts);
  }

  List<Member> members() {
    return List.copyOf(members);
  }

  private void loosen(Declaration declaration) {
    Optional<View> shown =
        problem.views().stream()
            .filter(view -> view.value().equals(declaration.relation()))
            .findFirst();
    Optional<Bound> loose = shown.flatMap(view -> looseBound(declaration, view));
    declarations.add(loose.map(declaration::withBound).orElse(declaration));
    if (loose.isPresent()) {
      members.add(
          new Member(
              subject(declaration, shown.orElseThrow()),
              declaration.span(),
              weaker ->
                  weaker.withDeclarations(
                      weaker.declarations().stream()
                          .map(
                              each ->
                                  each.relation().equals(declaration.relation())
                                      ? declaration
                                      : each)
                          .toList())));
    }
  }

  /** The last child of an abstract signature is declared as all that the others leave. */
  private static String subject(Declaration declaration, View view) {
    return view.kind() == View.Kind.SIGNATURE && declaration.bound() instanceof Bound.Exactly
        ? "sig " + view.parent() + " is abstract"
        : "declaration of " + view.name();
  }

  /** Nothing if the declaration is not the user's, or says no more than its type. */
  private Optional<Bound> looseBound(Declaration declaration, View view) {
    Bound bound = declaration.bound();
    Term upper = bounds.upper(bound);
    boolean counts = hasMultiplicity(bound);
    return switch (view.kind()) {
      case ORDER, CONTROL -> Optional.empty();
      case SIGNATURE ->
          counts && !(view.variable() && bound instanceof Bound.Exactly)
              ? Optional.of(Bound.set(upper))
              : Optional.empty();
      case SUBSET -> counts ? Optional.of(Bound.set(upper)) : Optional.empty();
      case FIELD, VARIABLE, INPUT -> {
        Term type = type(bound, upper);
        yield counts || !type.equals(upper) ? Optional.of(Bound.set(type)) : Optional.empty();
      }
    };
  }

  private static boolean hasMultiplicity(Bound bound) {
    if (bound instanceof Bound.Rows rows) {
      return hasMultiplicity(rows.row());
    }
    if (bound instanceof Bound.Arrow arrow) {
      return arrow.leftMultiplicity() != Multiplicity.SET
          || arrow.rightMultiplicity() != Multiplicity.SET
          || hasMultiplicity(arrow.left())
          || hasMultiplicity(arrow.right());
    }
    return !(bound instanceof Bound.Subset subset && subset.multiplicity() == Multiplicity.SET);
  }

  private Term type(Bound bound, Term upper) {
    if (isType(upper)) {
      return upper;
    }
    List<Term> columns = new ArrayList<>(shapes.columns(upper).stream().map(this::atoms).toList());
    if (bound instanceof Bound.Rows rows) {
      columns.set(0, rows.owners());
    }
    return Terms.product(columns);
  }

  private boolean isType(Term term) {
    if (term instanceof Term.Binary binary
        && (binary.op() == Term.Binary.Op.PRODUCT || binary.op() == Term.Binary.Op.UNION)) {
      return isType(binary.left()) && isType(binary.right());
    }
    return term instanceof Pool
        || term instanceof Atom
        || term instanceof Term.Empty
        || problem.views().stream()
            .anyMatch(
                view ->
                    (view.kind() == View.Kind.SIGNATURE || view.kind() == View.Kind.SUBSET)
                        && view.value().equals(term));
  }

  /** The atoms of some pools that are in an instance: of a signature's pool, only its members. */
  private Term atoms(Set<Pool> pools) {
    return Terms.union(
        pools.stream()
            .map(
                pool ->
                    problem.views().stream()
                        .filter(
                            view -> view.kind() == View.Kind.SIGNATURE && view.parent().isEmpty())
                        .map(View::value)
                        .filter(top -> shapes.columns(top).get(0).contains(pool))
                        .findFirst()
                        .orElse(pool))
            .distinct()
            .toList());
  }
}
