package alloy2tla.tlc.overrides;

import tlc2.value.impl.UserObj;
import tlc2.value.impl.Value;

/** A Java object in one of TLC's registers, where only an override reads it. */
@SuppressWarnings("serial")
final class Opaque extends UserObj {
  private final Object content;

  Opaque(Object content) {
    this.content = content;
  }

  Object content() {
    return content;
  }

  @Override
  public int compareTo(Value other) {
    throw unreadable();
  }

  @Override
  public boolean member(Value element) {
    throw unreadable();
  }

  @Override
  public boolean isFinite() {
    throw unreadable();
  }

  @Override
  public StringBuffer toString(StringBuffer text, int offset, boolean swallow) {
    throw unreadable();
  }

  private static UnsupportedOperationException unreadable() {
    return new UnsupportedOperationException("TLA+ cannot read this value");
  }
}
