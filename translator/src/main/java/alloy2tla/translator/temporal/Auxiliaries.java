package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The relations that are added to a problem on its way to a machine. */
final class Auxiliaries {
  private final Universe universe;
  private final Pool flag;
  private final List<Declaration> declarations;
  private final Map<Variable, Binding> scope = new LinkedHashMap<>();
  private final Map<Relation, String> meanings = new HashMap<>();
  private boolean hasFlags;

  Auxiliaries(Problem problem) {
    universe = problem.universe();
    declarations = new ArrayList<>(problem.declarations());
    // No model can name an atom so, and the count keeps apart the flags of a problem that has been
    // here before.
    flag =
        new Pool(
            "Raised",
            "Raised",
            Pool.Kind.NAMED,
            List.of(Atom.named("raised$$" + universe.pools().size())));
  }

  Universe universe() {
    return hasFlags ? universe.plus(List.of(flag)) : universe;
  }

  List<Declaration> declarations() {
    return declarations;
  }

  Map<Relation, String> meanings() {
    return meanings;
  }

  /** Declares relations that the problem did not have at first. */
  void declareAll(List<Declaration> more) {
    declarations.addAll(more);
  }

  /** Notes the bound of a variable that comes into scope. */
  void enter(Binding binding) {
    scope.put(binding.variable(), binding);
  }

  /**
   * A variable in scope, over a set that holds all its values and depends on the configuration
   * alone.
   */
  Binding index(Variable variable, Span span) {
    if (!variable.isAtom()) {
      throw new UnsupportedException(
          "a temporal formula about each value of the set " + variable.name(), span);
    }
    Binding binding = Objects.requireNonNull(scope.get(variable));
    Reads reads = Reads.of(binding.bound());
    return reads.isStatic() && !reads.hasPrime() && reads.freeVariables().isEmpty()
        ? binding
        : overPools(binding);
  }

  /** The same variable over constant sets. */
  Binding overPools(Binding index) {
    return Binding.of(index.variable(), pools(range(index)));
  }

  /**
   * A variable monitor, of which the reader is told that it holds when a formula is in some way.
   */
  Monitor monitor(String role, Subject subject, String meaning, List<Binding> indices) {
    return explained(
        monitor(subject.after(role), indices, true, subject.span()), subject.says(meaning));
  }

  Monitor explained(Monitor monitor, String meaning) {
    meanings.put(monitor.relation(), meaning);
    return monitor;
  }

  Monitor monitor(String name, List<Binding> indices, boolean variable, Span span) {
    hasFlags |= indices.isEmpty();
    return new Monitor(
        declare(name, Bound.set(indices.isEmpty() ? flag : tuples(indices)), variable, span),
        indices);
  }

  /**
   * A monitor that holds for at most one value of {@code chosen}, for each value of {@code
   * indices}.
   */
  Monitor selector(Subject subject, List<Binding> indices, List<Binding> chosen, boolean variable) {
    Bound bound =
        indices.isEmpty()
            ? new Bound.Subset(Multiplicity.LONE, tuples(chosen))
            : new Bound.Arrow(
                Bound.set(tuples(indices)),
                Multiplicity.SET,
                Multiplicity.LONE,
                Bound.set(tuples(chosen)));
    return explained(
        new Monitor(
            declare(subject.after("witness"), bound, variable, subject.span()),
            Lists.concat(indices, chosen)),
        subject.says("is to hold of these values"));
  }

  /** A relation that can hold any value of another. */
  Relation copy(String name, Relation original, Span span) {
    Relation copy = declare(name, Bound.set(pools(original)), true, span);
    meanings.put(copy, original.shortName() + " in the state before");
    return copy;
  }

  private Relation declare(String name, Bound bound, boolean variable, Span span) {
    Relation relation =
        new Relation(
            freeName("$$" + name, declarations.stream().map(Declaration::relation)),
            name,
            bound.arity(),
            variable);
    declarations.add(new Declaration(relation, bound, Declaration.Role.AUXILIARY, span));
    return relation;
  }

  private Term tuples(List<Binding> indices) {
    return Terms.product(indices.stream().map(this::range).toList());
  }

  private Term range(Binding index) {
    return new Bounds(universe).upper(index.bound());
  }

  private Term pools(Term relation) {
    return pools(new Shapes(universe(), declarations).with(List.copyOf(scope.values())), relation);
  }

  /** A product of pools that holds every value of a relation. */
  static Term pools(Shapes shapes, Term relation) {
    return Terms.product(
        shapes.columns(relation).stream().map(column -> Terms.union(List.copyOf(column))).toList());
  }

  /** A name, with a number after it if a declared relation has it. */
  static String freeName(String name, Stream<Relation> declared) {
    Set<String> taken = declared.map(Relation::name).collect(Collectors.toSet());
    return Stream.concat(Stream.of(name), IntStream.iterate(2, n -> n + 1).mapToObj(n -> name + n))
        .filter(candidate -> !taken.contains(candidate))
        .findFirst()
        .orElseThrow();
  }
}
