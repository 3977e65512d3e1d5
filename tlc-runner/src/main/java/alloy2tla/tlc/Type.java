package alloy2tla.tlc;

import java.util.List;

/** A finite set that holds every value of a variable, from which its packing is worked out. */
public sealed interface Type {
  /** Numbers, Booleans, strings and model values, and tuples or records of those. */
  record Scalars(List<TlaValue> values, List<Product> products) implements Type {
    public Scalars {
      values = List.copyOf(values);
      products = List.copyOf(products);
    }

    public static Scalars of(List<? extends TlaValue> values) {
      return new Scalars(List.copyOf(values), List.of());
    }
  }

  /** The tuples or records that have, for each key, one of the values at the same position. */
  record Product(List<TlaValue> keys, List<List<TlaValue>> values) {
    public Product {
      keys = List.copyOf(keys);
      values = List.copyOf(values);
    }
  }

  /** {@code SUBSET elements}. */
  record Sets(Scalars elements) implements Type {}

  /**
   * Functions, of which sequences are a kind.
   *
   * @param total whether the domain is all the keys, and not just some of them
   */
  record Functions(Scalars keys, boolean total, Type values) implements Type {}
}
