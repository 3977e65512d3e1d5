package alloy2tla.sat.circuit;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Two's complement arithmetic that wraps. A word is the literals of its bits, least first. */
public final class Words {
  private final Circuit circuit;
  private final int width;

  public Words(Circuit circuit, int width) {
    this.circuit = circuit;
    this.width = width;
  }

  public int[] constant(long value) {
    return word(i -> (value >> i & 1) == 1 ? Circuit.TRUE : Circuit.FALSE);
  }

  public int[] choose(int condition, int[] then, int[] otherwise) {
    return word(i -> circuit.choose(condition, then[i], otherwise[i]));
  }

  public int equal(int[] left, int[] right) {
    return circuit.and(word(i -> circuit.iff(left[i], right[i])));
  }

  public int atMost(int[] left, int[] right) {
    int[] a = left.clone();
    int[] b = right.clone();
    a[width - 1] = -sign(left);
    b[width - 1] = -sign(right);
    return atMostUnsigned(a, b);
  }

  public int[] plus(int[] left, int[] right) {
    return add(left, right, Circuit.FALSE);
  }

  public int[] minus(int[] left, int[] right) {
    return add(left, Literals.negated(right), Circuit.TRUE);
  }

  public int[] times(int[] left, int[] right) {
    int[] product = constant(0);
    for (int place = 0; place < width; place++) {
      int bit = right[place];
      int[] row = shifted(left, place, Circuit.FALSE);
      product = plus(product, word(i -> circuit.and(bit, row[i])));
    }
    return product;
  }

  /** The quotient, rounded towards 0. With a divisor of 0 it is minus the dividend's sign. */
  public int[] divide(int[] left, int[] right) {
    int[] quotient = negatedIf(circuit.xor(sign(left), sign(right)), division(left, right)[0]);
    return choose(circuit.or(left), quotient, constant(0));
  }

  /** The remainder, which has the dividend's sign. With a divisor of 0 it is the dividend. */
  public int[] remainder(int[] left, int[] right) {
    return negatedIf(sign(left), division(left, right)[1]);
  }

  public int[] shiftLeft(int[] value, int[] amount) {
    return shift(value, amount, 1, Circuit.FALSE);
  }

  public int[] shiftRight(int[] value, int[] amount, boolean signed) {
    return shift(value, amount, -1, signed ? sign(value) : Circuit.FALSE);
  }

  /** Only as many bits of the amount count as it takes to write {@code width - 1}. */
  private int[] shift(int[] value, int[] amount, int direction, int fill) {
    int[] result = value;
    for (int place = 0; 1 << place < width; place++) {
      result = choose(amount[place], shifted(result, direction << place, fill), result);
    }
    return result;
  }

  private int[] shifted(int[] value, int up, int fill) {
    return word(i -> i - up >= 0 && i - up < width ? value[i - up] : fill);
  }

  /** The quotient and the remainder of the magnitudes, by long division. */
  private int[][] division(int[] left, int[] right) {
    int[] dividend = negatedIf(sign(left), left);
    int[] divisor = negatedIf(sign(right), right);
    int[] quotient = new int[width];
    int[] rest = constant(0);
    for (int place = width - 1; place >= 0; place--) {
      rest = shifted(rest, 1, dividend[place]);
      quotient[place] = atMostUnsigned(divisor, rest);
      rest = choose(quotient[place], minus(rest, divisor), rest);
    }
    return new int[][] {quotient, rest};
  }

  private int[] negatedIf(int condition, int[] value) {
    return add(word(i -> circuit.xor(condition, value[i])), constant(0), condition);
  }

  private int atMostUnsigned(int[] left, int[] right) {
    int atMost = Circuit.TRUE;
    for (int i = 0; i < width; i++) {
      atMost = circuit.choose(circuit.xor(left[i], right[i]), right[i], atMost);
    }
    return atMost;
  }

  private int[] add(int[] left, int[] right, int firstCarry) {
    int[] sum = new int[width];
    int carry = firstCarry;
    for (int i = 0; i < width; i++) {
      int differ = circuit.xor(left[i], right[i]);
      sum[i] = circuit.xor(differ, carry);
      carry = circuit.choose(differ, carry, left[i]);
    }
    return sum;
  }

  private int sign(int[] value) {
    return value[width - 1];
  }

  private int[] word(IntUnaryOperator bit) {
    int[] bits = new int[width];
    Arrays.setAll(bits, bit);
    return bits;
  }
}
