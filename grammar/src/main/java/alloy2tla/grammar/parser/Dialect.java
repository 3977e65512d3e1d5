package alloy2tla.grammar.parser;

/** Which words are reserved, and which old spellings pass. */
enum Dialect {
  ALLOY,
  /** Alloy in which a declared name may end in primes, as it could before Alloy 6. */
  PROPERTIES,
  DASH,
  DYNALLOY;

  /** Whether the spellings of older Dash pass. */
  boolean isDash() {
    return this == DASH || this == PROPERTIES;
  }

  /** Whether a token type is one of this dialect's, rather than a name here. */
  boolean reserves(int type) {
    if (type >= ModelLexer.BUF && type <= ModelLexer.WHEN) {
      return this == DASH || (this == DYNALLOY && type == ModelLexer.DO);
    }
    return this == DYNALLOY || type < ModelLexer.ACTION || type > ModelLexer.WHILE;
  }
}
