package alloy2tla.translator.emit;

import alloy2tla.templates.Tla;
import java.util.List;

/** A TLA+ value that stands for a relation. */
record Packed(Tla value, Shape shape) {
  Packed(Tla value, Layout layout, List<Kind> columns) {
    this(value, new Shape(layout, columns));
  }
}
