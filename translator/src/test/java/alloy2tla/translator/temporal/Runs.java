package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every way in which a machine's added relations can follow one lasso, found by trying all their
 * values.
 */
final class Runs {
  /** A state of the lasso, with values for all the machine's relations. */
  record Node(int position, Map<Relation, Tuples> values) {}

  private record Edge(Node from, Node to) {}

  private final Machine machine;
  private final Instance lasso;
  private final Set<Node> nodes = new LinkedHashSet<>();
  private final List<Edge> edges = new ArrayList<>();

  Runs(Machine machine, Instance lasso) {
    this.machine = machine;
    this.lasso = lasso;
    List<Term> invariants =
        Stream.concat(
                machine.invariant().stream().map(Constraint::formula),
                added().map(Declaration::formula))
            .toList();
    List<Term> first =
        Stream.concat(
                Stream.of(machine.config(), machine.init())
                    .flatMap(List::stream)
                    .map(Constraint::formula),
                invariants.stream())
            .toList();
    List<Term> step =
        Stream.concat(
                machine.step().stream().map(Constraint::formula),
                invariants.stream().map(Terms::primed))
            .toList();
    Map<Relation, Tuples> start = new HashMap<>(lasso.config());
    start.putAll(lasso.states().get(0));
    complete(start, added().toList(), first, Reads::relations, values -> on(values, values))
        .forEach(values -> nodes.add(new Node(0, values)));
    for (Deque<Node> queue = new ArrayDeque<>(nodes); !queue.isEmpty(); ) {
      Node from = queue.remove();
      int position =
          from.position() + 1 < lasso.states().size()
              ? from.position() + 1
              : lasso.loop().orElseThrow();
      Map<Relation, Tuples> known = new HashMap<>(from.values());
      known.putAll(lasso.states().get(position));
      complete(
              known,
              added().filter(each -> each.relation().variable()).toList(),
              step,
              Reads::next,
              values -> on(from.values(), values))
          .forEach(
              values -> {
                Node to = new Node(position, values);
                edges.add(new Edge(from, to));
                if (nodes.add(to)) {
                  queue.add(to);
                }
              });
    }
  }

  boolean reaches(Term target) {
    return nodes.stream().anyMatch(node -> on(node.values(), node.values()).holds(target, 0));
  }

  /** Removes the edges that no fair cycle can use, until none is left to remove. */
  boolean hasFairRun(List<Objective.Fairness> conditions) {
    List<Term[]> pairs =
        conditions.stream()
            .flatMap(each -> ground(each.indices(), each.trigger(), each.response()))
            .toList();
    List<Edge> kept = new ArrayList<>(edges);
    for (int before = -1; before != kept.size(); ) {
      before = kept.size();
      for (Term[] pair : pairs) {
        dropUnanswered(kept, edge -> holds(pair[0], edge), edge -> holds(pair[1], edge));
      }
      dropUnanswered(kept, edge -> true, edge -> true, false);
    }
    return !kept.isEmpty();
  }

  private static void dropUnanswered(
      List<Edge> kept, Predicate<Edge> trigger, Predicate<Edge> response) {
    dropUnanswered(kept, trigger, response, true);
  }

  /**
   * Drops each trigger from which no path leads to a response; the trigger itself counts as one
   * only if {@code itself}.
   */
  private static void dropUnanswered(
      List<Edge> kept, Predicate<Edge> trigger, Predicate<Edge> response, boolean itself) {
    Set<Edge> answers = kept.stream().filter(response).collect(Collectors.toSet());
    Set<Node> leading = answers.stream().map(Edge::from).collect(Collectors.toSet());
    for (int before = -1; before != leading.size(); ) {
      before = leading.size();
      kept.stream()
          .filter(edge -> leading.contains(edge.to()))
          .forEach(edge -> leading.add(edge.from()));
    }
    kept.removeIf(
        edge ->
            !leading.contains(edge.to())
                && !(itself && answers.contains(edge))
                && trigger.test(edge));
  }

  private Stream<Term[]> ground(List<Binding> indices, Term trigger, Term response) {
    if (indices.isEmpty()) {
      return Stream.<Term[]>of(new Term[] {trigger, response});
    }
    Binding index = indices.get(0);
    return upper(index.bound()).atoms().stream()
        .map(atom -> Map.of(index.variable(), atom))
        .flatMap(
            value ->
                ground(
                    indices.subList(1, indices.size()),
                    Substitution.apply(trigger, value),
                    Substitution.apply(response, value)));
  }

  /**
   * All the values of some relations that meet the formulas. A formula is tested as soon as all
   * that it reads has a value.
   */
  private Stream<Map<Relation, Tuples>> complete(
      Map<Relation, Tuples> known,
      List<Declaration> open,
      List<Term> formulas,
      Function<Reads, Set<Relation>> reads,
      Function<Map<Relation, Tuples>, Evaluator> evaluator) {
    List<Relation> unknown = open.stream().map(Declaration::relation).toList();
    List<Term> later = new ArrayList<>();
    for (Term formula : formulas) {
      if (!Collections.disjoint(reads.apply(Reads.of(formula)), unknown)) {
        later.add(formula);
      } else if (!evaluator.apply(known).holds(formula, 0)) {
        return Stream.empty();
      }
    }
    if (open.isEmpty()) {
      return Stream.of(known);
    }
    Declaration next = open.get(0);
    List<List<Atom>> tuples =
        new Evaluator(machine.universe(), new Instance(known, List.of(known), OptionalInt.of(0)))
            .tuples(new Bounds(machine.universe()).upper(next.bound()), 0).stream().toList();
    return IntStream.range(0, 1 << tuples.size())
        .boxed()
        .flatMap(
            bits -> {
              Map<Relation, Tuples> more = new HashMap<>(known);
              more.put(
                  next.relation(),
                  Tuples.of(
                      next.relation().arity(),
                      IntStream.range(0, tuples.size())
                          .filter(i -> (bits >> i & 1) == 1)
                          .mapToObj(tuples::get)));
              return complete(more, open.subList(1, open.size()), later, reads, evaluator);
            });
  }

  private Stream<Declaration> added() {
    return machine.declarations().stream()
        .filter(
            each ->
                !lasso.config().containsKey(each.relation())
                    && !lasso.states().get(0).containsKey(each.relation()));
  }

  private Tuples upper(Bound bound) {
    return new Evaluator(machine.universe(), lasso)
        .tuples(new Bounds(machine.universe()).upper(bound), 0);
  }

  private boolean holds(Term formula, Edge edge) {
    return on(edge.from().values(), edge.to().values()).holds(formula, 0);
  }

  private Evaluator on(Map<Relation, Tuples> from, Map<Relation, Tuples> to) {
    return new Evaluator(
        machine.universe(), new Instance(from, List.of(from, to), OptionalInt.of(1)));
  }
}
