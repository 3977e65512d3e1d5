package alloy2tla.checker.decode;

import alloy2tla.tlc.TlaValue;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.layout.Legend;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives the records of one trace the atoms of their pool, in the order in which they appear. */
final class RecordAtoms {
  private final Legend.RecordFields legend;
  private final Records records;
  private final Map<TlaValue.Mapping, Atom> atoms = new LinkedHashMap<>();

  RecordAtoms(Legend.RecordFields legend) {
    this.legend = legend;
    this.records = legend.records();
  }

  static boolean isRecord(TlaValue value) {
    return value instanceof TlaValue.Mapping mapping
        && mapping.keys().get(0) instanceof TlaValue.Text;
  }

  Atom atom(TlaValue.Mapping record) {
    return atoms.computeIfAbsent(record, key -> records.pool().atoms().get(atoms.size()));
  }

  /** An instance with the pool's signatures and fields, given how to read a field's value. */
  Instance completed(Instance instance, BiFunction<TlaValue, Layout, Stream<List<Atom>>> reader) {
    Map<Relation, Tuples> config = new LinkedHashMap<>(instance.config());
    for (Relation signature : records.signatures()) {
      config.put(signature, rows(signature, record -> Stream.of(List.of())));
    }
    for (Legend.Slot field : legend.fields()) {
      config.put(
          field.relation(),
          rows(
              field.relation(),
              record -> reader.apply(field(record, field.variable()), field.layout())));
    }
    List<Map<Relation, Tuples>> states =
        instance.states().stream().map(state -> withLiving(state, config)).toList();
    config.keySet().removeIf(Records::isAdded);
    return new Instance(config, states, instance.loop());
  }

  private Map<Relation, Tuples> withLiving(
      Map<Relation, Tuples> state, Map<Relation, Tuples> config) {
    Map<Relation, Tuples> all = new LinkedHashMap<>(state);
    List<Atom> alive = Objects.requireNonNull(state.get(records.made())).atoms();
    records
        .living()
        .forEach(
            (relation, whole) ->
                all.put(
                    relation,
                    Tuples.of(
                        relation.arity(),
                        Objects.requireNonNull(config.get(whole)).stream()
                            .filter(tuple -> alive.contains(tuple.get(0))))));
    all.keySet().removeIf(Records::isAdded);
    return all;
  }

  private Tuples rows(Relation relation, Function<TlaValue.Mapping, Stream<List<Atom>>> row) {
    return Tuples.of(
        relation.arity(),
        atoms.entrySet().stream()
            .filter(each -> variant(each.getKey()).has(relation))
            .flatMap(
                each ->
                    row.apply(each.getKey()).map(rest -> Lists.prepend(each.getValue(), rest))));
  }

  private Records.Variant variant(TlaValue.Mapping record) {
    return records.variants().stream()
        .filter(
            each ->
                records.variants().size() == 1
                    || field(record, legend.type()).equals(new TlaValue.Text(each.name())))
        .findFirst()
        .orElseThrow();
  }

  private static TlaValue field(TlaValue.Mapping record, String name) {
    return record.values().get(record.keys().indexOf(new TlaValue.Text(name)));
  }
}
