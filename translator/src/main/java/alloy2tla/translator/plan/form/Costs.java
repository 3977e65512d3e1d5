package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term.Size;

/** Estimates how many values TLC tries for a domain, at the full scope, as a base-2 logarithm. */
public final class Costs implements Domain.Visitor<Double> {
  private final Shapes shapes;

  public Costs(Shapes shapes) {
    this.shapes = shapes;
  }

  public double bits(Domain domain) {
    return domain.accept(this);
  }

  @Override
  public Double atoms(Domain.Atoms domain) {
    return log(shapes.maxSize(domain.set()));
  }

  @Override
  public Double exactly(Domain.Exactly domain) {
    return 0.0;
  }

  @Override
  public Double subsets(Domain.Subsets domain) {
    double size = shapes.maxSize(domain.upper());
    return domain.max() == Size.UNBOUNDED ? size : Math.min(size, domain.max() * log(size + 1));
  }

  @Override
  public Double prefixes(Domain.Prefixes domain) {
    return log(Math.min(shapes.maxSize(domain.set()), domain.max()) - domain.min() + 1);
  }

  @Override
  public Double rows(Domain.Rows domain) {
    return shapes.maxSize(domain.owners()) * bits(domain.row());
  }

  @Override
  public Double sequences(Domain.Sequences domain) {
    return shapes.maxSize(domain.indices()) * log(shapes.maxSize(domain.items()));
  }

  @Override
  public Double filtered(Domain.Filtered domain) {
    return bits(domain.domain());
  }

  @Override
  public Double conditional(Domain.Conditional domain) {
    return Math.max(bits(domain.then()), bits(domain.otherwise()));
  }

  @Override
  public Double union(Domain.Union domain) {
    return log(domain.parts().size())
        + domain.parts().stream().mapToDouble(this::bits).max().orElse(0);
  }

  @Override
  public Double over(Domain.Over domain) {
    return bits(domain.range()) + bits(domain.body());
  }

  private static double log(double count) {
    return count <= 1 ? 0 : Math.log(count) / Math.log(2);
  }
}
