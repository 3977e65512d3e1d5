package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;

/** Random small scopes, in every form that a command can give. */
record Scopes(Vocabulary vocabulary, Choices choices) {
  /** The text after {@code for}. */
  String scope() {
    boolean temporal = vocabulary.temporal();
    boolean wide = vocabulary.names().stream().anyMatch(name -> name.type().size() > 2);
    List<Integer> sizes = wide || temporal ? List.of(1, 2, 2, 2, 2) : List.of(1, 2, 2, 3, 3);
    boolean bare = choices.oneIn(4);
    List<String> parts = new ArrayList<>();
    for (Sig sig : vocabulary.sigs()) {
      boolean top = sig.kind() == Sig.Kind.TOP;
      boolean scopable = top || (sig.kind() == Sig.Kind.CHILD && !sig.name().variable());
      if ((bare && top) || sig.isExact() || (scopable && choices.oneIn(5))) {
        boolean exact = sig.isExact() || (vocabulary.rigid().contains(sig) && choices.oneIn(2));
        int size =
            sig.hasMultiplicity()
                ? 1
                : choices.oneIn(20) ? 0 : choices.among(top ? sizes : List.of(1, 1, 2));
        parts.add(
            (exact ? choices.word("exactly ", "exactly ", size + "..") : "")
                + size
                + " "
                + sig.name().text());
      }
    }
    parts.addAll(builtIns());
    if (temporal) {
      parts.add(choices.word("4", "3", "4", "2..4", "1..3", "exactly 3") + " steps");
    }
    String list = String.join(", ", parts);
    return bare ? list : choices.among(sizes) + (list.isEmpty() ? "" : " but " + list);
  }

  private List<String> builtIns() {
    List<String> parts = new ArrayList<>();
    boolean stored = vocabulary.uses(Vocabulary.INT);
    int width = choices.among(stored ? List.of(2, 3) : List.of(2, 3, 3, 4));
    if (width != 4 || choices.oneIn(2)) {
      parts.add(width + choices.word(" Int", " int"));
    }
    if (stored && width == 3 && !choices.oneIn(4)) {
      parts.add(choices.among(List.of(2, 2, 1, 0, vocabulary.temporal() ? 2 : 3)) + " seq");
    }
    if (vocabulary.uses(Vocabulary.STRING) && choices.oneIn(3)) {
      parts.add("exactly " + choices.word("2", "3") + " String");
    }
    return parts;
  }
}
