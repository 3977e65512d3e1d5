package alloy2tla.translator.emit.rewrite;

import alloy2tla.templates.Library;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.emit.names.Definitions;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Marks the loops that read the configuration but no state, so that a run works each out once for a
 * configuration. {@code Remembered(<<f>>, <<x>>, e)} is {@code e}, with the promise that its value
 * depends on nothing but the static variable {@code f} and the value {@code x}.
 */
public final class Remembering {
  private static final Set<String> LOOPS =
      Stream.of(
              Library.REACH,
              Library.IMAGE,
              Library.PREIMAGE,
              Library.JOIN,
              Library.CLOSURE,
              Library.SUBSETS,
              Library.SUM)
          .map(Library::text)
          .collect(Collectors.toUnmodifiableSet());

  private final Definitions definitions;
  private final List<Tla> statics;
  private final Map<String, Boolean> looping = new HashMap<>();

  public Remembering(Definitions definitions, List<Tla> statics) {
    this.definitions = definitions;
    this.statics = statics;
  }

  /**
   * Rewrites the definitions that some names lead to. A static one stays as it is and its calls are
   * marked, since {@code Init} may use the same text to choose the configuration.
   */
  public void markFrom(Collection<String> roots) {
    for (TlaModule.Definition each : definitions.usedBy(new HashSet<>(roots))) {
      if (roots.contains(each.name()) || !definitions.isRigid(each.body())) {
        definitions.replace(each.withBody(mark(each.body())));
      }
    }
  }

  private Tla mark(Tla node) {
    if (node instanceof Tla.Name call && isLoop(call) && !LOOPS.contains(call.text())) {
      // The arguments may read the state, since their values are the key.
      Tla callee = new Tla.Name(call.text());
      if (isStatic(callee)) {
        return remembered(callee, call.map(this::mark).parts(), call);
      }
    }
    if (isListed(node) && definitions.isRigid(node) && node.has(this::isLoop) && isStatic(node)) {
      Set<Tla> free = new LinkedHashSet<>();
      collectFree(node, Set.of(), free);
      return remembered(node, List.copyOf(free), node);
    }
    return node.map(this::mark);
  }

  private Tla remembered(Tla reader, List<Tla> arguments, Tla value) {
    Set<String> read = reached(reader);
    return Library.REMEMBERED.of(
        Operator.TUPLE.of(
            statics.stream().filter(each -> read.contains(((Tla.Name) each).text())).toList()),
        Operator.TUPLE.of(arguments),
        value);
  }

  /** Whether an expression is one that is worth keeping whole, and that TLC works out at once. */
  private static boolean isListed(Tla node) {
    if (node instanceof Tla.Binding binding) {
      return binding.binder() != Tla.Binder.LAMBDA && binding.binder() != Tla.Binder.LET;
    }
    return node.is(Operator.UNION)
        || (node instanceof Tla.Name name && !name.text().equals(Library.FUNCTIONS.text()));
  }

  private boolean isLoop(Tla node) {
    if (!(node instanceof Tla.Name name)) {
      return node instanceof Tla.Binding && isListed(node);
    }
    // TLC works out a constant definition once by itself.
    if (name.isLeaf() && definitions.level(name) == Definitions.Level.CONSTANT) {
      return false;
    }
    // Until it is known, a recursive call counts as a loop.
    if (looping.putIfAbsent(name.text(), true) == null) {
      looping.put(
          name.text(),
          definitions
              .find(name.text())
              .map(definition -> definition.body().has(this::isLoop))
              .orElse(LOOPS.contains(name.text())));
    }
    return looping.getOrDefault(name.text(), false);
  }

  /** Looks at each name on the way, since a recursive definition's level may be too low. */
  private boolean isStatic(Tla node) {
    return definitions.isRigid(node)
        && !node.has(Sets.OLD_VALUE::equals)
        && reached(node).stream().map(Tla.Name::new).allMatch(definitions::isRigid);
  }

  private Set<String> reached(Tla node) {
    Set<String> names = new HashSet<>();
    node.collectNames(names);
    definitions.usedBy(names);
    return names;
  }

  private static void collectFree(Tla node, Set<Tla.Local> bound, Set<Tla> free) {
    if (node instanceof Tla.Binding binding) {
      Set<Tla.Local> inner = new HashSet<>(bound);
      for (Tla.Range range : binding.ranges()) {
        collectFree(range.set(), bound, free);
        inner.addAll(range.names());
      }
      collectFree(binding.body(), inner, free);
    } else if (node instanceof Tla.Local name && !bound.contains(name)) {
      free.add(name);
    } else {
      node.parts().forEach(part -> collectFree(part, bound, free));
    }
  }
}
