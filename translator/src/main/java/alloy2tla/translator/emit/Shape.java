package alloy2tla.translator.emit;

import java.util.List;

/** All that it takes to read a TLA+ value as a relation. */
record Shape(Layout layout, List<Kind> columns) {}
