package alloy2tla.translator.dash;

import alloy2tla.translator.dash.RandomChart.Edge;
import alloy2tla.translator.dash.RandomChart.Formula;
import alloy2tla.translator.dash.RandomChart.Node;
import alloy2tla.translator.dash.chart.Semantics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules of Dash+, one by one, on sets of names. It shares no code with the translator. */
final class Interpreter {
  /**
   * A snapshot. The variables that are true stand for the values of all. Under the classic rules
   * {@code used} has the scopes of the big step's transitions.
   */
  record Snapshot(
      Set<String> conf,
      Set<String> events,
      Set<String> taken,
      Set<String> used,
      boolean stable,
      Set<String> variables) {
    Snapshot withUsed(Set<String> marks) {
      return new Snapshot(conf, events, taken, marks, stable, variables);
    }
  }

  private final RandomChart chart;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final boolean concurrent;
  private final boolean classic;

  Interpreter(RandomChart chart, Semantics semantics) {
    classic = semantics == Semantics.CLASSIC;
    this.chart = chart;
    chart.root.subtree().forEach(node -> nodes.put(node.name(), node));
    concurrent = nodes.values().stream().anyMatch(Node::concurrent);
  }

  Set<Snapshot> initial() {
    Set<Snapshot> initial = new HashSet<>();
    for (Set<String> variables :
        subsets(plus(RandomChart.OWN_VARIABLES, chart.environmentVariables))) {
      for (Set<String> events : subsets(chart.environmentEvents)) {
        if (chart.init.holds().test(variables, variables) && legal(variables)) {
          initial.add(
              new Snapshot(leaves(enter("R")), events, Set.of(), Set.of(), true, variables));
        }
      }
    }
    return initial;
  }

  Set<Snapshot> successors(Snapshot now) {
    Set<Snapshot> next = new HashSet<>();
    List<Edge> enabled = chart.edges.stream().filter(edge -> pre(edge, now)).toList();
    enabled.forEach(edge -> post(edge, now, next));
    if (enabled.isEmpty()) {
      for (Set<String> inputs : subsets(chart.environmentVariables)) {
        Set<String> variables = plus(only(now.variables(), RandomChart.OWN_VARIABLES), inputs);
        subsets(chart.environmentEvents).stream()
            .filter(events -> legal(variables))
            .forEach(
                events ->
                    next.add(
                        new Snapshot(
                            now.conf(), events, Set.of(), now.used(), now.stable(), variables)));
      }
    }
    return next;
  }

  /** A snapshot as a trace shows it, where a classic mark is the innermost region of a scope. */
  Snapshot shown(Snapshot snapshot) {
    Set<String> used = new HashSet<>();
    for (String state : snapshot.used()) {
      while (state.contains("/") && !nodes.get(state).concurrent()) {
        state = parent(state);
      }
      used.add(state);
    }
    return snapshot.withUsed(used);
  }

  /** A snapshot without what the environment sets, and with only some variables. */
  Snapshot observed(Snapshot snapshot, List<String> variables) {
    return new Snapshot(
        snapshot.conf(),
        only(snapshot.events(), RandomChart.INTERNAL_EVENTS),
        snapshot.taken(),
        shown(snapshot).used(),
        snapshot.stable(),
        only(snapshot.variables(), variables));
  }

  private boolean pre(Edge edge, Snapshot now) {
    boolean expired =
        RandomChart.INTERNAL_EVENTS.contains(edge.on())
            && concurrent
            && !chart.environmentEvents.isEmpty()
            && now.stable();
    return ready(edge, now.conf(), now.variables(), now.events(), now.used())
        && !expired
        && chart.edges.stream()
            .noneMatch(outer -> edge.source().startsWith(outer.source() + "/") && pre(outer, now));
  }

  private boolean ready(
      Edge edge, Set<String> conf, Set<String> variables, Set<String> events, Set<String> used) {
    return isActive(edge.source(), conf)
        && edge.when().holds().test(variables, variables)
        && (edge.on().isEmpty() || events.contains(edge.on()))
        && (classic
            ? used.stream().allMatch(other -> areOrthogonal(scope(edge), other))
            : Collections.disjoint(counted(plus(concs(edge), Set.of("R"))), used));
  }

  /** Whether neither of two states contains the other, and they lie in different regions. */
  private boolean areOrthogonal(String first, String second) {
    if (isUnder(first, second) || isUnder(second, first)) {
      return false;
    }
    return nodes.get(branch(first, second)).concurrent()
        && nodes.get(branch(second, first)).concurrent();
  }

  /** The outermost state around one state that is not around another. */
  private static String branch(String state, String other) {
    return isUnder(other, parent(state)) ? state : branch(parent(state), other);
  }

  private void post(Edge edge, Snapshot now, Set<Snapshot> next) {
    String scope = scope(edge);
    Set<String> entered = entered(edge);
    Set<String> conf =
        plus(now.conf().stream().filter(leaf -> !isUnder(leaf, scope)).toList(), leaves(entered));
    List<Formula> actions = new ArrayList<>(List.of(edge.action()));
    for (Node node : nodes.values()) {
      if (node.name().startsWith(scope + "/")) {
        actions.add(isActive(node.name(), now.conf()) ? node.exit() : Formula.TRUE);
        actions.add(entered.contains(node.name()) ? node.enter() : Formula.TRUE);
      }
    }
    Set<String> free =
        plus(
            classic ? Set.of() : chart.invariant.names(),
            actions.stream()
                .flatMap(each -> (classic ? each.primes() : each.names()).stream())
                .toList());
    Set<String> carried =
        plus(
            now.stable() ? only(now.events(), chart.environmentEvents) : now.events(),
            edge.send().isEmpty() ? Set.of() : Set.of(edge.send()));
    Set<String> marked =
        plus(
            now.stable() ? Set.of() : now.used(),
            classic ? Set.of(scope) : counted(concs(edge).isEmpty() ? Set.of("R") : concs(edge)));
    Set<String> taken = Set.of(edge.name());
    for (Set<String> variables :
        subsets(plus(RandomChart.OWN_VARIABLES, chart.environmentVariables))) {
      boolean framed =
          RandomChart.OWN_VARIABLES.stream()
              .allMatch(
                  each ->
                      free.contains(each)
                          || variables.contains(each) == now.variables().contains(each));
      if (!framed
          || !legal(variables)
          || !actions.stream().allMatch(each -> each.holds().test(now.variables(), variables))) {
        continue;
      }
      Set<String> tested =
          plus(
              only(variables, RandomChart.OWN_VARIABLES),
              only(classic ? now.variables() : variables, chart.environmentVariables));
      if (!concurrent
          || chart.edges.stream().noneMatch(other -> ready(other, conf, tested, carried, marked))) {
        subsets(chart.environmentEvents)
            .forEach(
                inputs ->
                    next.add(
                        new Snapshot(
                            conf,
                            plus(only(carried, RandomChart.INTERNAL_EVENTS), inputs),
                            taken,
                            Set.of(),
                            true,
                            variables)));
      } else if (only(variables, chart.environmentVariables)
          .equals(only(now.variables(), chart.environmentVariables))) {
        next.add(new Snapshot(conf, carried, taken, marked, false, variables));
      }
    }
  }

  private Set<String> entered(Edge edge) {
    Set<String> entered = enter(edge.target());
    for (String state = edge.target(); !state.equals(scope(edge)); state = parent(state)) {
      entered.add(state);
      for (Node sibling : nodes.get(parent(state)).children()) {
        if (nodes.get(state).concurrent()
            && sibling.concurrent()
            && !sibling.name().equals(state)) {
          entered.addAll(enter(sibling.name()));
        }
      }
    }
    return entered;
  }

  private Set<String> enter(String state) {
    Set<String> entered = new HashSet<>(Set.of(state));
    nodes.get(state).children().stream()
        .filter(Node::isDefault)
        .forEach(child -> entered.addAll(enter(child.name())));
    return entered;
  }

  private Set<String> concs(Edge edge) {
    return nodes.values().stream()
        .filter(node -> node.concurrent() && isUnder(scope(edge), node.name()))
        .map(Node::name)
        .collect(Collectors.toSet());
  }

  /** The states of a level that some transition's scope has. */
  private Set<String> counted(Set<String> states) {
    return states.stream()
        .filter(
            state ->
                chart.edges.stream()
                    .anyMatch(edge -> scope(edge).contains("@") == state.contains("@")))
        .collect(Collectors.toSet());
  }

  private static String scope(Edge edge) {
    String scope = edge.source();
    while (!isUnder(edge.target(), scope)) {
      scope = parent(scope);
    }
    return scope;
  }

  private boolean legal(Set<String> variables) {
    return chart.invariant.holds().test(variables, variables);
  }

  private Set<String> leaves(Set<String> states) {
    return states.stream()
        .filter(state -> nodes.get(state).children().isEmpty())
        .collect(Collectors.toSet());
  }

  private static boolean isActive(String state, Set<String> conf) {
    return conf.stream().anyMatch(leaf -> isUnder(leaf, state));
  }

  private static boolean isUnder(String state, String ancestor) {
    return (state + "/").startsWith(ancestor + "/");
  }

  private static String parent(String state) {
    return state.substring(0, state.lastIndexOf('/'));
  }

  private static Set<String> plus(Collection<String> first, Collection<String> second) {
    return Stream.concat(first.stream(), second.stream()).collect(Collectors.toSet());
  }

  private static Set<String> only(Set<String> names, List<String> wanted) {
    return names.stream().filter(wanted::contains).collect(Collectors.toSet());
  }

  private static List<Set<String>> subsets(Collection<String> names) {
    List<Set<String>> subsets = List.of(Set.of());
    for (String name : names) {
      subsets =
          subsets.stream()
              .flatMap(subset -> Stream.of(subset, plus(subset, Set.of(name))))
              .toList();
    }
    return subsets;
  }
}
