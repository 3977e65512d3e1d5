package alloy2tla.checker.engine.sat;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Something that several engines need. The first to ask makes it, at its own cost. */
final class Shared<T> {
  private final Function<Effort, T> maker;
  private @Nullable T made;

  Shared(Function<Effort, T> maker) {
    this.maker = maker;
  }

  synchronized T get(Effort effort) {
    if (made == null) {
      made = maker.apply(effort);
    }
    return made;
  }
}
