package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Block;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Typed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names that an expression inside a state sees: variables, buffers, predicates and {@code
 * thisC}. It checks the primes, and notes which variables are named in the frame rule's sense.
 */
final class ChartEnvironment implements Environment {
  /** How an expression may speak of the next snapshot. */
  enum Primes {
    FORBIDDEN,
    ALLOWED,
    /** Every variable of the chart's own is primed, as in {@code enter} and {@code exit}. */
    IMPLIED
  }

  private static final Set<Operator> TEMPORAL =
      Set.of(
          Operator.ALWAYS,
          Operator.EVENTUALLY,
          Operator.AFTER,
          Operator.BEFORE,
          Operator.HISTORICALLY,
          Operator.ONCE,
          Operator.UNTIL,
          Operator.RELEASES,
          Operator.SINCE,
          Operator.TRIGGERED,
          Operator.SEQUENCE);

  private final StateTree tree;
  private final Variables variables;
  private final State state;
  private final Primes primes;
  private final Diagnostics diagnostics;
  private final List<Block.Naming> namings = new ArrayList<>();

  /** The nodes in an argument, a quantifier's bound or a {@code let} value, which name nothing. */
  private final Set<Expr> aside = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The nodes to which their parent gives more arguments. */
  private final Set<Expr> continued = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The predicates being pasted in, each with whether it stands aside. */
  private final Map<String, Boolean> expanding = new HashMap<>();

  ChartEnvironment(
      StateTree tree, Variables variables, State state, Primes primes, Diagnostics diagnostics) {
    this.tree = tree;
    this.variables = variables;
    this.state = state;
    this.primes = primes;
    this.diagnostics = diagnostics;
  }

  /** Resolves a formula, along with the variables that it names. */
  Block block(String name, Expr body, Resolver resolver, Span span) {
    setAside(body, false);
    Term formula = resolver.site(this).formula(body);
    return new Block(name, state, Terms.at(body.span(), formula), namings, span);
  }

  @Override
  public List<Typed> meanings(Expr expr, Site site) {
    if (expr instanceof Expr.Unary unary && unary.op() == Operator.PRIME) {
      return List.of(primed(unary, site));
    }
    if ((expr instanceof Expr.Unary unary && TEMPORAL.contains(unary.op()))
        || (expr instanceof Expr.Binary binary && TEMPORAL.contains(binary.op()))) {
      throw diagnostics.fatal(
          Code.STATECHART, expr.span(), "a temporal operator cannot stand inside a statechart");
    }
    Optional<Expr> update =
        continued.contains(expr)
            ? Optional.empty()
            : BufferUpdates.completed(expr, each -> isBuffer(each, site));
    if (update.isPresent()) {
      return List.of(site.resolve(update.get()));
    }
    Optional<StateTree.Item<StateTree.Value>> item = find(expr);
    if (item.isEmpty()) {
      return expr instanceof Expr.Name name ? other(name, site).stream().toList() : List.of();
    }
    return List.of(
        item.get().syntax() instanceof StateTree.Macro macro
            ? pasted(item.get(), macro.body(), expr, site)
            : read(variables.entry(item.get()), expr, false, site));
  }

  @Override
  public Stream<String> names() {
    return tree.values().all().stream().map(Element::simpleName);
  }

  private Optional<StateTree.Item<StateTree.Value>> find(Expr expr) {
    if (expr instanceof Expr.Member member) {
      return Optional.of(
          tree.values().require(member.path() + "/" + member.member(), true, state, member.span()));
    }
    return expr instanceof Expr.Name name
        ? tree.values().find(name.text(), false, state, name.span())
        : Optional.empty();
  }

  private boolean isBuffer(Expr expr, Site site) {
    return !(expr instanceof Expr.Name name && site.variable(name).isPresent())
        && find(expr).filter(item -> item.syntax() instanceof StateTree.Buffered).isPresent();
  }

  private Typed primed(Expr.Unary prime, Site site) {
    Expr operand = prime.operand();
    boolean bound = operand instanceof Expr.Name name && site.variable(name).isPresent();
    Variables.Entry entry =
        find(operand)
            .filter(item -> !bound && !(item.syntax() instanceof StateTree.Macro))
            .map(variables::entry)
            .orElseThrow(
                () ->
                    diagnostics.fatal(
                        Code.PRIME,
                        prime.span(),
                        "only a variable or buffer of the statechart can be primed"));
    if (primes != Primes.ALLOWED) {
      throw diagnostics.fatal(
          Code.PRIME,
          prime.span(),
          "a prime may stand only in `do` and in the arguments of `send`");
    }
    if (entry.variable().external()) {
      throw diagnostics.fatal(
          Code.PRIME,
          prime.span(),
          "`" + entry.variable().name() + "` is set by the environment, and cannot be primed");
    }
    return read(entry, operand, true, site);
  }

  private Typed read(Variables.Entry entry, Expr expr, boolean hasPrime, Site site) {
    StateVariable variable = entry.variable();
    Reference<StateVariable> reference =
        expr instanceof Expr.Member member
            ? variables.reference(variable, member.arguments(), site, member.span())
            : Reference.current(variable);
    boolean primed = hasPrime || (primes == Primes.IMPLIED && !variable.external());
    if (!aside.contains(expr) && !expanding.containsValue(true)) {
      namings.add(new Block.Naming(reference, primed, expr.span()));
    }
    return new Typed(
        reference.rowOf(primed ? Terms.primed(variable.relation()) : variable.relation()),
        entry.row());
  }

  private Typed pasted(Element macro, Expr body, Expr use, Site site) {
    if (use instanceof Expr.Member) {
      throw diagnostics.fatal(
          Code.ARGUMENTS,
          use.span(),
          "the predicate `" + macro.name() + "` is read where it is used, and takes no instance");
    }
    if (expanding.put(macro.name(), aside.contains(use)) != null) {
      throw diagnostics.fatal(
          Code.RECURSION, use.span(), "the predicate `" + macro.name() + "` uses itself");
    }
    try {
      setAside(body, false);
      return site.resolve(body);
    } finally {
      expanding.remove(macro.name());
    }
  }

  /**
   * {@code thisC}, or {@code this} for the innermost; or an error for a name of the chart's that
   * cannot be used here.
   */
  private Optional<Typed> other(Expr.Name name, Site site) {
    String text = name.text();
    List<State.Parameter> parameters = state.parameters();
    diagnostics
        .askingAt(text)
        .filter(editor -> !text.contains("/"))
        .ifPresent(
            editor ->
                parameters.forEach(
                    each ->
                        editor.offer(
                            new Symbol(Symbol.Kind.LOCAL, each.self().name(), Span.NONE)
                                .withType(each.signature()))));
    for (int i = parameters.size() - 1; i >= 0; i--) {
      if (text.equals("this") || parameters.get(i).self().name().equals(text)) {
        Optional<State.Parameter> named = Optional.of(parameters.get(i));
        state.path().stream()
            .filter(each -> !text.equals("this") && each.parameter().equals(named))
            .forEach(each -> tree.symbols().mention(name.span(), each));
        return Optional.of(new Typed(parameters.get(i).self(), tree.typeOf(parameters.get(i))));
      }
    }
    if (site.isDeclared(text)) {
      return Optional.empty();
    }
    if (text.startsWith("this") && tree.states().hasSimpleName(text.substring("this".length()))) {
      throw diagnostics.fatal(
          Code.STATECHART,
          name.span(),
          "`" + text + "` needs a parameterised state of that name around it");
    }
    if (tree.values().hasSimpleName(text)) {
      throw tree.values().unknown(text, name.span());
    }
    if (tree.states().hasSimpleName(text) || tree.events().hasSimpleName(text)) {
      throw diagnostics.fatal(
          Code.STATECHART,
          name.span(),
          "a state or event, such as `"
              + text
              + "`, cannot stand in an expression of the statechart");
    }
    return Optional.empty();
  }

  private void setAside(Expr expr, boolean isAside) {
    if (isAside) {
      aside.add(expr);
    }
    List<Expr> children = expr.children();
    // A binder's body is its last child.
    boolean binds = expr instanceof Expr.Let || expr instanceof Expr.Quantified;
    for (int i = 0; i < children.size(); i++) {
      if (BufferUpdates.continues(expr, i)) {
        continued.add(children.get(i));
      }
      setAside(
          children.get(i),
          isAside || expr instanceof Expr.Member || (binds && i < children.size() - 1));
    }
  }
}
