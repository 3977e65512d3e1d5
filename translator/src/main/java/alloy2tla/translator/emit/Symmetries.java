package alloy2tla.translator.emit;

import alloy2tla.templates.Library;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.spec.Specification;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the sets for TLC's {@code SYMMETRY}. That is sound for an invariant, also where {@code
 * Init} has already left out renamings, since TLC needs only the steps and the goal to be
 * symmetric.
 */
final class Symmetries {
  /** Stock TLC tries every permutation on every state. */
  private static final double MOST_PERMUTATIONS = 144;

  private final Specification specification;
  private final SystemWriter system;
  private final Machine machine;

  Symmetries(Specification specification, SystemWriter system) {
    this.specification = specification;
    this.system = system;
    machine = specification.whole().machine();
  }

  /** The name of the set of permutations, if there is one that pays. */
  Optional<String> define() {
    if (!(machine.objective() instanceof Objective.Violation)
        || specification.whole().encoding() == Encoding.PLAIN) {
      return Optional.empty();
    }
    Tla permutations = Sets.EMPTY;
    double count = 1;
    for (Pool pool :
        specification.whole().symmetric().stream()
            .filter(this::pays)
            .sorted(Comparator.comparing(Pool::size).reversed())
            .toList()) {
      double more =
          IntStream.rangeClosed(1, pool.size())
              .asDoubleStream()
              .reduce(count, (product, n) -> product * n);
      if (more <= MOST_PERMUTATIONS) {
        count = more;
        permutations =
            Sets.union(
                permutations,
                Library.PERMUTATIONS.of(system.emission.compiler().compile(pool).asSet()));
      }
    }
    return count == 1
        ? Optional.empty()
        : Optional.of(Headers.text(system.definitions.define("Symmetry", permutations, "")));
  }

  /** Where the configuration tells atoms apart, few states are renamings of one another. */
  private boolean pays(Pool pool) {
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    List<Relation> holders =
        system.emission.stored.keySet().stream()
            .filter(
                each ->
                    !system.isConstant(each)
                        && shapes.columns(each).stream().anyMatch(column -> column.contains(pool)))
            .toList();
    return holders.stream().anyMatch(Relation::variable)
        && holders.stream().filter(each -> !each.variable()).mapToInt(Relation::arity).sum() <= 1;
  }
}
