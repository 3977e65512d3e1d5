package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a random model has declared so far, as text and as names and operations to use. */
final class Vocabulary {
  static final String INT = "Int";
  static final String STRING = "String";

  private final Choices choices;
  private final boolean temporal;
  private final boolean noOverflow;
  private final List<String> opens = new ArrayList<>();
  private final List<Sig> sigs = new ArrayList<>();
  private final List<String> paragraphs = new ArrayList<>();
  private final List<String> roots = new ArrayList<>();
  private final List<Name> names = new ArrayList<>();
  private final List<Operation> operations = new ArrayList<>();

  Vocabulary(Choices choices, boolean temporal, boolean noOverflow) {
    this.choices = choices;
    this.temporal = temporal;
    this.noOverflow = noOverflow;
  }

  Choices choices() {
    return choices;
  }

  boolean temporal() {
    return temporal;
  }

  List<Sig> sigs() {
    return List.copyOf(sigs);
  }

  /** The top-level signatures and enums. */
  List<String> roots() {
    return List.copyOf(roots);
  }

  List<Name> names() {
    return List.copyOf(names);
  }

  /** The phrases about the present state that the declarations so far allow. */
  Phrases phrases() {
    return new Phrases(choices, roots(), names(), List.copyOf(operations), Time.NOW, noOverflow);
  }

  /** Whether some relation has a column of this type. */
  boolean uses(String column) {
    return names.stream().anyMatch(name -> name.type().size() > 1 && name.type().contains(column));
  }

  /**
   * The signatures that may be exact or ordered. The Analyzer mistreats an exact one with a var
   * child, and an ordered subset.
   */
  List<Sig> rigid() {
    List<Sig> hierarchy = sigs.stream().filter(sig -> sig.kind() != Sig.Kind.SUBSET).toList();
    return hierarchy.stream()
        .filter(
            sig ->
                hierarchy.stream()
                    .noneMatch(kin -> kin.root().equals(sig.root()) && kin.name().variable()))
        .toList();
  }

  void open(String module) {
    opens.add("open " + module);
  }

  void addRoot(String root) {
    roots.add(root);
  }

  void add(Sig sig) {
    sigs.add(sig);
    add(sig.name());
  }

  void add(Name name) {
    names.add(name);
  }

  void add(List<Operation> more) {
    operations.addAll(more);
  }

  void write(String paragraph) {
    paragraphs.add(paragraph);
  }

  String text() {
    return Stream.of(opens.stream(), sigs.stream().map(Sig::text), paragraphs.stream())
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
