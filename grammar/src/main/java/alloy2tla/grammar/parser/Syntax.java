package alloy2tla.grammar.parser;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.ScopeDecl;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Parses sources. Each method returns a whole tree or throws {@link InvalidModelException}. */
public final class Syntax {
  private final Source source;
  private final Reporter reporter;
  private final ModelParser parser;

  private Syntax(Source source, Dialect dialect, Diagnostics diagnostics) {
    diagnostics.register(source);
    this.source = source;
    this.reporter = new Reporter(source.name(), diagnostics);
    String code = Markdown.code(source, reporter);
    ModelLexer lexer =
        new ModelLexer(
            CharStreams.fromString(dialect.isDash() ? OlderDash.withoutEscapes(code) : code));
    List<Token> tokens = TokenRewriter.rewrite(lexer, dialect, reporter);
    parser = new ModelParser(new CommonTokenStream(new ListTokenSource(tokens)));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.addParseListener(new NestingLimit(reporter));
    parser.setErrorHandler(new SyntaxErrors(reporter));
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
    return new DashBuilder(syntax.reporter).file(source, syntax.parser.dashFile());
  }

  public static DynAlloyFile dynAlloy(Source source, Diagnostics diagnostics) {
    Syntax syntax = new Syntax(source, Dialect.DYNALLOY, diagnostics);
    return new DynAlloyBuilder(syntax.reporter).file(source, syntax.parser.dynAlloyFile());
  }

  /** What follows {@code for} in a command. */
  public static ScopeDecl scope(Source source, Diagnostics diagnostics) {
    Syntax syntax = new Syntax(source, Dialect.ALLOY, diagnostics);
    return new ParagraphBuilder(syntax.reporter).scope(syntax.parser.scopeText().scope());
  }

  /** A lone expression or formula. */
  public static Expr expression(Source source, Diagnostics diagnostics) {
    Syntax syntax = new Syntax(source, Dialect.ALLOY, diagnostics);
    return new ExpressionBuilder(syntax.reporter)
        .sequence(syntax.parser.expressionText().sequence());
  }

  private AlloyFile alloyFile() {
    return new ParagraphBuilder(reporter).file(source, parser.alloyFile().paragraph());
  }
}
