package alloy2tla.translator.emit.term;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Packed;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Rels;
import alloy2tla.translator.emit.relation.Shape;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The shapes in which values go into and out of definitions. A value that a variable could hold is
 * passed as that variable holds it: then one definition serves for the variable and for each change
 * of it, and storing the value converts nothing.
 */
public final class Passing {
  private final Emission emission;

  public Passing(Emission emission) {
    this.emission = emission;
  }

  /** A shape for a set or relation. */
  public Shape of(Rel value) {
    boolean converts = value.arity() > 1 ? value.packed().isEmpty() : value.kind().isOneAtom();
    return (converts ? ofVariable(value) : Optional.<Shape>empty())
        .orElseGet(() -> emission.representation.of(value));
  }

  /** Whether the atoms of a value are of the kinds that a shape has. */
  public static Tla hasKinds(Rel value, Shape shape) {
    if (IntStream.range(0, value.arity())
        .allMatch(i -> value.columns().get(i).implies(shape.columns().get(i)))) {
      return Logic.TRUE;
    }
    return Rels.subset(
        value, shape.columns().stream().map(Kind::extent).reduce(Rels::product).orElseThrow());
  }

  /** Whether a shape is known to hold a value, whatever the state. */
  private boolean holds(Shape shape, Rel value) {
    return shape.columns().size() == value.arity()
        && IntStream.range(0, value.arity())
            .allMatch(i -> value.columns().get(i).implies(shape.columns().get(i)))
        && emission.packing.fits(value, shape.layout()).equals(Logic.TRUE);
  }

  /** So that calls with different atoms of one pool share a definition. */
  public static Shape widened(Shape shape) {
    return new Shape(shape.layout(), shape.columns().stream().map(Kind::widened).toList());
  }

  private Optional<Shape> ofVariable(Rel value) {
    for (Map.Entry<Relation, Packed> each : emission.stored.entrySet()) {
      Shape shape = each.getValue().shape();
      boolean alike =
          value.arity() > 1
              ? shape.layout() instanceof Layout.Rows rows && value.patch(rows).isPresent()
              : shape.layout() instanceof Layout.Owned;
      if (each.getKey().variable() && alike && holds(shape, value)) {
        return Optional.of(shape);
      }
    }
    return Optional.empty();
  }
}
