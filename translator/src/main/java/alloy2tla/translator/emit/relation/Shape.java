package alloy2tla.translator.emit.relation;

import alloy2tla.translator.emit.layout.Layout;
import java.util.List;

/** All that it takes to read a TLA+ value as a relation. */
public record Shape(Layout layout, List<Kind> columns) {}
