package alloy2tla.translator.core;

/** What a term denotes. */
public enum Sort {
  FORMULA,
  NUMBER,
  RELATION
}
