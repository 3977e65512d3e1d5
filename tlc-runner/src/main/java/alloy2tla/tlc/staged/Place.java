package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Memory;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Where a value's bits start. A value of up to 64 bits lies within one word, and a larger one fills
 * whole words.
 *
 * @param shift only its low six bits count
 */
public record Place(Memory memory, Code word, Code shift) {
  /** The place at a constant bit. */
  static Place at(Memory memory, int bit) {
    return new Place(memory, Code.of(bit / Long.SIZE), Code.of(bit % Long.SIZE));
  }

  static long ones(int bits) {
    return -1L >>> (Long.SIZE - Math.min(bits, Long.SIZE));
  }

  /** The place of one of the parts, each of so many bits, of a value of a size. */
  Place part(Code index, int bits, int wholeBits) {
    if (bits >= Long.SIZE) {
      return new Place(memory, word.plus(index.times(Code.of(bits / Long.SIZE))), Code.ZERO);
    }
    Code offset = index.times(Code.of(bits));
    return wholeBits <= Long.SIZE
        ? new Place(memory, word, offset.plus(shift))
        : new Place(memory, offset.right(Code.of(6)).plus(word), offset);
  }

  Code read(int bits) {
    return Code.load(memory, word).right(shift).and(ones(bits));
  }

  /** Stores a value that has no more bits than there is room for. */
  Code write(int bits, Code value) {
    return Code.store(
        memory,
        word,
        bits == Long.SIZE
            ? value
            : value
                .left(shift)
                .or(Code.load(memory, word).without(Code.of(ones(bits)).left(shift))));
  }

  Code copyFrom(Place source, int bits) {
    return Code.block(
        byWord(
            bits,
            (own, index) -> own.write(Math.min(bits, Long.SIZE), source.word(index).read(bits))));
  }

  Code clear(int bits) {
    return Code.block(
        byWord(bits, (own, index) -> own.write(Math.min(bits, Long.SIZE), Code.ZERO)));
  }

  Code sameAs(Place other, int bits) {
    return Code.all(
        byWord(bits, (own, index) -> own.read(bits).equalTo(other.word(index).read(bits))));
  }

  Place word(int index) {
    return new Place(memory, word.plus(index), shift);
  }

  List<Code> byWord(int bits, BiFunction<Place, Integer, Code> code) {
    return IntStream.range(0, Math.max(1, bits / Long.SIZE))
        .mapToObj(index -> code.apply(word(index), index))
        .toList();
  }
}
