package alloy2tla.tlc.packed;

import alloy2tla.tlc.compile.Compiled;
import alloy2tla.tlc.overrides.Digests;
import alloy2tla.tlc.staged.Alphabet;
import alloy2tla.tlc.staged.FunctionLayout;
import alloy2tla.tlc.staged.Layout;
import alloy2tla.tlc.staged.Numbering;
import alloy2tla.tlc.staged.ScalarLayout;
import alloy2tla.tlc.staged.SetLayout;
import alloy2tla.tlc.staged.StateLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads a packed state as facts about its interchangeable atoms. A fact is a label and the atoms
 * that it is about, such as "the inbox of _ holds _". Renaming atoms changes no label.
 */
final class Facts {
  /** A fact or a part of one. Atoms are numbered from 0. */
  @SuppressWarnings("ArrayRecordComponent")
  record Fact(long label, int[] atoms) {
    Fact plus(Fact more) {
      int[] both = Arrays.copyOf(atoms, atoms.length + more.atoms.length);
      System.arraycopy(more.atoms, 0, both, atoms.length, more.atoms.length);
      return new Fact(Digests.mix(label, more.label), both);
    }
  }

  /** How some bits within one word are read. */
  enum Kind {
    /** They are part of the label of one fact. */
    PLAIN,
    /** They are the place of one fact among the choices. */
    SCALAR,
    /** Each that is set is one of the choices. */
    SET
  }

  /**
   * Some bits of a state.
   *
   * @param guard the bit that says whether the function around them has this row, or -1
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Field(Kind kind, int at, long ones, int guard, Fact[] choices) {}

  private final Alphabet alphabet;
  private final Map<Long, Integer> atoms = new HashMap<>();
  private final List<Long> pools = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final BitSet plain = new BitSet();
  private final Fingerprinter rest;

  Facts(StateLayout layout, Compiled.View view, long seed) {
    alphabet = layout.stage().alphabet();
    for (int pool = 0; pool < view.pools().size(); pool++) {
      for (long atom : view.pools().get(pool).values().toArray()) {
        atoms.put(atom, atoms.size());
        pools.add(Digests.mix(seed, pool));
      }
    }
    for (String variable : view.variables()) {
      StateLayout.Slot slot = layout.slot(variable);
      add(slot.layout(), slot.at(), label(Digests.mix(seed, slot.at())), -1);
    }
    rest = Fingerprinter.ofBits(Arrays.copyOf(plain.toLongArray(), layout.words()), seed);
  }

  Field[] fields() {
    return fields.toArray(new Field[0]);
  }

  /** For each atom, a hash of its pool. */
  long[] pools() {
    return pools.stream().mapToLong(each -> each).toArray();
  }

  /** Hashes the bits that are about no atom. */
  Fingerprinter rest() {
    return rest;
  }

  private void add(Layout layout, int at, Fact path, int guard) {
    if (layout instanceof FunctionLayout function) {
      Numbering keys = function.numbering();
      for (int key = 0; key < keys.size(); key++) {
        if (function.keys().contains(keys.value(key))) {
          add(
              function.values(),
              at + key * function.values().bits(),
              path.plus(describe(keys.value(key))),
              function.total() ? guard : at + function.domainAt() + key);
        }
      }
      if (!function.total()) {
        add(function.domain(), at + function.domainAt(), path.plus(label(-1)), guard);
      }
      return;
    }
    Numbering values =
        layout instanceof SetLayout set ? set.numbering() : ((ScalarLayout) layout).numbering();
    Fact[] choices =
        IntStream.range(0, values.size())
            .mapToObj(each -> path.plus(describe(values.value(each))))
            .toArray(Fact[]::new);
    boolean ofAtoms =
        Arrays.stream(choices).anyMatch(each -> each.atoms.length > path.atoms.length);
    int bits = layout.bits();
    long ones = -1L >>> (Long.SIZE - Math.min(bits, Long.SIZE));
    for (int from = 0; from < bits; from += Long.SIZE) {
      if (!ofAtoms && path.atoms.length == 0) {
        plain.set(at, at + bits);
      } else if (!ofAtoms) {
        fields.add(
            new Field(Kind.PLAIN, at + from, ones, guard, new Fact[] {path.plus(label(from))}));
      } else if (layout instanceof SetLayout) {
        fields.add(
            new Field(
                Kind.SET,
                at + from,
                ones,
                guard,
                Arrays.copyOfRange(choices, from, Math.min(choices.length, from + Long.SIZE))));
      } else {
        fields.add(new Field(Kind.SCALAR, at, ones, guard, choices));
      }
    }
  }

  private Fact describe(long scalar) {
    Integer atom = atoms.get(scalar);
    if (atom != null) {
      return new Fact(pools.get(atom), new int[] {atom});
    }
    Map<Long, Long> tuple = alphabet.fields(scalar);
    Fact fact = label(tuple.isEmpty() ? scalar : 0);
    for (Map.Entry<Long, Long> field : tuple.entrySet()) {
      fact = fact.plus(label(field.getKey())).plus(describe(field.getValue()));
    }
    return fact;
  }

  private static Fact label(long label) {
    return new Fact(label, new int[0]);
  }
}
