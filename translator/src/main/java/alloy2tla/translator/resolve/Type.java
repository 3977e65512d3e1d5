package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A bounding type: a union of products of signatures, which holds every value of an expression.
 * While a name is overloaded, the products may differ in arity, and the type may be a formula's
 * too.
 */
public final class Type {
  public static final Type FORMULA = new Type(true, List.of());
  public static final Type INT = of(Sector.INT);
  public static final Type UNIV = of(Sector.UNIV);

  /** The type of what is ill-typed. */
  static final Type INVALID = new Type(false, List.of());

  static final Type NONE = of(Sector.NONE);

  /** Above this many products a type is widened, so that wide relations stay cheap. */
  private static final int MOST_PRODUCTS = 400;

  private static final int MOST_COLUMNS = 50;

  private final boolean formula;
  private final List<List<Sector>> products;

  private Type(boolean formula, List<List<Sector>> products) {
    this.formula = formula;
    this.products = products;
  }

  static Type of(Sector sector) {
    return new Type(false, List.of(List.of(sector)));
  }

  /** The type of a set of atoms that no signature holds. Each call gives another. */
  public static Type opaque(String name) {
    return of(new Sector(name, Sector.UNIV));
  }

  /** The type of any relation of an arity. */
  public static Type any(int arity) {
    return new Type(false, List.of(Collections.nCopies(arity, Sector.UNIV)));
  }

  public boolean isFormula() {
    return formula;
  }

  /** The arity of all the products; 0 if there are none, and -1 if they differ. */
  public int arity() {
    int arity = products.isEmpty() ? 0 : products.get(0).size();
    for (List<Sector> product : products) {
      if (product.size() != arity) {
        return -1;
      }
    }
    return arity;
  }

  /** Whether the two share a tuple, or both are formulas. */
  public boolean intersects(Type other) {
    return (formula && other.formula) || intersection(other).hasTuples();
  }

  public Type product(Type other) {
    return combine(other, (a, b) -> Lists.concat(a, b));
  }

  public Type join(Type other) {
    return combine(
        other,
        (a, b) -> {
          int arity = a.size() + b.size() - 2;
          if (arity == 0) {
            return List.of();
          }
          return Lists.last(a).meet(b.get(0)) == Sector.NONE
              ? Collections.nCopies(arity, Sector.NONE)
              : Lists.concat(Lists.front(a), Lists.tail(b));
        });
  }

  /** Everything that either type allows. */
  public Type merge(Type other) {
    List<List<Sector>> all = new ArrayList<>(products);
    other.products.forEach(product -> add(all, product));
    return new Type(formula || other.formula, all);
  }

  boolean isRelation() {
    return !products.isEmpty();
  }

  /** Whether this is just {@code Int}. */
  boolean isInt() {
    return products.equals(INT.products);
  }

  boolean isValid() {
    return formula || isRelation();
  }

  boolean hasTuples() {
    for (List<Sector> product : products) {
      if (product.get(0) != Sector.NONE) {
        return true;
      }
    }
    return false;
  }

  List<Integer> arities() {
    return products.stream().map(List::size).distinct().toList();
  }

  /** This type, unless it is wider than any relation that could be enumerated. */
  Type limited(Span span) {
    if (products.stream().anyMatch(product -> product.size() > MOST_COLUMNS)) {
      throw new Fault(
          Code.LIMIT,
          span,
          "this relation has more than the limit of " + MOST_COLUMNS + " columns");
    }
    return this;
  }

  /** Whether every column is a meta signature. */
  boolean isMeta() {
    return hasTuples()
        && products.stream()
            .flatMap(List::stream)
            .allMatch(
                sector -> sector.toString().lastIndexOf('$') > sector.toString().lastIndexOf('/'));
  }

  boolean hasArity(int arity) {
    for (List<Sector> product : products) {
      if (product.size() == arity) {
        return true;
      }
    }
    return false;
  }

  boolean sharesArity(Type other) {
    for (List<Sector> product : products) {
      if (other.hasArity(product.size())) {
        return true;
      }
    }
    return false;
  }

  /** This type without the reading as a formula. */
  Type relations() {
    return new Type(false, products);
  }

  Type intersection(Type other) {
    // Most pairs of two long unions share nothing, and those cost no more than that test.
    Type shared = combine(other, (a, b) -> overlap(a, b) ? meet(a, 0, b) : List.of());
    List<List<Sector>> result = new ArrayList<>(shared.products);
    for (int arity : arities()) {
      if (other.hasArity(arity) && !shared.hasArity(arity)) {
        result.add(Collections.nCopies(arity, Sector.NONE));
      }
    }
    return new Type(false, result);
  }

  /** The union of the products whose arity both types have. */
  Type union(Type other) {
    return withAritiesOf(other).merge(other.withAritiesOf(this));
  }

  Type withAritiesOf(Type other) {
    return filter(product -> other.hasArity(product.size()));
  }

  Type withArity(int arity) {
    return filter(product -> product.size() == arity);
  }

  /** {@code set <: this}. */
  Type restrictFirst(Type set) {
    return combine(set, (a, b) -> b.size() == 1 ? meet(a, 0, b) : List.of());
  }

  /** {@code this :> set}. */
  Type restrictLast(Type set) {
    return combine(set, (a, b) -> b.size() == 1 ? meet(a, a.size() - 1, b) : List.of());
  }

  Type transpose() {
    return map(p -> p.size() == 2 ? List.of(p.get(1), p.get(0)) : List.of());
  }

  Type closure() {
    Type step = withArity(2);
    Type reach = step;
    while (true) {
      Type further = reach.merge(reach.join(step));
      if (further.products.equals(reach.products)) {
        return reach;
      }
      reach = further;
    }
  }

  Type firstColumn() {
    return map(p -> p.subList(0, 1));
  }

  Type lastColumn() {
    return map(p -> p.subList(p.size() - 1, p.size()));
  }

  /**
   * The first columns, or with {@code leading} false the last, of each product that has as many.
   */
  Type columns(int count, boolean leading) {
    return map(
        p ->
            p.size() < count
                ? List.of()
                : leading ? p.subList(0, count) : p.subList(p.size() - count, p.size()));
  }

  /** Each product as a type of its own. */
  List<Type> parts() {
    return products.stream().map(product -> new Type(false, List.of(product))).toList();
  }

  @Override
  public String toString() {
    Stream<String> parts =
        products.stream()
            .map(p -> p.stream().map(Sector::toString).collect(Collectors.joining(" -> ")));
    return Stream.concat(formula ? Stream.of("formula") : Stream.empty(), parts)
        .collect(Collectors.joining(" + "));
  }

  private Type filter(Predicate<List<Sector>> keep) {
    return new Type(false, products.stream().filter(keep).toList());
  }

  private Type map(UnaryOperator<List<Sector>> change) {
    List<List<Sector>> result = new ArrayList<>();
    for (List<Sector> product : products) {
      add(result, change.apply(product));
    }
    return new Type(false, result);
  }

  /** Applies an operator to each pair of products. It gives no columns where it does not apply. */
  private Type combine(Type other, BinaryOperator<List<Sector>> operator) {
    List<List<Sector>> result = new ArrayList<>();
    for (List<Sector> a : products) {
      for (List<Sector> b : other.products) {
        add(result, operator.apply(a, b));
      }
    }
    return new Type(false, result);
  }

  private static void add(List<List<Sector>> products, List<Sector> columns) {
    if (columns.isEmpty()) {
      return;
    }
    List<Sector> product =
        columns.contains(Sector.NONE) ? Collections.nCopies(columns.size(), Sector.NONE) : columns;
    for (List<Sector> present : products) {
      if (isWithin(product, present)) {
        return;
      }
    }
    List<Sector> added =
        products.size() < MOST_PRODUCTS
            ? product
            : Collections.nCopies(product.size(), Sector.UNIV);
    products.removeIf(present -> isWithin(present, added));
    products.add(added);
  }

  private static boolean isWithin(List<Sector> inner, List<Sector> outer) {
    if (inner.size() != outer.size()) {
      return false;
    }
    for (int i = 0; i < inner.size(); i++) {
      if (!inner.get(i).isWithin(outer.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean overlap(List<Sector> one, List<Sector> other) {
    boolean overlap = one.size() == other.size();
    for (int i = 0; overlap && i < one.size(); i++) {
      overlap = one.get(i).meet(other.get(i)) != Sector.NONE;
    }
    return overlap;
  }

  private static List<Sector> meet(List<Sector> product, int offset, List<Sector> part) {
    List<Sector> result = new ArrayList<>(product);
    for (int i = 0; i < part.size(); i++) {
      result.set(offset + i, product.get(offset + i).meet(part.get(i)));
    }
    return result;
  }
}
