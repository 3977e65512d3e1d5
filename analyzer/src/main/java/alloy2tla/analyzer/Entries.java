package alloy2tla.analyzer;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.View;
import alloy2tla.translator.eval.Observation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that the XML of an observation lists. A witness becomes a skolem, and so does a view that is
 * no signature or field. An atom of no signature, such as a Dash+ state, goes into one more.
 */
final class Entries {
  private static final String OTHERS = "alloy2tla/Other";

  private final Problem problem;
  private final Observation observation;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** The atoms that each signature ever holds, parents first. */
  private final Map<String, Set<Atom>> members = new LinkedHashMap<>();

  private Entries(Problem problem, Observation observation) {
    this.problem = problem;
    this.observation = observation;
    problem.views().stream()
        .filter(view -> view.kind() == View.Kind.SIGNATURE)
        .forEach(view -> members.put(view.name(), Set.copyOf(observation.atomsEver(view.name()))));
  }

  /** The entries for the views and witnesses, besides those that the Analyzer declares. */
  static List<Entry> of(
      Problem problem,
      Observation observation,
      Map<String, Tuples> witnesses,
      List<Entry> declared) {
    Entries all = new Entries(problem, observation);
    all.addBuiltins();
    declared.forEach(all::add);
    problem.views().stream()
        .filter(view -> observation.value(view.name(), 0).isPresent())
        .filter(view -> !all.entries.containsKey(view.name()))
        .forEach(view -> all.add(all.entry(view)));
    witnesses.forEach(all::addWitness);
    all.addStrays();
    return List.copyOf(all.entries.values());
  }

  private void add(Entry entry) {
    entries.put(entry.name(), entry);
  }

  /** The evaluator knows only the strings that are listed, whether or not a relation has them. */
  private void addBuiltins() {
    List<String> builtin = List.of("builtin");
    List<Atom> strings =
        problem.universe().pools().stream()
            .filter(pool -> pool.kind() == Pool.Kind.STRINGS)
            .flatMap(pool -> pool.atoms().stream())
            .toList();
    addConstant("seq/Int", "Int", builtin, List.of());
    addConstant("Int", Entry.UNIV, builtin, List.of());
    addConstant(Entry.UNIV, "", builtin, List.of());
    addConstant("String", Entry.UNIV, builtin, strings);
  }

  private void addConstant(String name, String parent, List<String> flags, List<Atom> atoms) {
    Tuples value = Tuples.ofAtoms(atoms);
    add(new Entry(Entry.Kind.SIG, name, name, parent, flags, List.of(), unused -> value));
  }

  private Entry entry(View view) {
    String name = view.name();
    List<String> flags = view.variable() ? List.of("var") : List.of();
    Tuples none = Tuples.empty(view.value().arity());
    IntFunction<Tuples> value = state -> observation.value(name, state).orElse(none);
    String label = name.contains("/") ? name : Labels.MAIN + name;
    if (view.kind() == View.Kind.SIGNATURE) {
      String parent = view.parent().isEmpty() ? Entry.UNIV : view.parent();
      return new Entry(Entry.Kind.SIG, name, label, parent, flags, List.of(), value);
    }
    if (view.kind() == View.Kind.SUBSET) {
      return new Entry(Entry.Kind.SIG, name, label, "", flags, types(value), value);
    }
    int dot = name.lastIndexOf('.');
    String owner = name.substring(0, Math.max(0, dot));
    return view.kind() == View.Kind.FIELD && entries.containsKey(owner)
        ? new Entry(
            Entry.Kind.FIELD, name, name.substring(dot + 1), owner, flags, types(value), value)
        : skolem(name, "$" + name, Lists.prepend(InstanceWriter.VIEW, flags), value);
  }

  /** The Analyzer calls the {@code x} of {@code run p} {@code $p_x}, if the command has a name. */
  private void addWitness(String name, Tuples value) {
    String command = problem.heading().label();
    String label = "$" + (command.contains("$") ? "" : command + "_") + name;
    add(skolem(label, label, List.of(), unused -> value));
  }

  private Entry skolem(String name, String label, List<String> flags, IntFunction<Tuples> value) {
    return new Entry(Entry.Kind.SKOLEM, name, label, "", flags, types(value), value);
  }

  private List<List<String>> types(IntFunction<Tuples> value) {
    return List.of(
        IntStream.range(0, value.apply(0).arity())
            .mapToObj(
                column ->
                    type(ever(value).map(tuple -> tuple.get(column)).collect(Collectors.toSet())))
            .toList());
  }

  /** The top-level signature that holds some atoms, so that the visualiser can project over it. */
  private String type(Set<Atom> atoms) {
    if (atoms.isEmpty()) {
      return Entry.UNIV;
    }
    if (atoms.stream().allMatch(atom -> atom.kind() == Atom.Kind.INTEGER)) {
      return "Int";
    }
    return members.entrySet().stream()
        .filter(sig -> sig.getValue().containsAll(atoms))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Entry.UNIV);
  }

  private void addStrays() {
    Set<Atom> strays = new LinkedHashSet<>();
    entries.values().forEach(entry -> ever(entry.value()).forEach(strays::addAll));
    strays.removeIf(atom -> atom.kind() != Atom.Kind.NAMED);
    entries.values().stream()
        .filter(Entry::housesAtoms)
        .flatMap(sig -> ever(sig.value()))
        .forEach(tuple -> strays.remove(tuple.get(0)));
    if (!strays.isEmpty()) {
      addConstant(OTHERS, Entry.UNIV, List.of(), new ArrayList<>(strays));
    }
  }

  private Stream<List<Atom>> ever(IntFunction<Tuples> value) {
    return IntStream.range(0, observation.length()).mapToObj(value).flatMap(Tuples::stream);
  }
}
