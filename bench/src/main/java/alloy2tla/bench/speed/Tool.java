package alloy2tla.bench.speed;

/** The contenders. */
enum Tool {
  ALLOY2TLA("alloy2tla"),
  DIRECT("direct TLA+"),
  SAT4J("Analyzer, SAT4J"),
  NATIVE("Analyzer, native"),
  PLAIN("plain encoding");

  private final String title;

  Tool(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }
}
