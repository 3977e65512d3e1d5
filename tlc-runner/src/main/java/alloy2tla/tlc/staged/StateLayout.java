package alloy2tla.tlc.staged;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Type;
import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where each variable lies in the words of a state: the largest first, and then by name. It follows
 * from the types alone, and is part of the format of a checkpoint.
 */
public final class StateLayout {
  /** A variable, and the bit at which it starts. */
  public record Slot(String name, Layout layout, int at) {
    public Place place(Memory memory) {
      return Place.at(memory, at);
    }
  }

  private final Stage stage;
  private final Map<String, Slot> slots = new LinkedHashMap<>();
  private final int words;

  public StateLayout(Map<String, Type> types) {
    SortedMap<String, Type> byName = new TreeMap<>(types);
    stage = new Stage(byName.values().stream().flatMap(StateLayout::scalars).toList());
    List<Slot> unplaced = new ArrayList<>();
    byName.forEach((name, type) -> unplaced.add(new Slot(name, layout(type), 0)));
    unplaced.sort(Comparator.comparingInt(slot -> -slot.layout().bits()));
    int at = 0;
    for (Slot slot : unplaced) {
      slots.put(slot.name(), new Slot(slot.name(), slot.layout(), at));
      at += slot.layout().bits();
    }
    words = Math.max(1, Layout.rounded(at) / Long.SIZE);
  }

  private static Stream<Type.Scalars> scalars(Type type) {
    if (type instanceof Type.Functions functions) {
      return Stream.concat(Stream.of(functions.keys()), scalars(functions.values()));
    }
    return Stream.of(type instanceof Type.Sets sets ? sets.elements() : (Type.Scalars) type);
  }

  private Layout layout(Type type) {
    Alphabet alphabet = stage.alphabet();
    if (type instanceof Type.Functions functions) {
      return new FunctionLayout(
          alphabet.numbers(functions.keys()), functions.total(), layout(functions.values()));
    }
    if (type instanceof Type.Sets sets) {
      return new SetLayout(alphabet.numbers(sets.elements()));
    }
    Type.Scalars scalars = (Type.Scalars) type;
    return new ScalarLayout(
        alphabet.numbers(scalars),
        scalars.values().stream().anyMatch(TlaValue.Bool.class::isInstance));
  }

  public Stage stage() {
    return stage;
  }

  public int words() {
    return words;
  }

  public Collection<Slot> slots() {
    return slots.values();
  }

  public Slot slot(String variable) {
    Slot slot = slots.get(variable);
    if (slot == null) {
      throw new Uncompilable("the variable " + variable + ", which has no type");
    }
    return slot;
  }

  /** For each word, the bits of some variables. */
  public long[] bitsOf(Collection<String> variables) {
    BitSet bits = new BitSet();
    variables.stream()
        .map(this::slot)
        .forEach(slot -> bits.set(slot.at(), slot.at() + slot.layout().bits()));
    return Arrays.copyOf(bits.toLongArray(), words);
  }

  /** Gives some variables the values that they have in the state before. */
  public Code keep(Collection<String> variables) {
    long[] bits = bitsOf(variables);
    List<Code> copies = new ArrayList<>();
    for (int i = 0; i < words; i++) {
      Code word = Code.of(i);
      if (bits[i] != 0) {
        copies.add(
            Code.store(
                Memory.NEXT,
                word,
                Code.load(Memory.NOW, word)
                    .and(bits[i])
                    .or(Code.load(Memory.NEXT, word).and(~bits[i]))));
      }
    }
    return Code.block(copies);
  }

  /** Whether some variables have the same values in both states. */
  public Code kept(Collection<String> variables) {
    long[] bits = bitsOf(variables);
    return Code.all(
        IntStream.range(0, words)
            .mapToObj(
                i ->
                    Code.load(Memory.NOW, Code.of(i))
                        .and(bits[i])
                        .equalTo(Code.load(Memory.NEXT, Code.of(i)).and(bits[i])))
            .toList());
  }

  public Map<String, TlaValue> decode(long[] state) {
    Map<String, TlaValue> values = new TreeMap<>();
    slots.forEach(
        (name, slot) -> values.put(name, slot.layout().decode(stage.alphabet(), state, slot.at())));
    return values;
  }

  public long[] encode(Map<String, TlaValue> values) {
    long[] state = new long[words];
    values.forEach(
        (name, value) ->
            slot(name).layout().encode(stage.alphabet(), value, state, slot(name).at()));
    return state;
  }
}
