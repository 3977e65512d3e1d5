package alloy2tla.bench.random;

/** What a phrase may say of other states. */
enum Time {
  NOW,
  /** Past operators. */
  PAST,
  /** Primes. */
  STEP,
  ANY;

  boolean allows(Time needed) {
    return this == ANY || needed == NOW || needed == this;
  }
}
