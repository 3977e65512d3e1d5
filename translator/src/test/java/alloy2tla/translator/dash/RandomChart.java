package alloy2tla.translator.dash;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A seeded random statechart, as text and as data for {@link Interpreter}. In the data a
 * parameterised state is written out as two sisters, whose names end in {@code @0} and {@code @1}.
 */
final class RandomChart {
  static final List<String> INTERNAL_EVENTS = List.of("e", "f");
  static final List<String> OWN_VARIABLES = List.of("x", "y");

  /**
   * A formula over the variables of this snapshot and the next, with those that it names and
   * primes.
   */
  record Formula(
      String text,
      Set<String> names,
      Set<String> primes,
      java.util.function.BiPredicate<Set<String>, Set<String>> holds) {
    static final Formula TRUE = new Formula("", Set.of(), Set.of(), (now, next) -> true);
  }

  /** A state. It is one of two sisters if its name has an {@code @}. */
  record Node(
      String name,
      boolean concurrent,
      boolean isDefault,
      Formula enter,
      Formula exit,
      List<Node> children) {
    Stream<Node> subtree() {
      return Stream.concat(Stream.of(this), children.stream().flatMap(Node::subtree));
    }
  }

  /** A transition, with paths for names, and empty text for an event that it does not have. */
  record Edge(
      String name,
      String source,
      String target,
      String on,
      String send,
      Formula when,
      Formula action) {}

  final List<String> environmentEvents;
  final List<String> environmentVariables;
  final Node root;
  final List<Edge> edges = new ArrayList<>();
  final Formula invariant;
  final Formula init;
  private final Random random;
  private final boolean concurrency;
  private final Map<String, StringBuilder> bodies = new HashMap<>();
  private int count;

  RandomChart(int seed) {
    random = new Random(seed * 7919L);
    random.nextInt();
    concurrency = random.nextInt(6) > 0;
    environmentEvents = List.of("go", "stop").subList(0, random.nextInt(3));
    environmentVariables = List.of("a", "b").subList(0, random.nextInt(3));
    root = node("R", false, true, 0, true);
    invariant = random.nextInt(5) > 0 ? Formula.TRUE : condition(2);
    init = random.nextBoolean() ? Formula.TRUE : literal(pick(OWN_VARIABLES), false);
    List<String> paths =
        root.subtree().map(Node::name).filter(name -> !name.contains("@1")).toList();
    for (int i = 3 + random.nextInt(5); i > 0; i--) {
      addEdge("t" + i, paths);
    }
  }

  String text() {
    StringBuilder top = new StringBuilder("event e, f {}\nx, y: one Bool\n");
    environmentEvents.forEach(name -> top.append("env event ").append(name).append(" {}\n"));
    environmentVariables.forEach(name -> top.append("env ").append(name).append(": one Bool\n"));
    String declarations = top + block("init", init) + block("invariant", invariant);
    return text(root).replaceFirst("\n", "\n" + declarations);
  }

  private String text(Node node) {
    String simple = node.name().substring(node.name().lastIndexOf('/') + 1);
    return (node.isDefault() ? "default " : "")
        + (node.concurrent() ? "conc " : "state ")
        + simple.replace("@0", " [Id]")
        + " {\n"
        + block("enter", node.enter())
        + block("exit", node.exit())
        + body(node.name())
        + node.children().stream()
            .filter(child -> !child.name().endsWith("@1"))
            .map(this::text)
            .collect(Collectors.joining())
        + "}\n";
  }

  private static String block(String word, Formula formula) {
    return formula.text().isEmpty() ? "" : word + " { " + formula.text() + " }\n";
  }

  private StringBuilder body(String state) {
    return bodies.computeIfAbsent(state, key -> new StringBuilder());
  }

  private Node node(
      String name, boolean concurrent, boolean isDefault, int depth, boolean mayHaveSisters) {
    List<Node> children = new ArrayList<>();
    if (depth == 0 || (depth < 3 && count < 10 && random.nextInt(concurrent ? 6 : 2) > 0)) {
      int regions =
          concurrency && (depth == 0 || random.nextInt(3) == 0)
              ? 1 + random.nextInt(4) / 2 + (depth == 0 ? random.nextInt(2) : 0)
              : 0;
      int plain = regions > 0 ? random.nextInt(3) / 2 : 2 + random.nextInt(2);
      boolean regionsFirst = regions > 0 && (plain == 0 || random.nextBoolean());
      for (int i = 0; i < regions + plain; i++) {
        boolean sisters = i < regions && mayHaveSisters && random.nextInt(5) == 0;
        String path = name + "/S" + count++ + (sisters ? "@0" : "");
        Node child =
            node(
                path,
                i < regions,
                regionsFirst ? i < regions : i == regions,
                depth + 1,
                mayHaveSisters && !sisters);
        children.add(child);
        if (sisters) {
          children.add(sister(child));
        }
      }
    }
    return new Node(name, concurrent, isDefault, hook(), hook(), children);
  }

  private static Node sister(Node node) {
    return new Node(
        node.name().replace("@0", "@1"),
        node.concurrent(),
        node.isDefault(),
        node.enter(),
        node.exit(),
        node.children().stream().map(RandomChart::sister).toList());
  }

  /** An enter or exit block, which reads its variables in the next snapshot. */
  private Formula hook() {
    if (random.nextInt(12) > 0) {
      return Formula.TRUE;
    }
    Formula literal = literal(pick(OWN_VARIABLES), random.nextBoolean());
    return new Formula(
        literal.text(),
        literal.names(),
        literal.names(),
        (now, next) -> literal.holds().test(next, next));
  }

  private void addEdge(String name, List<String> paths) {
    // Sources near the start make more of the transitions reachable.
    List<String> initial = paths.stream().filter(this::isInitial).toList();
    String source =
        pick(
            random.nextInt(3) == 0
                ? paths
                : initial.subList(Math.min(1, random.nextInt(8)), initial.size()));
    String family = source.contains("@") ? source.substring(0, source.indexOf('@') + 2) : "R";
    String parent = source.contains("/") ? source.substring(0, source.lastIndexOf('/')) : source;
    List<String> visible =
        paths.stream()
            .filter(
                path -> !path.contains("@") || (family.contains("@") && path.startsWith(family)))
            .toList();
    List<String> near =
        visible.stream()
            .filter(path -> path.startsWith(parent + "/"))
            .filter(path -> path.startsWith(source) || !isRegion(source))
            .toList();
    String target = pick(near.isEmpty() || random.nextInt(6) == 0 ? visible : near);
    String on =
        random.nextInt(5) < 3
            ? ""
            : pick(Stream.concat(environmentEvents.stream(), INTERNAL_EVENTS.stream()).toList());
    String send = random.nextBoolean() ? "" : pick(INTERNAL_EVENTS);
    Formula when = random.nextBoolean() ? Formula.TRUE : condition(2);
    Formula action = action();
    body(source)
        .append("trans ")
        .append(name)
        .append(" { goto ")
        .append(target.replace("@0", ""))
        .append(on.isEmpty() ? "" : " on " + on)
        .append(send.isEmpty() ? "" : " send " + send)
        .append(" ")
        .append(block("when", when))
        .append(block("do", action))
        .append("}\n");
    for (String instance : source.contains("@") ? List.of("@0", "@1") : List.of("@0")) {
      edges.add(
          new Edge(
              (source + "/" + name).replace("@0", instance),
              source.replace("@0", instance),
              target.replace("@0", instance),
              on,
              send,
              when,
              action));
    }
  }

  private boolean isRegion(String path) {
    return root.subtree().anyMatch(node -> node.concurrent() && node.name().equals(path));
  }

  private boolean isInitial(String path) {
    return root.subtree()
        .filter(node -> (path + "/").startsWith(node.name() + "/"))
        .allMatch(Node::isDefault);
  }

  private Formula action() {
    String target = pick(OWN_VARIABLES);
    String other = pick(variables());
    boolean value = random.nextBoolean();
    Formula set =
        new Formula(
            target + "' = " + (value ? "True" : "False"),
            Set.of(target),
            Set.of(target),
            (now, next) -> next.contains(target) == value);
    return switch (random.nextInt(8)) {
      case 0, 1 -> set;
      case 2 ->
          new Formula(
              target + "' = " + other,
              new HashSet<>(List.of(target, other)),
              Set.of(target),
              (now, next) -> next.contains(target) == now.contains(other));
      case 3 -> join(condition(1), pick(List.of("and", "implies", "iff")), set);
      default -> Formula.TRUE;
    };
  }

  private Formula condition(int depth) {
    return depth == 0 || random.nextInt(3) == 0
        ? literal(pick(variables()), random.nextBoolean())
        : join(
            condition(depth - 1),
            pick(List.of("and", "or", "or", "implies", "iff")),
            condition(depth - 1));
  }

  private static Formula literal(String variable, boolean value) {
    return new Formula(
        variable + " = " + (value ? "True" : "False"),
        Set.of(variable),
        Set.of(),
        (now, next) -> now.contains(variable) == value);
  }

  private static Formula join(Formula left, String word, Formula right) {
    Set<String> names =
        Stream.concat(left.names().stream(), right.names().stream()).collect(Collectors.toSet());
    return new Formula(
        "(" + left.text() + ") " + word + " (" + right.text() + ")",
        names,
        Stream.concat(left.primes().stream(), right.primes().stream()).collect(Collectors.toSet()),
        (now, next) -> {
          boolean first = left.holds().test(now, next);
          boolean second = right.holds().test(now, next);
          return switch (word) {
            case "and" -> first && second;
            case "or" -> first || second;
            case "implies" -> !first || second;
            default -> first == second;
          };
        });
  }

  private List<String> variables() {
    return Stream.of(OWN_VARIABLES, environmentVariables, environmentVariables)
        .flatMap(List::stream)
        .toList();
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
