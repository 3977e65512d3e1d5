package alloy2tla.translator.plan.search;

/** What a term stands for once the atoms are put in: its value in terms of the cells. */
sealed interface Value permits Value.Holds, Table, Amount {
  /** The value of a formula. */
  record Holds(int condition) implements Value {}
}
