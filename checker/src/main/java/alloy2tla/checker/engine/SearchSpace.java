package alloy2tla.checker.engine;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Shapes;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Counts the values that declarations allow, before any fact, as a base-10 logarithm. */
public final class SearchSpace implements Bound.Visitor<Double> {
  private static final Set<Declaration.Role> WRITTEN =
      Set.of(Declaration.Role.SIGNATURE, Declaration.Role.DATA, Declaration.Role.INPUT);

  /** A larger count is given as a power of ten. */
  private static final int MOST_DIGITS = 6;

  private final Shapes shapes;
  private final Bounds bounds;

  private SearchSpace(Shapes shapes, Bounds bounds) {
    this.shapes = shapes;
    this.bounds = bounds;
  }

  /** The most configurations and states of a problem, and the relation with most values. */
  public static String of(Problem problem) {
    SearchSpace space =
        new SearchSpace(
            new Shapes(problem.universe(), problem.declarations()), new Bounds(problem.universe()));
    List<Declaration> written =
        problem.declarations().stream().filter(each -> WRITTEN.contains(each.role())).toList();
    String configurations = count(space.digits(written, false));
    return "the declarations allow up to "
        + configurations
        + (configurations.equals("1") ? " configuration" : " configurations")
        + (problem.semantics() == Problem.Semantics.STATIC
            ? ""
            : ", with up to " + count(space.digits(written, true)) + " states each")
        + written.stream()
            .max(Comparator.comparingDouble(space::digits))
            .map(
                most -> "; `" + most.relation() + "` has most values, " + count(space.digits(most)))
            .orElse("");
  }

  private static String count(double digits) {
    return digits <= MOST_DIGITS
        ? String.format(Locale.ROOT, "%,d", Math.round(Math.pow(10, digits)))
        : "10^" + (long) Math.ceil(digits);
  }

  private double digits(List<Declaration> declarations, boolean variable) {
    return declarations.stream()
        .filter(each -> each.relation().variable() == variable)
        .mapToDouble(this::digits)
        .sum();
  }

  private double digits(Declaration declaration) {
    return declaration.bound().accept(this);
  }

  private double tuples(Bound bound) {
    return shapes.maxSize(bounds.upper(bound));
  }

  private static double choices(Multiplicity multiplicity, double tuples) {
    return multiplicity.max() == 1
        ? Math.log10(Math.max(1, tuples + 1 - multiplicity.min()))
        : tuples * Math.log10(2);
  }

  @Override
  public Double subset(Bound.Subset bound) {
    return choices(bound.multiplicity(), tuples(bound));
  }

  @Override
  public Double exactly(Bound.Exactly bound) {
    return 0.0;
  }

  @Override
  public Double arrow(Bound.Arrow bound) {
    double left = tuples(bound.left());
    double right = tuples(bound.right());
    return Math.min(
        left * Math.min(choices(bound.rightMultiplicity(), right), bound.right().accept(this)),
        right * choices(bound.leftMultiplicity(), left));
  }

  @Override
  public Double rows(Bound.Rows bound) {
    // An atom that is not there has no row, which the owners' own declaration has counted.
    Shapes inRow = shapes.with(bound.owner(), Bound.one(bound.owners()));
    return shapes.maxSize(bound.owners()) * bound.row().accept(new SearchSpace(inRow, bounds));
  }

  @Override
  public Double sequence(Bound.Sequence bound) {
    return shapes.maxSize(bound.indices()) * choices(Multiplicity.LONE, tuples(bound.items()));
  }
}
