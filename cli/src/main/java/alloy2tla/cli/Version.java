package alloy2tla.cli;

import java.util.Objects;

/** The release that is running. */
final class Version {
  private Version() {}

  /** The number in the jar's manifest. */
  static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(not packaged)");
  }
}
