package alloy2tla.translator.core;

import alloy2tla.grammar.Span;
import org.jspecify.annotations.Nullable;

/** Where a formula was written. All origins are equal, so that terms compare by structure. */
public record Origin(Span span) {
  public static final Origin NONE = new Origin(Span.NONE);

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
