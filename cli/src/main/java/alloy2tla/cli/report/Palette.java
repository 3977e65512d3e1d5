package alloy2tla.cli.report;

/** Colours for a terminal. When it is not enabled, every text stays as it is. */
public record Palette(boolean enabled) {
  public static final Palette PLAIN = new Palette(false);

  public String good(String text) {
    return paint("32", text);
  }

  public String bad(String text) {
    return paint("31", text);
  }

  public String doubtful(String text) {
    return paint("33", text);
  }

  public String strong(String text) {
    return paint("1", text);
  }

  public String faint(String text) {
    return paint("2", text);
  }

  private String paint(String code, String text) {
    return enabled ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
  }
}
