package alloy2tla.translator.emit.term;

import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.plan.form.Domain;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** A shape that can hold every value of a domain, and makes them cheap to list. */
final class DomainShapes implements Domain.Visitor<Shape> {
  private final Emission emission;
  private final Compiler compiler;

  DomainShapes(Emission emission, Compiler compiler) {
    this.emission = emission;
    this.compiler = compiler;
  }

  @Override
  public Shape atoms(Domain.Atoms domain) {
    return sized(domain.set(), 1, 1);
  }

  @Override
  public Shape subsets(Domain.Subsets domain) {
    return sized(domain.upper(), domain.min(), domain.max());
  }

  @Override
  public Shape prefixes(Domain.Prefixes domain) {
    return sized(domain.set(), domain.min(), domain.max());
  }

  @Override
  public Shape exactly(Domain.Exactly domain) {
    return emission.representation.of(compiler.compile(domain.value()));
  }

  @Override
  public Shape filtered(Domain.Filtered domain) {
    return domain.domain().accept(this);
  }

  @Override
  public Shape sequences(Domain.Sequences domain) {
    Shape byRows = Candidates.byRows(domain).accept(this);
    // The library takes a sequence's places for all that there are, so a shorter limit is not one.
    Term indices =
        domain.indices() instanceof Term.Binary some && some.op() == Term.Binary.Op.DIFFERENCE
            ? some.left()
            : domain.indices();
    return emission
        .representation
        .sequence(indices, domain.next())
        .filter(layout -> domain.arity() == 2)
        .map(layout -> new Shape(layout, byRows.columns()))
        .orElse(byRows);
  }

  @Override
  public Shape union(Domain.Union domain) {
    return common(domain.arity(), domain.parts());
  }

  @Override
  public Shape conditional(Domain.Conditional domain) {
    return common(domain.arity(), List.of(domain.then(), domain.otherwise()));
  }

  @Override
  public Shape rows(Domain.Rows domain) {
    Kind owners = compiler.compile(domain.owners()).kind();
    Shape row =
        domain
            .row()
            .accept(new DomainShapes(emission, compiler.with(domain.owner(), owners.fresh())));
    return new Shape(
        emission.representation.rows(domain.owners(), owners, set -> true, row.layout()),
        Lists.concat(List.of(owners), row.columns()));
  }

  @Override
  public Shape over(Domain.Over domain) {
    Rel value =
        emission.packing.unpack(
            new Tla.Local(domain.variable().name()), domain.range().accept(this));
    return domain
        .body()
        .accept(new DomainShapes(emission, compiler.with(domain.variable(), value)));
  }

  private Shape sized(Term upper, int min, int max) {
    List<Kind> columns = compiler.compile(upper).columns();
    if (columns.size() == 1) {
      return new Shape(max == 1 ? new Layout.Scalar(min < 1) : new Layout.Table(1), columns);
    }
    return new Shape(
        min <= 1 && max == Term.Size.UNBOUNDED
            ? emission.representation.any(columns)
            : new Layout.Table(columns.size()),
        columns);
  }

  private Shape common(int arity, List<Domain> parts) {
    List<Shape> shapes =
        parts.stream()
            .filter(part -> !Candidates.isNothing(part))
            .map(part -> part.accept(this))
            .toList();
    List<Kind> columns =
        shapes.stream()
            .map(Shape::columns)
            .reduce(Collections.nCopies(arity, emission.vocabulary.nothing()), Kind::or);
    for (UnaryOperator<Layout> change :
        List.<UnaryOperator<Layout>>of(layout -> layout, Representation::orEmpty)) {
      List<Layout> layouts = shapes.stream().map(Shape::layout).map(change).distinct().toList();
      if (layouts.size() == 1) {
        return new Shape(layouts.get(0), columns);
      }
    }
    return new Shape(
        arity == 1 ? new Layout.Table(1) : emission.representation.any(columns), columns);
  }
}
