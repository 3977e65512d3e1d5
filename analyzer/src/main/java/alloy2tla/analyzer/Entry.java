package alloy2tla.analyzer;

import alloy2tla.translator.core.Tuples;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A signature, field or skolem of the Analyzer's XML.
 *
 * @param name how other entries refer to it: the name of its view, if it has one
 * @param parent the signature that it extends or is a field of, or empty
 * @param flags the attributes that are {@code yes}
 * @param types the products whose union holds its tuples; for a subset signature, each parent alone
 * @param value its tuples in each state
 */
record Entry(
    Kind kind,
    String name,
    String label,
    String parent,
    List<String> flags,
    List<List<String>> types,
    IntFunction<Tuples> value) {
  static final String UNIV = "univ";

  enum Kind {
    SIG,
    FIELD,
    SKOLEM
  }

  /** Whether it is a top-level or {@code extends} signature. Each atom is listed under one. */
  boolean housesAtoms() {
    return kind == Kind.SIG && !parent.isEmpty();
  }
}
