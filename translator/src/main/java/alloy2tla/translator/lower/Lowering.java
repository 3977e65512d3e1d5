package alloy2tla.translator.lower;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.View;
import alloy2tla.translator.resolve.Builtins;
import alloy2tla.translator.resolve.Command;
import alloy2tla.translator.resolve.Field;
import alloy2tla.translator.resolve.Model;
import alloy2tla.translator.resolve.Scope;
import alloy2tla.translator.resolve.Sig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An Alloy model in one scope: its universe, declarations, facts and views. Dash+ and DynAlloy
 * lower their Alloy paragraphs here, and add relations and facts of their own.
 */
public final class Lowering {
  private static final int DEFAULT_STEPS = 10;

  private final Model model;
  private final Universe universe;
  private final Map<Relation, Term> constants;
  private final List<Declaration> declarations;
  private final List<Constraint> facts;
  private final List<View> orders = new ArrayList<>();
  private final TotalOrders totalOrders;
  private final Optional<OverflowGuards> overflowGuards;
  private final Optional<Rewriter> bareNumbers;
  private final Rewriter instantiation;

  /**
   * Lowers a model.
   *
   * @param command where to report a fault in a scope that has no text
   * @param others the terms beyond the model's own facts that the command uses; their strings
   *     become atoms
   * @param noOverflow whether to rule out integer overflow, as the Analyzer's option does
   */
  public Lowering(Model model, Scope scope, Span command, List<Term> others, boolean noOverflow) {
    this.model = model;
    SigTree tree = new SigTree(model.sigs());
    Sizes sizes = new Sizes(tree, scope, command);
    List<Ordering> orderings =
        model.facts().stream().flatMap(fact -> Ordering.in(fact, tree).stream()).toList();
    Allocation allocation =
        new Allocation(
            tree, sizes, orderings.stream().map(Ordering::elements).collect(Collectors.toSet()));
    Hierarchy hierarchy = new Hierarchy(tree, sizes, allocation);
    constants = new HashMap<>(hierarchy.constants());
    declarations = new ArrayList<>(hierarchy.declarations());
    facts = new ArrayList<>(hierarchy.facts());
    universe = addBuiltins(allocation.pools(), sizes, terms(others));
    totalOrders = new TotalOrders(model, tree);
    overflowGuards = noOverflow ? Optional.of(new OverflowGuards(universe)) : Optional.empty();
    bareNumbers = sizes.bitWidth() == 0 ? Optional.of(new BareNumbers()) : Optional.empty();
    model.sigs().stream()
        .filter(sig -> tree.find(sig.relation()).isEmpty())
        .forEach(this::addSubset);
    Set<Pool> used = new HashSet<>();
    orderings.forEach(
        each -> addOrdering(each, allocation.order(each.elements()).filter(used::add)));
    model.fields().stream()
        .filter(field -> !constants.containsKey(field.relation()))
        .forEach(this::addField);
    instantiation = new Instantiation(universe, constants);

    declarations.replaceAll(each -> each.withBound(lower(each.bound())));
    facts.replaceAll(fact -> fact.withFormula(instantiated(fact.formula())));
    model.facts().stream()
        .filter(fact -> orderings.stream().noneMatch(each -> each.fact().equals(fact)))
        .forEach(fact -> facts.add(fact.withFormula(lower(fact.formula()))));
  }

  /** The problem of an Alloy command. */
  public static Problem of(Model model, Command command, boolean noOverflow) {
    Lowering lowering =
        new Lowering(
            model, command.scope(), command.span(), List.of(command.formula()), noOverflow);
    Term goal =
        lowering.lower(
            command.kind() == Heading.Kind.CHECK
                ? Terms.not(command.formula())
                : command.formula());
    boolean temporal = isTemporal(model, command);
    if (!temporal && command.scope().steps().isPresent()) {
      throw Sizes.refusal(
          command.scope().span().or(command.span()),
          "`steps` needs something var or a temporal operator, and this model has none");
    }
    Problem.Semantics semantics =
        Reads.of(goal).has(Term.Temporal.Tense.BRANCHING)
            ? Problem.Semantics.BRANCHING
            : temporal ? Problem.Semantics.INFINITE : Problem.Semantics.STATIC;
    return new Problem(
        heading(model, command),
        lowering.universe(),
        lowering.declarations(),
        lowering.facts(),
        goal,
        semantics,
        lowering.views(),
        List.of());
  }

  /** How reports name an Alloy command. */
  public static Heading heading(Model model, Command command) {
    int steps = isTemporal(model, command) ? command.scope().steps().orElse(DEFAULT_STEPS) : 0;
    return new Heading(
        model.file(),
        command.index(),
        command.label(),
        command.kind(),
        command.scope().text(),
        command.expect(),
        steps,
        command.span());
  }

  /** The static set of the atoms that a var {@code extends} signature may ever hold. */
  public static Relation home(Relation sig) {
    return new Relation(sig.name() + " (home)", sig.shortName() + "_home", 1, false);
  }

  public Universe universe() {
    return universe;
  }

  public List<Declaration> declarations() {
    return List.copyOf(declarations);
  }

  public List<Constraint> facts() {
    return List.copyOf(facts);
  }

  /** The signatures, orders and fields that the user sees. */
  public List<View> views() {
    Set<Term> hidden =
        model.sigs().stream()
            .filter(sig -> sig.is(Sig.Trait.HIDDEN))
            .map(Sig::relation)
            .collect(Collectors.toSet());
    Stream<View> sigs =
        model.sigs().stream()
            .filter(sig -> !sig.is(Sig.Trait.HIDDEN))
            .map(
                sig ->
                    view(
                        sig.relation(),
                        sig.kind() == Sig.Kind.IN || sig.kind() == Sig.Kind.EQUALS
                            ? View.Kind.SUBSET
                            : View.Kind.SIGNATURE,
                        sig.kind() == Sig.Kind.EXTENDS ? sig.parents().get(0).name() : ""));
    Stream<View> fields =
        model.fields().stream()
            .filter(field -> !hidden.contains(field.bound().owners()))
            .map(field -> view(field.relation(), View.Kind.FIELD, ""));
    return Stream.of(sigs, orders.stream(), fields).flatMap(each -> each).toList();
  }

  /** A resolved term in this scope. Relations that are not the model's stay as they are. */
  public Term lower(Term term) {
    Term ordered = totalOrders.strengthened(term);
    return instantiated(overflowGuards.map(guards -> guards.guarded(ordered)).orElse(ordered));
  }

  public Bound lower(Bound bound) {
    Bound guarded = overflowGuards.map(guards -> guards.guarded(bound)).orElse(bound);
    return instantiation.rewrite(bareNumbers.map(pass -> pass.rewrite(guarded)).orElse(guarded));
  }

  private Term instantiated(Term term) {
    return instantiation.rewrite(bareNumbers.map(pass -> pass.rewrite(term)).orElse(term));
  }

  private View view(Relation relation, View.Kind kind, String parent) {
    return new View(relation.name(), kind, lower(relation), relation.variable(), parent);
  }

  /** All that a command reads: the bounds of the fields, the facts, and some other terms. */
  private List<Term> terms(List<Term> others) {
    return Stream.of(
            model.fields().stream().flatMap(field -> Parts.of(field.bound()).stream()),
            model.facts().stream().map(Constraint::formula),
            others.stream())
        .flatMap(each -> each)
        .toList();
  }

  /** Fixes the built-in sets, and returns the universe that has their atoms too. */
  private Universe addBuiltins(List<Pool> pools, Sizes sizes, List<Term> terms) {
    Pool integers = Universe.integers(sizes.bitWidth());
    Pool strings = strings(sizes.strings(), terms);
    constants.put(Builtins.INT, integers.size() == 0 ? Terms.NONE : integers);
    constants.put(
        Builtins.INT_NEXT, integers.size() == 0 ? new Term.Empty(2) : new Term.Successor(integers));
    constants.put(
        Builtins.SEQ_INT,
        Terms.union(IntStream.range(0, sizes.maxSequence()).mapToObj(Atom::integer).toList()));
    constants.put(Builtins.STRING, strings.size() == 0 ? Terms.NONE : strings);
    int atoms = Math.max(1, sizes.atoms() + strings.size());
    // Under `0 Int`, numbers are just wide enough to count the atoms.
    int width =
        sizes.bitWidth() == 0
                && terms.stream().anyMatch(term -> Parts.any(term, Term.Numeric.class::isInstance))
            ? Integer.SIZE - Integer.numberOfLeadingZeros(atoms) + 1
            : sizes.bitWidth();
    return new Universe(pools, width)
        .plus(
            Stream.of(Universe.integers(width), strings).filter(pool -> pool.size() > 0).toList());
  }

  private static Pool strings(int atLeast, List<Term> terms) {
    Set<Atom> atoms = new LinkedHashSet<>();
    DeepRewriter collector =
        new DeepRewriter() {
          @Override
          public Term atom(Atom node) {
            if (node.kind() == Atom.Kind.STRING) {
              atoms.add(node);
            }
            return node;
          }
        };
    collector.rewrite(terms);
    for (int i = 0; atoms.size() < atLeast; i++) {
      atoms.add(Atom.string("String" + i));
    }
    return new Pool("String", "String", Pool.Kind.STRINGS, List.copyOf(atoms));
  }

  private void addSubset(Sig sig) {
    Term parents = Terms.union(sig.parents());
    boolean equal = sig.kind() == Sig.Kind.EQUALS;
    declarations.add(
        new Declaration(
            sig.relation(),
            equal ? new Bound.Exactly(parents) : new Bound.Subset(sig.multiplicity(), parents),
            Declaration.Role.SIGNATURE,
            sig.span()));
    if (equal && sig.multiplicity() != Multiplicity.SET) {
      Term counted = Terms.has(sig.multiplicity(), sig.relation());
      facts.add(
          new Constraint(
              "sig " + sig.name() + " has its multiplicity",
              Constraint.Kind.DECLARATION,
              sig.relation().variable() ? Terms.always(counted) : counted,
              sig.span()));
    }
  }

  private void addField(Field field) {
    declarations.add(
        new Declaration(field.relation(), field.bound(), Declaration.Role.DATA, field.span()));
    overflowGuards
        .map(guards -> guards.isDefined(field.bound()))
        .filter(defined -> !defined.equals(Terms.TRUE))
        .ifPresent(
            defined ->
                facts.add(
                    new Constraint(
                        "the bound of " + field.relation() + " does not overflow",
                        Constraint.Kind.STRUCTURE,
                        Reads.of(defined).isStatic() ? defined : Terms.always(defined),
                        field.span())));
  }

  /** An order is its pool's own if it can be. Otherwise it is one more relation to search for. */
  private void addOrdering(Ordering ordering, Optional<Pool> pool) {
    Term elements = constants.getOrDefault(ordering.elements(), ordering.elements());
    String name = ordering.elements().name() + "/next";
    Term next =
        pool.isPresent()
            ? new Term.Successor(pool.get())
            : new Relation(
                ordering.next().name(), ordering.elements().shortName() + "_next", 2, false);
    Term first = Terms.difference(elements, Terms.join(elements, next));
    if (next instanceof Relation unknown) {
      Span span = ordering.fact().span();
      Term chain = totalOrders.chain(elements, first, next);
      boolean mayBeEmpty =
          !totalOrders.isPlain(ordering.elements())
              && (elements instanceof Relation || elements instanceof Term.Empty);
      declarations.add(
          new Declaration(
              unknown,
              new Bound.Arrow(
                  Bound.set(elements), Multiplicity.LONE, Multiplicity.LONE, Bound.set(elements)),
              Declaration.Role.DATA,
              span));
      facts.add(
          new Constraint(
              "the order of " + ordering.elements(),
              Constraint.Kind.STRUCTURE,
              mayBeEmpty ? Terms.or(Terms.no(elements), chain) : chain,
              span));
    }
    Term holder = Objects.requireNonNull(constants.get(ordering.holder()));
    constants.put(ordering.first(), Terms.product(holder, first));
    constants.put(ordering.next(), Terms.product(holder, next));
    orders.add(new View(name, View.Kind.ORDER, next, false));
  }

  private static boolean isTemporal(Model model, Command command) {
    return model.sigs().stream().anyMatch(sig -> sig.relation().variable())
        || model.fields().stream().anyMatch(field -> field.relation().variable())
        || Stream.concat(
                Stream.of(command.formula()), model.facts().stream().map(Constraint::formula))
            .map(Reads::of)
            .anyMatch(reads -> reads.isTemporal() || reads.hasPrime());
  }
}
