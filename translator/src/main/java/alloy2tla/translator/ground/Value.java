package alloy2tla.translator.ground;

/** What a term stands for once the atoms are put in: its value in terms of the cells. */
sealed interface Value permits Value.Holds, Value.Boxed, Table, Amount {
  /** The value of a formula. */
  record Holds(int condition) implements Value {}

  /** The set of one number's atom. Most are read as numbers again, and never need a table. */
  record Boxed(Amount number) implements Value {}
}
