package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.step.Move;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of a chart that a slice keeps. The first cone is what the goal reads, with the regions
 * whose transitions change that; each wider one adds the variables that those transitions read.
 *
 * @param relations all that are kept, the signatures and the control among them
 * @param leaves those of the leaves outside any parameterised state that are kept
 */
record Cone(Set<Relation> relations, Set<Atom> leaves) {
  /** Works out cones for one problem. */
  static final class Finder {
    private final Problem problem;
    private final Snapshot snapshot;
    private final List<Move> moves;
    private final Register conf;
    private final Set<Relation> variables;

    Finder(Problem problem, Snapshot snapshot, List<Move> moves) {
      this.problem = problem;
      this.snapshot = snapshot;
      this.moves = moves;
      conf = snapshot.register(Register.Kind.CONF);
      variables =
          snapshot.chart().variables().stream()
              .filter(each -> !each.external())
              .map(StateVariable::relation)
              .collect(Collectors.toSet());
    }

    /** The cones that leave out some variable or leaf, narrowest first. */
    List<Cone> cones() {
      Set<Relation> relations =
          problem.declarations().stream()
              .filter(
                  each ->
                      !variables.contains(each.relation())
                          && each.role() != Declaration.Role.INPUT
                          && each.role() != Declaration.Role.HISTORY)
              .map(Declaration::relation)
              .collect(Collectors.toCollection(HashSet::new));
      relations.addAll(Reads.of(problem.goal()).relations());
      Set<Atom> all = leavesUnder(snapshot.chart().root());
      Set<Atom> leaves = new HashSet<>(read(Register.Kind.CONF));
      Set<Atom> signs = new HashSet<>(read(Register.Kind.TAKEN));
      signs.addAll(read(Register.Kind.EVENTS));
      List<Cone> cones = new ArrayList<>();
      while (true) {
        List<Move> relevant = close(relations, leaves, signs);
        Cone cone = new Cone(Set.copyOf(relations), Set.copyOf(leaves));
        if (cones.contains(cone) || (relations.containsAll(variables) && leaves.containsAll(all))) {
          return cones;
        }
        cones.add(cone);
        for (Move move : relevant) {
          Stream.concat(
                  Stream.of(move.enabled()),
                  Terms.conjuncts(move.data()).stream().filter(each -> !Move.isFrame(each)))
              .flatMap(each -> Reads.of(each).relations().stream())
              .filter(variables::contains)
              .forEach(relations::add);
          move.transition()
              .trigger()
              .ifPresent(
                  event -> signs.add(snapshot.registerOf(event.element()).atom(event.element())));
        }
      }
    }

    /**
     * Adds what the kept types read, and the region of each move that matters. Gives those moves.
     */
    private List<Move> close(Set<Relation> relations, Set<Atom> leaves, Set<Atom> signs) {
      while (true) {
        int size = relations.size() + leaves.size();
        problem.declarations().stream()
            .filter(each -> relations.contains(each.relation()))
            .toList()
            .forEach(each -> relations.addAll(Reads.of(each.bound()).relations()));
        List<Move> relevant =
            moves.stream().filter(move -> matters(move, relations, leaves, signs)).toList();
        relevant.forEach(move -> leaves.addAll(leavesUnder(region(move.transition()))));
        if (size == relations.size() + leaves.size()) {
          return relevant;
        }
      }
    }

    private boolean matters(Move move, Set<Relation> relations, Set<Atom> leaves, Set<Atom> signs) {
      Transition transition = move.transition();
      return relations.stream().anyMatch(each -> variables.contains(each) && !move.keeps(each))
          || !Collections.disjoint(leaves, leavesUnder(transition.scope().element()))
          || signs.contains(snapshot.register(Register.Kind.TAKEN).atom(transition))
          || transition
              .sent()
              .filter(
                  event ->
                      signs.contains(snapshot.registerOf(event.element()).atom(event.element())))
              .isPresent();
    }

    /** The innermost concurrent state around a transition, or else the root. */
    private static State region(Transition transition) {
      return transition.scope().element().path().stream()
          .reduce((outer, inner) -> inner.isConcurrent() ? inner : outer)
          .orElseThrow();
    }

    private Set<Atom> leavesUnder(State state) {
      return state
          .subtree()
          .filter(each -> each.isLeaf() && each.level() == 0)
          .map(conf::atom)
          .collect(Collectors.toSet());
    }

    /** The members of a register, outside any parameterised state, that the goal reads. */
    private Set<Atom> read(Register.Kind kind) {
      return snapshot
          .register(kind)
          .outermost()
          .map(
              part ->
                  AtomReads.of(
                      problem.goal(),
                      part.relation(),
                      Set.copyOf(part.pool().atoms()),
                      new Constants(problem.universe())))
          .orElse(Set.of());
    }
  }
}
