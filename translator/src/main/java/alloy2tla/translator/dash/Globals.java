package alloy2tla.translator.dash;

import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.dash.property.Snapshots;
import alloy2tla.translator.dash.property.Vocabulary;
import alloy2tla.translator.dash.read.Preamble;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Typed;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the Alloy paragraphs of a Dash+ model see besides Alloy's names. That grows as the model is
 * loaded: a function that the chart calls sees its variables, and a property the whole vocabulary.
 */
final class Globals implements Environment {
  /** What old scopes give a size, which means nothing now. */
  private static final Set<String> IDLE =
      Set.of("EventLabel", "StateLabel", "TransitionLabel", "PathNode");

  private final Preamble preamble;
  private Environment names = Environment.EMPTY;
  private Function<String, Optional<Typed>> signatures = name -> Optional.empty();

  Globals(Preamble preamble) {
    this.preamble = preamble;
  }

  void see(Environment newNames, Resolver resolver) {
    names = newNames;
    signatures = resolver::sig;
  }

  @Override
  public List<Typed> meanings(Expr expr, Site site) {
    return names.meanings(expr, site);
  }

  @Override
  public Stream<String> names() {
    return names.names();
  }

  @Override
  public boolean isIdleInScope(String name) {
    return IDLE.contains(name) && signatures.apply(name).isEmpty();
  }

  @Override
  public Optional<Relation> scoped(String name) {
    if (signatures.apply(name).isPresent()) {
      return Optional.empty();
    }
    if (Vocabulary.countsSnapshots(name)) {
      return Optional.of(Snapshots.ALL);
    }
    return preamble
        .indexSignatureOf(name)
        .flatMap(signatures)
        .map(index -> (Relation) index.term());
  }
}
