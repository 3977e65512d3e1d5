package alloy2tla.checker.decode;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Trace;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.layout.Legend;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads TLC's states as the values of a machine's relations. */
public final class Decoder {
  private final Legend legend;
  private final Optional<RecordAtoms> records;

  /** A decoder for one trace. */
  public Decoder(Legend legend) {
    this.legend = legend;
    this.records = legend.records().map(RecordAtoms::new);
  }

  /** The instance that a trace shows. It has no states if no relation is variable. */
  public Instance instance(Trace trace) {
    Map<Relation, Tuples> config = relations(trace.states().get(0), false);
    if (config.size() == legend.slots().size()) {
      return new Instance(config, List.of(), OptionalInt.empty());
    }
    Instance stored =
        new Instance(
            config,
            trace.states().stream().map(state -> relations(state, true)).toList(),
            trace.loop());
    return records.map(each -> each.completed(stored, this::tuples)).orElse(stored);
  }

  /** The variable relations of one state, or the static ones. */
  public Map<Relation, Tuples> relations(Map<String, TlaValue> state, boolean variable) {
    Map<Relation, Tuples> values = new LinkedHashMap<>();
    for (Legend.Slot slot : legend.slots()) {
      if (slot.relation().variable() == variable) {
        TlaValue value = Objects.requireNonNull(state.get(slot.variable()), slot.variable());
        values.put(
            slot.relation(), Tuples.of(slot.relation().arity(), tuples(value, slot.layout())));
      }
    }
    return values;
  }

  private Stream<List<Atom>> tuples(TlaValue value, Layout layout) {
    return layout.accept(
        new Layout.Visitor<>() {
          @Override
          public Stream<List<Atom>> flag(Layout.Flag flag) {
            return ((TlaValue.Bool) value).value() ? Stream.of(List.of()) : Stream.empty();
          }

          @Override
          public Stream<List<Atom>> scalar(Layout.Scalar scalar) {
            return value.equals(new TlaValue.ModelValue(legend.none()))
                ? Stream.empty()
                : Stream.of(List.of(atom(value)));
          }

          @Override
          public Stream<List<Atom>> table(Layout.Table table) {
            return ((TlaValue.SetOf) value).elements().stream().map(Decoder.this::tuple);
          }

          @Override
          public Stream<List<Atom>> owned(Layout.Owned owned) {
            return row(owned.owner(), value, owned.row());
          }

          @Override
          public Stream<List<Atom>> sequence(Layout.Sequence sequence) {
            List<TlaValue> items = ((TlaValue.Mapping) value).values();
            return IntStream.range(0, items.size())
                .mapToObj(i -> List.of(sequence.order().get(i), atom(items.get(i))));
          }

          @Override
          public Stream<List<Atom>> rows(Layout.Rows rows) {
            TlaValue.Mapping function = (TlaValue.Mapping) value;
            return IntStream.range(0, function.keys().size())
                .boxed()
                .flatMap(
                    i -> row(atom(function.keys().get(i)), function.values().get(i), rows.row()));
          }
        });
  }

  private Stream<List<Atom>> row(Atom owner, TlaValue value, Layout layout) {
    return tuples(value, layout).map(rest -> Lists.prepend(owner, rest));
  }

  private List<Atom> tuple(TlaValue value) {
    return value instanceof TlaValue.Mapping tuple && !RecordAtoms.isRecord(tuple)
        ? tuple.values().stream().map(this::atom).toList()
        : List.of(atom(value));
  }

  private Atom atom(TlaValue value) {
    if (value instanceof TlaValue.Mapping record) {
      return records.orElseThrow().atom(record);
    }
    Atom atom =
        value instanceof TlaValue.Int number
            ? legend.numbers().get(number.value())
            : legend.modelValues().get(((TlaValue.ModelValue) value).name());
    if (atom == null) {
      throw new IllegalStateException("TLC gave a value that is no atom: " + value);
    }
    return atom;
  }
}
