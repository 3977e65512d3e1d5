package alloy2tla.translator.dash.reduce;

import java.util.Collection;
import java.util.List;

/** Reading some inputs on demand would take too many cases, so they had better be state. */
final class TooWide extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The most cases that one formula may be split into. */
  static final int MOST_CASES = 256;

  private final transient List<Input> inputs;

  TooWide(Collection<Input> inputs) {
    this.inputs = List.copyOf(inputs);
  }

  List<Input> inputs() {
    return inputs;
  }
}
