package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Type;
import alloy2tla.translator.resolve.Typed;
import alloy2tla.translator.resolve.TypedBound;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A chart's variables and buffers. A type may name other variables, so each is resolved when it is
 * first needed. As an environment, this is what an Alloy function sees when the chart calls it.
 */
public final class Variables implements Environment {
  /**
   * A variable with its type.
   *
   * @param row the type of one instance's copy
   */
  public record Entry(StateVariable variable, Type row) {}

  private final StateTree tree;
  private final Preamble preamble;
  private final Resolver resolver;
  private final Diagnostics diagnostics;
  private final Map<String, Entry> resolved = new LinkedHashMap<>();
  private final Set<String> pending = new HashSet<>();

  Variables(StateTree tree, Preamble preamble, Resolver resolver, Diagnostics diagnostics) {
    this.tree = tree;
    this.preamble = preamble;
    this.resolver = resolver;
    this.diagnostics = diagnostics;
  }

  @Override
  public List<Typed> meanings(Expr expr, Site site) {
    if (expr instanceof Expr.Name name && !site.isDeclared(name.text())) {
      return tree
          .values()
          .findAnywhere(name.text(), name.span())
          .filter(item -> !(item.syntax() instanceof StateTree.Macro))
          .map(item -> whole(entry(item).variable()))
          .stream()
          .toList();
    }
    return List.of();
  }

  /** An empty table for elements of this chart, whose messages call them by a word. */
  public <T extends Element> Names<T> newNames(String kind) {
    return new Names<>(kind, tree.symbols(), diagnostics);
  }

  /** What a predicate of the chart says outside it: that it holds of some instance. */
  public Optional<Term> condition(Expr.Name name) {
    return tree.values()
        .findAnywhere(name.text(), name.span())
        .flatMap(
            item ->
                item.syntax() instanceof StateTree.Macro macro
                    ? Optional.of(
                        new ChartEnvironment(
                                tree,
                                this,
                                item.home(),
                                ChartEnvironment.Primes.FORBIDDEN,
                                diagnostics)
                            .block("", macro.body(), resolver, item.span()))
                    : Optional.empty())
        .map(block -> block.home().forSome(block.formula()));
  }

  /** A variable in all its instances, with a leading column for each parameter. */
  public Typed whole(StateVariable variable) {
    return new Typed(variable.relation(), withColumns(variable.home(), rowType(variable)));
  }

  /** The type of one instance's copy. */
  public Type rowType(StateVariable variable) {
    return Objects.requireNonNull(resolved.get(variable.name())).row();
  }

  /** A type with a leading column for each parameter of a state. */
  public Type withColumns(State state, Type row) {
    return Stream.concat(state.parameters().stream().map(tree::typeOf), Stream.of(row))
        .reduce(Type::product)
        .orElseThrow();
  }

  /** The instances of an element that some arguments pick, one set for each parameter. */
  public <T extends Element> Reference<T> reference(
      T element, List<Expr> arguments, Site site, Span span) {
    List<State.Parameter> parameters = element.home().parameters();
    if (arguments.size() != parameters.size()) {
      throw diagnostics.fatal(
          Code.ARGUMENTS,
          span,
          "`"
              + element.name()
              + "` takes "
              + parameters.size()
              + (parameters.size() == 1 ? " argument" : " arguments")
              + ", and is given "
              + arguments.size());
    }
    List<Term> sets = new ArrayList<>();
    for (State.Parameter parameter : parameters) {
      Expr argument = arguments.get(sets.size());
      Typed value = site.resolve(argument);
      boolean fits =
          value.type().intersects(tree.typeOf(parameter)) || value.term().equals(Terms.NONE);
      if (!fits || value.term().arity() != 1) {
        throw diagnostics.fatal(
            Code.TYPE,
            argument.span(),
            "this must be a set of `" + parameter.signature() + "`, but is " + value.type());
      }
      sets.add(value.term());
    }
    return new Reference<>(element, sets);
  }

  /** All the variables, each after those that its type names. */
  List<StateVariable> all() {
    tree.values().all().stream()
        .filter(item -> !(item.syntax() instanceof StateTree.Macro))
        .forEach(this::entry);
    return resolved.values().stream().map(Entry::variable).toList();
  }

  Entry entry(StateTree.Item<StateTree.Value> item) {
    Entry entry = resolved.get(item.name());
    if (entry == null) {
      if (!pending.add(item.name())) {
        throw diagnostics.fatal(
            Code.RECURSION, item.span(), "the type of `" + item.name() + "` depends on itself");
      }
      entry = resolve(item);
      resolved.put(item.name(), entry);
      tree.symbols().noteType(item, entry.row());
    }
    return entry;
  }

  private Entry resolve(StateTree.Item<StateTree.Value> item) {
    boolean external = item.syntax() instanceof StateTree.Plain plain && plain.syntax().env();
    TypedBound row =
        diagnostics
            .attempt(() -> row(item))
            .orElseGet(() -> new TypedBound(Bound.set(Terms.NONE), Type.UNIV));
    Relation relation =
        new Relation(item.name(), item.simpleName(), item.level() + row.bound().arity(), true);
    return new Entry(
        new StateVariable(item.name(), item.home(), external, relation, row.bound(), item.span()),
        row.type());
  }

  private TypedBound row(StateTree.Item<StateTree.Value> item) {
    return item.syntax() instanceof StateTree.Plain plain
        ? resolver.bound(
            withMultiplicity(plain.syntax().bound()),
            new ChartEnvironment(
                tree, this, item.home(), ChartEnvironment.Primes.FORBIDDEN, diagnostics))
        : sequence(((StateTree.Buffered) item.syntax()).syntax());
  }

  /** Only a bare name means {@code one}; any other set means {@code set}. */
  private static Expr withMultiplicity(Expr bound) {
    boolean stated =
        bound instanceof Expr.Unary unary && unary.op().precedence() == Operator.SET.precedence();
    return stated || bound instanceof Expr.Name || bound instanceof Expr.Arrow
        ? bound
        : new Expr.Unary(Operator.SET, bound, bound.span());
  }

  private TypedBound sequence(DashFile.Buffer buffer) {
    Site site = resolver.site(Environment.EMPTY);
    Typed indices = resolver.sig(preamble.indexSignature(buffer)).orElseThrow();
    Typed next =
        site.resolve(new Expr.Name(preamble.module(buffer) + "/nextIdx", buffer.name().span()));
    Typed elements = site.resolve(buffer.element());
    return new TypedBound(
        new Bound.Sequence(
            indices.term(), Substitution.exposed(next.term()), Bound.set(elements.term())),
        indices.type().product(elements.type()));
  }
}
