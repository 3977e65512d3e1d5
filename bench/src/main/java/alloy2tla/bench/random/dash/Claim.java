package alloy2tla.bench.random.dash;

/**
 * A formula about one snapshot, in two vocabularies.
 *
 * @param now for temporal logic and CTL
 * @param template for the traces style, with {@code $} in place of the snapshot
 */
record Claim(String now, String template) {
  String at(String snapshot) {
    return template.replace("$", snapshot);
  }

  /** The claims put in place of each {@code %s} of a formula. */
  static Claim of(String format, Claim... parts) {
    String[] now = new String[parts.length];
    String[] templates = new String[parts.length];
    for (int i = 0; i < parts.length; i++) {
      now[i] = parts[i].now();
      templates[i] = parts[i].template();
    }
    return new Claim(
        "(" + format.formatted((Object[]) now) + ")",
        "(" + format.formatted((Object[]) templates) + ")");
  }
}
