package alloy2tla.templates;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The operators that a module may use without defining them. Each comes from a standard module, or
 * is printed from the template of its name at the top of any module that uses it.
 */
public enum Library {
  CARDINALITY("Cardinality", false, "FiniteSets"),
  SEQUENCES("Seq", false, "Sequences"),
  LENGTH("Len", false, "Sequences"),
  HEAD("Head", false, "Sequences"),
  TAIL("Tail", false, "Sequences"),
  APPEND("Append", false, "Sequences"),
  SUBSEQUENCE("SubSeq", false, "Sequences"),
  PERMUTATIONS("Permutations", false, "TLC"),
  /** From a module that only an embedded run has. */
  ORBIT("Orbit", false),
  /** A model value that stands where a {@code lone} relation is empty. */
  NO_ATOM("NoAtom", true),

  ANY_ATOM("AnyAtom", true, "NoAtom"),
  LEAST("Least", true, "NoAtom", "Integers"),
  GREATEST("Greatest", true, "NoAtom", "Integers"),
  REACH("Reach", true),
  IMAGE("Image", true),
  PREIMAGE("Preimage", true),
  JOIN("Join", true, "Integers", "Sequences"),
  CLOSURE("Closure", true, "Reach", "Image"),
  PREFIXES("Prefixes", true),
  SUBSETS("SubsetsOfSize", true, "Integers"),
  FUNCTIONS("FunctionsOf", true),
  BOUNDED_SEQUENCES("BoundedSeq", true, "Integers"),
  TAKE("Take", true, "Integers", "Sequences"),
  REMOVE("RemoveAt", true, "Integers", "Sequences"),
  INSERT("InsertAt", true, "Integers", "Sequences"),
  SUM("SumOver", true, "Integers"),
  QUOTIENT("Quotient", true, "Integers"),
  REMAINDER("Remainder", true, "Quotient", "Integers");

  /** The module that holds the printed operators, where they are kept apart. */
  public static final String MODULE = "Relations";

  private final String text;
  private final boolean printed;
  private final String needs;

  Library(String text, boolean printed, String... needs) {
    this.text = text;
    this.printed = printed;
    this.needs = String.join(" ", needs);
  }

  public String text() {
    return text;
  }

  public Tla of(Tla... arguments) {
    return new Tla.Name(text, List.of(arguments));
  }

  public boolean isPrinted() {
    return printed;
  }

  /** Whether a name is an operator of a standard module, which costs TLC next to nothing. */
  public static boolean isStandard(String name) {
    return Arrays.stream(values())
        .anyMatch(each -> each.text.equals(name) && !each.printed && !each.needs.isEmpty());
  }

  /** Adds the operators and standard modules that the operators among some names need. */
  public static void complete(Set<String> names) {
    Library[] all = values();
    // An operator needs only those above it.
    for (int i = all.length - 1; i >= 0; i--) {
      if (names.contains(all[i].text)) {
        Collections.addAll(names, all[i].needs.split(" "));
      }
    }
  }
}
