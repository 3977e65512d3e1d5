package alloy2tla.checker.decode;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Type;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.layout.Legend;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The finite type of each variable of a module, which lets the runner pack its states. */
public final class VariableTypes {
  /** A state with a bit for each of so many tuples is no longer small. */
  private static final long MOST_ATOMS = 1 << 14;

  private final Legend legend;
  private final Map<Atom, TlaValue> values = new HashMap<>();

  private VariableTypes(Legend legend) {
    this.legend = legend;
    legend.modelValues().forEach((name, atom) -> values.put(atom, new TlaValue.ModelValue(name)));
    legend.numbers().forEach((number, atom) -> values.put(atom, new TlaValue.Int(number)));
  }

  /**
   * The types, unless a variable has very many atoms, or holds records in a way that no type says.
   */
  public static Optional<Map<String, Type>> of(Legend legend) {
    boolean setsInRecords =
        legend.records().stream()
            .flatMap(each -> each.fields().stream())
            .anyMatch(field -> field.layout() instanceof Layout.Table);
    boolean recordsInTuples =
        legend.slots().stream()
            .anyMatch(
                slot ->
                    endsInTuples(slot.layout())
                        && !Lists.last(slot.columns()).variants().isEmpty());
    boolean large =
        legend.slots().stream()
            .flatMap(slot -> slot.columns().stream())
            .anyMatch(each -> each.atoms().size() > MOST_ATOMS);
    if (setsInRecords || recordsInTuples || large) {
      return Optional.empty();
    }
    VariableTypes types = new VariableTypes(legend);
    Map<String, Type> all = new TreeMap<>();
    legend
        .slots()
        .forEach(slot -> all.put(slot.variable(), types.type(slot.layout(), slot.columns())));
    return Optional.of(all);
  }

  private static boolean endsInTuples(Layout layout) {
    if (layout instanceof Layout.Rows rows) {
      return endsInTuples(rows.row());
    }
    return layout instanceof Layout.Owned owned
        ? endsInTuples(owned.row())
        : layout instanceof Layout.Table && layout.arity() > 1;
  }

  private Type type(Layout whole, List<Legend.Column> columns) {
    return whole.accept(
        new Layout.Visitor<>() {
          @Override
          public Type flag(Layout.Flag layout) {
            return Type.Scalars.of(List.of(new TlaValue.Bool(false), new TlaValue.Bool(true)));
          }

          @Override
          public Type scalar(Layout.Scalar layout) {
            return scalars(columns.get(0), layout.optional());
          }

          @Override
          public Type table(Layout.Table layout) {
            if (columns.size() == 1) {
              return new Type.Sets(scalars(columns.get(0), false));
            }
            Type.Product tuples =
                new Type.Product(
                    upTo(columns.size()),
                    columns.stream().map(each -> scalars(each, false).values()).toList());
            return new Type.Sets(new Type.Scalars(List.of(), List.of(tuples)));
          }

          @Override
          public Type owned(Layout.Owned layout) {
            return type(layout.row(), Lists.tail(columns));
          }

          @Override
          public Type rows(Layout.Rows layout) {
            return new Type.Functions(
                scalars(columns.get(0), false),
                columns.get(0).whole(),
                type(layout.row(), Lists.tail(columns)));
          }

          @Override
          public Type sequence(Layout.Sequence layout) {
            return new Type.Functions(
                Type.Scalars.of(upTo(layout.order().size())),
                false,
                scalars(columns.get(1), false));
          }
        });
  }

  private Type.Scalars scalars(Legend.Column column, boolean optional) {
    List<TlaValue> atoms =
        column.atoms().stream().map(atom -> Objects.requireNonNull(values.get(atom))).toList();
    return new Type.Scalars(
        optional ? Lists.append(atoms, new TlaValue.ModelValue(legend.none())) : atoms,
        column.variants().stream().map(this::records).toList());
  }

  private Type.Product records(Records.Variant variant) {
    Legend.RecordFields pool = legend.records().orElseThrow();
    Map<TlaValue, List<TlaValue>> fields = new LinkedHashMap<>();
    if (pool.records().variants().size() > 1) {
      fields.put(new TlaValue.Text(pool.type()), List.of(new TlaValue.Text(variant.name())));
    }
    for (Legend.Slot field : pool.fields()) {
      if (variant.has(field.relation())) {
        fields.put(
            new TlaValue.Text(field.variable()),
            ((Type.Scalars) type(field.layout(), field.columns())).values());
      }
    }
    fields.put(new TlaValue.Text(pool.copy()), upTo(pool.records().pool().size()));
    return new Type.Product(List.copyOf(fields.keySet()), List.copyOf(fields.values()));
  }

  private static List<TlaValue> upTo(int last) {
    return IntStream.rangeClosed(1, last).<TlaValue>mapToObj(TlaValue.Int::new).toList();
  }
}
