package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.layout.Layout;
import java.util.List;

/** A TLA+ value that stands for a relation. */
public record Packed(Tla value, Shape shape) {
  public Packed(Tla value, Layout layout, List<Kind> columns) {
    this(value, new Shape(layout, columns));
  }
}
