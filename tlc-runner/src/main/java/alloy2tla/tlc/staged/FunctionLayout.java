package alloy2tla.tlc.staged;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Routines;
import java.util.List;
import java.util.function.Function;

/**
 * A function, as a row for each possible key. Unless it is total, its domain follows the rows, and
 * a row outside that is clear.
 */
public record FunctionLayout(Runs keys, boolean total, Layout values) implements Layout {
  public Numbering numbering() {
    return new Numbering(keys);
  }

  public SetLayout domain() {
    return new SetLayout(keys);
  }

  /** The offset of the domain. */
  public int domainAt() {
    long rows = (long) numbering().size() * values.bits();
    int alignment = Math.min(Long.SIZE, domain().bits());
    return Math.toIntExact((rows + alignment - 1) / alignment * alignment);
  }

  @Override
  public int bits() {
    return Layout.rounded(
        total ? (long) numbering().size() * values.bits() : domainAt() + domain().bits());
  }

  @Override
  public double count() {
    return Math.pow(values.count() + (total ? 0 : 1), (double) keys.size());
  }

  Place row(Place place, Scalar key) {
    return place.part(numbering().place(key), values.bits(), bits());
  }

  private Place domainPlace(Place place) {
    int alignment = Math.min(Long.SIZE, domain().bits());
    return place.part(Code.of(domainAt() / alignment), alignment, bits());
  }

  @Override
  public FunctionValue read(Stage stage, Place place) {
    return new Stored(stage, this, place);
  }

  @Override
  public Code write(Stage stage, Place place, Staged value) {
    FunctionValue function = stage.asFunction(value);
    if (function instanceof Stored stored && stored.layout.equals(this)) {
      return place.copyFrom(stored.place, bits());
    }
    if (function instanceof Functions.Choice choice) {
      return Code.choose(
          choice.condition(),
          write(stage, place, choice.then()),
          write(stage, place, choice.otherwise()));
    }
    if (function instanceof Functions.Except except && isAtHand(except.base())) {
      return Code.block(
          write(stage, place, except.base()),
          except
              .key()
              .let(
                  key ->
                      Code.when(
                          except.domain().contains(key),
                          values.write(stage, row(place, key), except.value()))));
    }
    Function<Staged, Code> writeRow =
        key ->
            stage
                .asScalar(key)
                .let(own -> values.write(stage, row(place, own), function.apply(own)));
    return Code.block(
        writeDomain(stage, place, function.domain()),
        Stage.fewKeys(function)
            .map(few -> Code.block(few.stream().map(writeRow).toList()))
            .orElseGet(() -> function.domain().each(writeRow)));
  }

  /** Whether a function is stored in this layout, but for a few rows. Then the rest surely fit. */
  private boolean isAtHand(FunctionValue function) {
    if (function instanceof Functions.Choice choice) {
      return isAtHand(choice.then()) && isAtHand(choice.otherwise());
    }
    return function instanceof Functions.Except except
        ? isAtHand(except.base())
        : function instanceof Stored stored && stored.layout.equals(this);
  }

  /** Clears the rows, and stores or checks the domain. */
  Code writeDomain(Stage stage, Place place, SetValue actual) {
    return Code.block(
        place.clear(bits()),
        total
            ? Code.when(actual.equalTo(stage.constant(keys)).not(), Code.MISFIT)
            : domain().write(stage, domainPlace(place), actual));
  }

  @Override
  public TlaValue decode(Alphabet alphabet, long[] state, int at) {
    Numbering numbering = numbering();
    List<Long> own =
        (total ? keys.values() : domain().members(state, at + domainAt())).boxed().toList();
    int stride = values.bits();
    return new TlaValue.Mapping(
        own.stream().map(alphabet::value).toList(),
        own.stream()
            .map(key -> values.decode(alphabet, state, at + numbering.place(key) * stride))
            .toList());
  }

  @Override
  public void encode(Alphabet alphabet, TlaValue value, long[] state, int at) {
    TlaValue.Mapping function = (TlaValue.Mapping) value;
    Numbering numbering = numbering();
    int stride = values.bits();
    if (!total) {
      domain().encode(alphabet, new TlaValue.SetOf(function.keys()), state, at + domainAt());
    } else if (function.keys().size() != keys.size()) {
      throw new Routines.Misfit();
    }
    for (int i = 0; i < function.keys().size(); i++) {
      values.encode(
          alphabet,
          function.values().get(i),
          state,
          at + numbering.placeOf(alphabet.number(function.keys().get(i))) * stride);
    }
  }

  private record Stored(Stage stage, FunctionLayout layout, Place place)
      implements FunctionValue, Layout.Stored {
    @Override
    public SetValue domain() {
      return layout.total
          ? stage.constant(layout.keys)
          : layout.domain().read(stage, layout.domainPlace(place));
    }

    @Override
    public Staged apply(Scalar key) {
      Scalar inside = key.within(layout.keys);
      return inside.isUndefined() ? inside : layout.values.read(stage, layout.row(place, inside));
    }
  }
}
