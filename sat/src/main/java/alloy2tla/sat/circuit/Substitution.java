package alloy2tla.sat.circuit;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Copies literals into a circuit, which may be their own, with other variables in them. */
public final class Substitution {
  /** Given as a variable's image, it asks for a new variable, in groups like the old one's. */
  public static final int FRESH = 0;

  private final Circuit from;
  private final Circuit to;
  private final IntUnaryOperator variables;
  private int[] images;

  /** Makes a substitution. The variables of one group must all be {@link #FRESH}, or none. */
  public Substitution(Circuit from, Circuit to, IntUnaryOperator variables) {
    this.from = from;
    this.to = to;
    this.variables = variables;
    this.images = new int[from.size()];
  }

  public int apply(int literal) {
    int node = Math.abs(literal);
    if (node >= images.length) {
      images = Arrays.copyOf(images, from.size());
    }
    if (images[node] == 0) {
      copy(node);
    }
    return literal > 0 ? images[node] : -images[node];
  }

  private void copy(int node) {
    int image =
        from.kind(node) == Circuit.Kind.VARIABLE
            ? variables.applyAsInt(node)
            : to.apply(from.kind(node), Literals.map(from.operands(node), this::apply));
    if (image != FRESH) {
      images[node] = image;
      return;
    }
    images[node] = to.variable();
    for (int index : from.groupsOf(node)) {
      int[] group = from.group(index);
      if (group[0] == node) {
        to.exclude(Literals.map(group, this::apply));
      } else {
        apply(group[0]);
      }
    }
  }
}
