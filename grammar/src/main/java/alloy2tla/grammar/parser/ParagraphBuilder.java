package alloy2tla.grammar.parser;

import alloy2tla.grammar.Source;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.grammar.syntax.ScopeDecl;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of Alloy's paragraphs into syntax trees. */
final class ParagraphBuilder extends ModelParserBaseVisitor<Paragraph> {
  private static final Set<String> SETTINGS = Set.of("steps", "seq", "int", "Int");

  private final Reporter reporter;
  private final ExpressionBuilder expressions;

  ParagraphBuilder(Reporter reporter) {
    this.reporter = reporter;
    this.expressions = new ExpressionBuilder(reporter);
  }

  AlloyFile file(Source source, List<ModelParser.ParagraphContext> paragraphs) {
    return new AlloyFile(
        source,
        paragraphs.stream()
            .flatMap(
                each ->
                    reporter.diagnostics().attempt(() -> paragraphs(each)).orElseGet(Stream::empty))
            .toList());
  }

  private Stream<Paragraph> paragraphs(ModelParser.ParagraphContext paragraph) {
    return paragraph.commands() == null
        ? Stream.of(paragraph.getChild(0).accept(this))
        : chain(paragraph.commands().command());
  }

  /**
   * Commands chained by {@code =>}. In the Analyzer each extends the instance of the one before,
   * and a {@code run} that fails to do so changes no verdict.
   */
  private Stream<Paragraph> chain(List<ModelParser.CommandContext> commands) {
    List<Paragraph> kept = new ArrayList<>(List.of(visitCommand(commands.get(0))));
    for (ModelParser.CommandContext command : commands.subList(1, commands.size())) {
      boolean isCheck = command.kind.getType() == ModelLexer.CHECK;
      reporter.readOtherwise(
          reporter.span(command),
          isCheck
              ? "the Analyzer makes one command of a chain, and we check this by itself"
              : "the Analyzer tries to extend the instance with this `run`, which we leave out: remove the `=>` to run it by itself");
      if (isCheck) {
        kept.add(visitCommand(command));
      }
    }
    return kept.stream();
  }

  ScopeDecl scope(ModelParser.@Nullable ScopeContext scope) {
    if (scope == null) {
      return ScopeDecl.NONE;
    }
    List<ScopeDecl.Entry> entries =
        scope.scopeEntries() == null
            ? List.of()
            : scope.scopeEntries().scopeEntry().stream().map(this::entry).toList();
    return new ScopeDecl(
        Reporter.text(scope), number(scope.overall), entries, reporter.span(scope));
  }

  @Override
  public Paragraph visitHeader(ModelParser.HeaderContext header) {
    return new Paragraph.Header(
        expressions.name(header.NAME()),
        header.moduleParameter().stream()
            .map(
                each ->
                    new Paragraph.Header.Parameter(
                        expressions.declared(each.NAME()), each.EXACTLY() != null))
            .toList(),
        reporter.span(header));
  }

  @Override
  public Paragraph visitOpening(ModelParser.OpeningContext open) {
    return new Paragraph.Open(
        open.path.getText(),
        open.names() == null ? List.of() : names(open.names().NAME()),
        Optional.ofNullable(open.alias).map(Token::getText),
        open.PRIVATE() != null,
        reporter.span(open));
  }

  @Override
  public Paragraph visitSig(ModelParser.SigContext sig) {
    Set<Paragraph.Sigs.Qualifier> qualifiers = new HashSet<>();
    for (ModelParser.QualifierContext word : sig.qualifier()) {
      if (!qualifiers.add(
          Paragraph.Sigs.Qualifier.valueOf(word.getText().toUpperCase(Locale.ROOT)))) {
        throw reporter.error(word.start, "`" + word.getText() + "` is written twice");
      }
    }
    ModelParser.ParentsContext parents = sig.parents();
    Paragraph.Sigs.Link link =
        parents == null
            ? Paragraph.Sigs.Link.NONE
            : switch (parents.kind.getType()) {
              case ModelLexer.EXTENDS -> Paragraph.Sigs.Link.EXTENDS;
              case ModelLexer.IN -> Paragraph.Sigs.Link.IN;
              default -> Paragraph.Sigs.Link.EQUALS;
            };
    return new Paragraph.Sigs(
        expressions.declared(sig.names()),
        qualifiers,
        link,
        parents == null ? List.of() : names(parents.NAME()),
        expressions.decls(sig.declarations().declaration()),
        Optional.ofNullable(sig.block()).map(expressions::lines),
        reporter.span(sig));
  }

  @Override
  public Paragraph visitEnumeration(ModelParser.EnumerationContext list) {
    return new Paragraph.Enumeration(
        expressions.declared(list.NAME()),
        expressions.declared(list.names()),
        list.PRIVATE() != null,
        reporter.span(list));
  }

  @Override
  public Paragraph visitFact(ModelParser.FactContext fact) {
    return new Paragraph.Fact(
        label(fact.label), expressions.lines(fact.block()), reporter.span(fact));
  }

  @Override
  public Paragraph visitAssertion(ModelParser.AssertionContext assertion) {
    return new Paragraph.Assertion(
        label(assertion.label),
        reporter.span(assertion.label == null ? assertion.getStart() : assertion.label),
        expressions.lines(assertion.block()),
        reporter.span(assertion));
  }

  @Override
  public Paragraph visitFunction(ModelParser.FunctionContext function) {
    List<TerminalNode> names = function.functionName().NAME();
    List<Decl> parameters = new ArrayList<>();
    if (names.size() > 1) {
      Expr.Name receiver = expressions.name(names.get(0));
      parameters.add(
          new Decl(
              List.of(new Expr.Name("this", receiver.span())),
              Set.of(),
              receiver,
              receiver.span()));
    }
    parameters.addAll(expressions.parameters(function.parameters()));
    return new Paragraph.Function(
        expressions.declared(names.get(names.size() - 1)),
        parameters,
        Optional.ofNullable(function.result).map(expressions::expr),
        expressions.lines(function.block()),
        function.PRIVATE() != null,
        reporter.span(function));
  }

  @Override
  public Paragraph visitMacro(ModelParser.MacroContext macro) {
    Expr body =
        macro.block() != null
            ? expressions.block(macro.block())
            : expressions.sequence(macro.sequence());
    return new Paragraph.Macro(
        expressions.declared(macro.NAME()),
        expressions.declared(macro.names()),
        body,
        macro.PRIVATE() != null,
        reporter.span(macro));
  }

  @Override
  public Paragraph visitCommand(ModelParser.CommandContext command) {
    List<Expr.Name> names = new ArrayList<>(names(command.NAME()));
    Optional<Expr> body = Optional.ofNullable(command.block()).map(expressions::lines);
    Optional<Expr.Name> target =
        body.isPresent() ? Optional.empty() : Optional.of(names.remove(names.size() - 1));
    String label =
        command.LABEL() != null
            ? command.LABEL().getText()
            : names.isEmpty() ? "" : names.get(0).text();
    return new Paragraph.Command(
        command.kind.getType() == ModelLexer.CHECK,
        label,
        target,
        body,
        settled(command),
        command.SIGN() == null ? number(command.expect) : OptionalInt.empty(),
        reporter.span(command));
  }

  /**
   * A command's scope with one size for each signature. Where a size grows, as in {@code 2..4 A},
   * the first decides a {@code run} in the Analyzer, and a {@code check} goes on to the last.
   */
  private ScopeDecl settled(ModelParser.CommandContext command) {
    ScopeDecl scope = scope(command.scope());
    String text = scope.text();
    List<ScopeDecl.Entry> entries = new ArrayList<>(scope.entries());
    for (int i = 0; i < entries.size(); i++) {
      ScopeDecl.Entry entry = entries.get(i);
      int high = entry.high().orElse(Integer.MAX_VALUE);
      if (high <= entry.low() || SETTINGS.contains(entry.target().text())) {
        continue;
      }
      ModelParser.ScopeEntryContext written = command.scope().scopeEntries().scopeEntry(i);
      int size =
          command.kind.getType() == ModelLexer.CHECK && entry.high().isPresent()
              ? high - (high - entry.low()) % Math.max(1, number(written.increment).orElse(1))
              : entry.low();
      String plain = (entry.exact() ? "exactly " : "") + size + " " + entry.target().text();
      reporter.readOtherwise(
          entry.span(),
          "the Analyzer grows this scope step by step, and we read it as `"
              + plain
              + "`: `--scope-up-to` tries each size");
      text = text.replace(Reporter.text(written), plain);
      entries.set(
          i,
          new ScopeDecl.Entry(
              entry.target(), entry.exact(), size, OptionalInt.of(size), entry.span()));
    }
    return new ScopeDecl(text, scope.overall(), entries, scope.span());
  }

  private ScopeDecl.Entry entry(ModelParser.ScopeEntryContext entry) {
    int low = expressions.number(entry.low);
    boolean isRange = !entry.DOT().isEmpty() || entry.increment != null;
    OptionalInt high = isRange ? number(entry.high) : OptionalInt.of(low);
    return new ScopeDecl.Entry(
        expressions.name(entry.target),
        entry.EXACTLY() != null || (isRange && high.equals(OptionalInt.of(low))),
        low,
        high,
        reporter.span(entry));
  }

  private OptionalInt number(@Nullable Token token) {
    return token == null ? OptionalInt.empty() : OptionalInt.of(expressions.number(token));
  }

  private List<Expr.Name> names(List<TerminalNode> nodes) {
    return nodes.stream().map(expressions::name).toList();
  }

  private static String label(@Nullable Token label) {
    if (label == null) {
      return "";
    }
    return label.getType() == ModelLexer.STRING
        ? ExpressionBuilder.unquoted(label.getText())
        : label.getText();
  }
}
