package alloy2tla.grammar.parser;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.ScopeDecl;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;

/**
 * Parses sources. Each method returns a whole tree or throws {@link InvalidModelException} with all
 * the syntax errors. An editor gets the tree of the repaired text instead.
 */
public final class Syntax {
  private final Source source;
  private final Reporter reporter;
  private final List<Token> tokens;

  private Syntax(Source source, Dialect dialect, Diagnostics diagnostics) {
    diagnostics.register(source);
    this.source = source;
    this.reporter = new Reporter(source.name(), diagnostics);
    String code = Markdown.code(source, reporter);
    ModelLexer lexer =
        new ModelLexer(
            CharStreams.fromString(dialect.isDash() ? OlderDash.withoutEscapes(code) : code));
    tokens = TokenRewriter.rewrite(lexer, dialect, reporter);
  }

  /** The tokens of any text, with each part of a qualified name by itself. */
  public static List<Word> words(Source source) {
    Reporter reporter = new Reporter(source.name(), new Diagnostics());
    return new ModelLexer(CharStreams.fromString(Markdown.code(source, reporter)))
        .getAllTokens().stream()
            .map(token -> new Word(token.getText(), reporter.span(token)))
            .toList();
  }

  /** The reserved words of the language that a source's extension stands for. */
  public static List<String> keywords(Source source) {
    Dialect dialect =
        switch (source.extension()) {
          case "dsh" -> Dialect.DASH;
          case "dals" -> Dialect.DYNALLOY;
          default -> Dialect.ALLOY;
        };
    Stream<String> tokens =
        IntStream.rangeClosed(ModelLexer.ABSTRACT, ModelLexer.IMPLIES)
            .filter(
                type ->
                    dialect.reserves(type)
                        && type != ModelLexer.ASSIGN
                        && type != ModelLexer.QUESTION)
            .mapToObj(
                type ->
                    Objects.requireNonNullElse(
                        ModelLexer.VOCABULARY.getLiteralName(type),
                        ModelLexer.VOCABULARY.getSymbolicName(type).toLowerCase(Locale.ROOT)))
            .map(word -> word.replace("'", ""));
    return Stream.concat(tokens, ExpressionBuilder.BUILT_IN.stream()).distinct().sorted().toList();
  }

  /** An Alloy model or module, plain or in Markdown. */
  public static AlloyFile alloy(Source source, Diagnostics diagnostics) {
    return new Syntax(source, Dialect.ALLOY, diagnostics).alloyFile();
  }

  /** A property file: Alloy paragraphs, where {@code s'} is an ordinary name if it is declared. */
  public static AlloyFile properties(Source source, Diagnostics diagnostics) {
    return new Syntax(source, Dialect.PROPERTIES, diagnostics).alloyFile();
  }

  public static DashFile dash(Source source, Diagnostics diagnostics) {
    Syntax syntax = new Syntax(source, Dialect.DASH, diagnostics);
    return new DashBuilder(syntax.reporter).file(source, syntax.parse(ModelParser::dashFile));
  }

  public static DynAlloyFile dynAlloy(Source source, Diagnostics diagnostics) {
    Syntax syntax = new Syntax(source, Dialect.DYNALLOY, diagnostics);
    return new DynAlloyBuilder(syntax.reporter)
        .file(source, syntax.parse(ModelParser::dynAlloyFile));
  }

  /** What follows {@code for} in a command. */
  public static ScopeDecl scope(Source source, Diagnostics diagnostics) {
    Syntax syntax = new Syntax(source, Dialect.ALLOY, diagnostics);
    return new ParagraphBuilder(syntax.reporter)
        .scope(syntax.parse(ModelParser::scopeText).scope());
  }

  /** A lone expression or formula. */
  public static Expr expression(Source source, Diagnostics diagnostics) {
    Syntax syntax = new Syntax(source, Dialect.ALLOY, diagnostics);
    return new ExpressionBuilder(syntax.reporter)
        .sequence(syntax.parse(ModelParser::expressionText).sequence());
  }

  private AlloyFile alloyFile() {
    return new ParagraphBuilder(reporter).file(source, parse(ModelParser::alloyFile).paragraph());
  }

  private <T> T parse(Function<ModelParser, T> rule) {
    T tree = new Recovery<>(rule, reporter).parse(tokens);
    reporter.diagnostics().throwIfErrors();
    return tree;
  }
}
