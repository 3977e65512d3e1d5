package alloy2tla.bench.random.dash;

/** The types of a random chart's expressions. */
enum Sort {
  /** An enum of {@code A} and {@code B}. */
  VALUE("V"),
  /** The interchangeable atoms that name the instances of a region. */
  INSTANCE("P"),
  /** Two bits wide, so that sums overflow. */
  NUMBER("Int");

  private final String signature;

  Sort(String signature) {
    this.signature = signature;
  }

  String signature() {
    return signature;
  }
}
