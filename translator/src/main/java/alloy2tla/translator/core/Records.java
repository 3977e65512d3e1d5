package alloy2tla.translator.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A pool whose atoms are not chosen in the configuration. Each stands for a record of its fields
 * and a copy number, so the pool's signatures and fields are the same in every configuration. A
 * trace makes at most as many records as the pool has atoms.
 *
 * @param root the signature that holds every record
 * @param signatures the static sets within the pool
 * @param made the variable set of the records that the trace has used so far
 * @param available {@code available[m, made]}: the record m is made already, or is the next copy of
 *     its contents and within the scope
 * @param living for each var signature and field, the static relation of which it is the part about
 *     {@code made}
 */
public record Records(
    Pool pool,
    Relation root,
    List<Relation> signatures,
    List<Field> fields,
    List<Variant> variants,
    Relation made,
    Definition available,
    Map<Relation, Relation> living) {
  private static final String ADDED = " (records)";

  /** The records that are in the same signatures, and so have the same fields. */
  public record Variant(String name, Set<Relation> signatures, List<Field> fields) {
    public Variant {
      signatures = Set.copyOf(signatures);
      fields = List.copyOf(fields);
    }

    /** Whether a record of this variant is in a signature, or has a field. */
    public boolean has(Relation relation) {
      return signatures.contains(relation)
          || fields.stream().anyMatch(field -> field.relation().equals(relation));
    }
  }

  /** A field, whose values are subsets of a constant set. */
  public record Field(Relation relation, Multiplicity multiplicity, Term range) {}

  public Records {
    signatures = List.copyOf(signatures);
    fields = List.copyOf(fields);
    variants = List.copyOf(variants);
    living = Map.copyOf(living);
  }

  /** Whether a relation was added for the records' sake, and so is no part of a solution. */
  public static boolean isAdded(Relation relation) {
    return relation.name().endsWith(ADDED);
  }

  /** A relation that the model does not have. */
  public static Relation added(String name, String shortName, int arity, boolean variable) {
    return new Relation(name + ADDED, shortName, arity, variable);
  }

  public Optional<Field> field(Relation relation) {
    return fields.stream().filter(field -> field.relation().equals(relation)).findFirst();
  }

  /** Whether a relation is one of the signatures or fields, which no plan gives a value. */
  public boolean defines(Relation relation) {
    return signatures.contains(relation) || field(relation).isPresent();
  }

  /**
   * The field that a formula {@code record.f = value} pins, if the value does not read the record.
   */
  public Optional<Map.Entry<Field, Term>> pinned(Variable record, Term formula) {
    if (!(formula instanceof Term.Compare equation && equation.op() == Term.Compare.Op.EQUAL)) {
      return Optional.empty();
    }
    for (Field field : fields) {
      Term own = Terms.join(record, field.relation());
      Term other = equation.left().equals(own) ? equation.right() : equation.left();
      if (Parts.of(equation).contains(own) && !Reads.of(other).has(record)) {
        return Optional.of(Map.entry(field, other));
      }
    }
    return Optional.empty();
  }
}
