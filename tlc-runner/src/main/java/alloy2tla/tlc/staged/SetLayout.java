package alloy2tla.tlc.staged;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.code.Code;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A set of scalars, as a bit for each that it may hold. */
public record SetLayout(Runs elements) implements Layout {
  public Numbering numbering() {
    return new Numbering(elements);
  }

  @Override
  public int bits() {
    return Layout.rounded(numbering().size());
  }

  @Override
  public double count() {
    return Math.pow(2, numbering().size());
  }

  private boolean isSmall() {
    return bits() <= Long.SIZE
        && elements.windows(SetValue.FEW_WINDOWS + 1).size() <= SetValue.FEW_WINDOWS;
  }

  @Override
  public SetValue read(Stage stage, Place place) {
    if (!isSmall()) {
      return new Stored(stage, this, place);
    }
    return new Mask(
        stage,
        elements,
        window ->
            moved(
                window,
                (at, position, ones) ->
                    place.read(bits()).right(Code.of(at)).and(ones).left(Code.of(position))));
  }

  /** Moves a run of bits between its place in the layout and its position in a window. */
  private interface Move {
    Code apply(int at, long position, long ones);
  }

  private Code moved(long window, Move move) {
    Numbering numbering = numbering();
    Code word = Code.ZERO;
    for (Runs.Run run : new Runs(numbering.runs()).and(Runs.window(window)).runs()) {
      word =
          word.or(
              move.apply(
                  numbering.place(run.low()),
                  run.low() - Runs.start(window),
                  Place.ones((int) run.size())));
    }
    return word;
  }

  @Override
  public Code write(Stage stage, Place place, Staged value) {
    SetValue set = stage.asSet(value);
    if (set instanceof Stored stored && stored.layout.equals(this)) {
      return place.copyFrom(stored.place, bits());
    }
    Optional<Mask> mask = isSmall() ? set.asMask() : Optional.empty();
    if (mask.isPresent()) {
      return Stage.let(mask.get(), words -> write(stage, place, (Mask) words));
    }
    if (set instanceof Sets.Choice choice) {
      return Code.choose(
          choice.condition,
          write(stage, place, choice.then),
          write(stage, place, choice.otherwise));
    }
    if (set instanceof Sets.Difference difference
        && difference.kept instanceof Stored stored
        && stored.layout.equals(this)
        && difference.removed instanceof Sets.Listed) {
      return Code.block(
          write(stage, place, stored),
          difference.removed.each(each -> remove(place, stage.asAnyScalar(each))));
    }
    Sets.Union parts = set instanceof Sets.Union union ? union : null;
    return Code.block(
        parts == null ? place.clear(bits()) : write(stage, place, parts.left),
        (parts == null ? set : parts.right).each(each -> insert(place, stage.asAnyScalar(each))));
  }

  private Code write(Stage stage, Place place, Mask mask) {
    Code packed = Code.ZERO;
    for (long window : elements.windows(Integer.MAX_VALUE)) {
      packed =
          packed.or(
              moved(
                  window,
                  (at, position, ones) ->
                      mask.word(window).right(Code.of(position)).and(ones).left(Code.of(at))));
    }
    return Code.choose(
        mask.isSubsetOf(stage.constant(elements)), place.write(bits(), packed), Code.MISFIT);
  }

  Code insert(Place place, Scalar element) {
    return element.let(
        own ->
            Code.choose(
                elements.has(own), bit(place, own, bit -> bit.write(1, Code.ONE)), Code.MISFIT));
  }

  private Code remove(Place place, Scalar element) {
    return element.let(
        own -> Code.when(elements.has(own), bit(place, own, bit -> bit.write(1, Code.ZERO))));
  }

  private Code bit(Place place, Scalar element, Function<Place, Code> use) {
    return numbering().place(element).let(index -> use.apply(place.part(index, 1, bits())));
  }

  @Override
  public TlaValue.SetOf decode(Alphabet alphabet, long[] state, int at) {
    return new TlaValue.SetOf(members(state, at).mapToObj(alphabet::value).toList());
  }

  LongStream members(long[] state, int at) {
    Numbering numbering = numbering();
    return IntStream.range(0, numbering.size())
        .filter(index -> Layout.field(state, at + index, 1) != 0)
        .mapToLong(numbering::value);
  }

  @Override
  public void encode(Alphabet alphabet, TlaValue value, long[] state, int at) {
    Numbering numbering = numbering();
    for (TlaValue element : ((TlaValue.SetOf) value).elements()) {
      int bit = at + numbering.placeOf(alphabet.number(element));
      state[bit / Long.SIZE] |= 1L << bit;
    }
  }

  /** A set of many words, which are read where they lie. */
  static final class Stored extends SetValue implements Layout.Stored {
    private final SetLayout layout;
    private final Place place;

    Stored(Stage stage, SetLayout layout, Place place) {
      super(stage);
      this.layout = layout;
      this.place = place;
    }

    @Override
    public Layout layout() {
      return layout;
    }

    @Override
    public Place place() {
      return place;
    }

    Scalar size() {
      int bits = layout.bits();
      return Scalar.of(
          place.byWord(bits, (word, index) -> word.read(bits).bitCount()).stream()
              .reduce(Code.ZERO, Code::plus),
          Runs.of(0, layout.elements.size()));
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      int bits = layout.bits();
      Code index = Code.variable();
      Code left = Code.variable();
      Code passes =
          layout.numbering().value(index.left(Code.of(6)).plus(left.lowestBit())).let(test::apply);
      Code inWord =
          Code.block(
              left.set(
                  new Place(place.memory(), place.word().plus(index), place.shift()).read(bits)),
              Code.loop(left.isNonZero().andAlso(passes.not()), left.set(left.and(left.plus(-1)))),
              left.isNonZero());
      Code hasWord = index.lessThan(Code.of(Math.max(1, bits / Long.SIZE)));
      return Code.block(
          index.set(Code.ZERO),
          Code.loop(hasWord.andAlso(inWord.not()), index.set(index.plus(1))),
          hasWord);
    }

    @Override
    Code has(Staged value) {
      return stage
          .asAnyScalar(value)
          .let(own -> layout.elements.has(own).andAlso(layout.bit(place, own, bit -> bit.read(1))));
    }

    @Override
    boolean isDistinct() {
      return true;
    }

    @Override
    public SetValue withParts(UnaryOperator<Code> change) {
      return this;
    }
  }
}
