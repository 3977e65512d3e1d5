package alloy2tla.tlc.staged;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.code.Code;

/**
 * A scalar, as its place among some values.
 *
 * @param truth whether the values are Booleans
 */
public record ScalarLayout(Runs values, boolean truth) implements Layout {
  static final ScalarLayout NONE = new ScalarLayout(Runs.NONE);

  ScalarLayout(Runs values) {
    this(values, false);
  }

  public Numbering numbering() {
    return new Numbering(values);
  }

  @Override
  public int bits() {
    return Layout.rounded(
        Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, numbering().size() - 1)));
  }

  @Override
  public double count() {
    return values.runs().size() == 1 ? values.size() : numbering().size();
  }

  @Override
  public Scalar read(Stage stage, Place place) {
    return numbering().value(place.read(bits()));
  }

  @Override
  public Code write(Stage stage, Place place, Staged value) {
    return stage
        .asAnyScalar(value)
        .let(
            scalar ->
                Code.choose(
                    values.has(scalar),
                    place.write(bits(), numbering().place(scalar)),
                    Code.MISFIT));
  }

  @Override
  public TlaValue decode(Alphabet alphabet, long[] state, int at) {
    long number = numbering().value((int) Layout.field(state, at, bits()));
    return truth ? new TlaValue.Bool(number != 0) : alphabet.value(number);
  }

  @Override
  public void encode(Alphabet alphabet, TlaValue value, long[] state, int at) {
    state[at / Long.SIZE] |= (long) numbering().placeOf(alphabet.number(value)) << at;
  }
}
