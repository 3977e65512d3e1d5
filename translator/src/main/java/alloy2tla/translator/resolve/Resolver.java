package alloy2tla.translator.resolve;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.ScopeDecl;
import alloy2tla.translator.core.Term;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Resolves the names and types of a model and the modules that it opens. Every method throws {@link
 * InvalidModelException} if what it resolves is at fault.
 */
@SuppressWarnings("DoNotCallSuggester")
public final class Resolver {
  private Resolver() {}

  /**
   * Loads the modules and declares the signatures and fields. The rest is resolved on demand.
   *
   * @param libraries the folders to search for modules, after the model's own
   * @param globals what the main file's paragraphs see besides Alloy's names; it is not asked
   *     before this method returns
   */
  public static Resolver of(
      AlloyFile file, List<Path> libraries, Environment globals, Diagnostics diagnostics) {
    throw pending();
  }

  /** The whole model, with its facts and commands. */
  public Model model() {
    throw pending();
  }

  /** The signature that a name means in the main file, as a {@link Relation} and its type. */
  public Optional<Typed> sig(String name) {
    throw pending();
  }

  /** A place in the main file where no variable is bound, to resolve expressions in. */
  public Environment.Site site(Environment environment) {
    throw pending();
  }

  /** The right side of a declaration. A bare unary bound means {@code one}. */
  public TypedBound bound(Expr expr, Environment environment) {
    throw pending();
  }

  public Scope scope(ScopeDecl scope) {
    throw pending();
  }

  /** The text of {@code --scope}. */
  public Scope scope(String text) {
    throw pending();
  }

  /** A formula or expression, as if it stood in the main file. An integer comes as a set. */
  public Term expression(String text) {
    throw pending();
  }

  private static IllegalStateException pending() {
    return new IllegalStateException("the resolver has not landed");
  }
}
