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
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of Alloy's paragraphs into syntax trees. */
final class ParagraphBuilder extends ModelParserBaseVisitor<Paragraph> {
  private final Reporter reporter;
  private final ExpressionBuilder expressions;

  ParagraphBuilder(Reporter reporter) {
    this.reporter = reporter;
    this.expressions = new ExpressionBuilder(reporter);
  }

  AlloyFile file(Source source, List<ModelParser.ParagraphContext> paragraphs) {
    return new AlloyFile(
        source, paragraphs.stream().map(each -> each.getChild(0).accept(this)).toList());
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
        label(assertion.label), expressions.lines(assertion.block()), reporter.span(assertion));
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
        scope(command.scope()),
        number(command.expect),
        reporter.span(command));
  }

  private ScopeDecl.Entry entry(ModelParser.ScopeEntryContext entry) {
    int low = expressions.number(entry.low);
    boolean isRange = entry.DOTS() != null || entry.increment != null;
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
