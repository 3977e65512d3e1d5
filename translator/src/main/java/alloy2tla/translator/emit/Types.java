package alloy2tla.translator.emit;

import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Rels;
import alloy2tla.translator.emit.term.Emission;
import java.util.List;

/** Writes {@code TypeOK}: each variable has a value of its layout, with atoms of its kinds. */
final class Types {
  private final Emission emission;

  Types(Emission emission) {
    this.emission = emission;
  }

  Tla invariant() {
    return Logic.and(
        emission.stored.values().stream()
            .map(
                variable -> {
                  Tla type = values(variable.shape().layout(), variable.shape().columns());
                  return type.is(Operator.POWER_SET)
                      ? Operator.SUBSET_OF.of(variable.value(), type.parts().get(0))
                      : Sets.in(variable.value(), type);
                })
            .toList());
  }

  private Tla values(Layout of, List<Kind> columns) {
    return of.accept(
        new Layout.Visitor<>() {
          @Override
          public Tla flag(Layout.Flag layout) {
            return new Tla.Name("BOOLEAN");
          }

          @Override
          public Tla owned(Layout.Owned layout) {
            return values(layout.row(), Lists.tail(columns));
          }

          @Override
          public Tla scalar(Layout.Scalar layout) {
            return Sets.union(
                columns.get(0).extent().asSet(),
                layout.optional() ? Sets.singleton(Library.NO_ATOM.of()) : Sets.EMPTY);
          }

          @Override
          public Tla table(Layout.Table layout) {
            return Operator.POWER_SET.of(
                columns.stream().map(Kind::extent).reduce(Rels::product).orElseThrow().asSet());
          }

          @Override
          public Tla sequence(Layout.Sequence layout) {
            return Library.SEQUENCES.of(columns.get(1).extent().asSet());
          }

          @Override
          public Tla rows(Layout.Rows layout) {
            return Operator.FUNCTIONS.of(
                emission.packing.domain(layout).asSet(), values(layout.row(), Lists.tail(columns)));
          }
        });
  }
}
