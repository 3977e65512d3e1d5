package alloy2tla.lsp;

import alloy2tla.grammar.Buffers;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SymbolKind;

/** The declarations of one file as a tree, read from its syntax alone. */
final class Outline {
  private final Text text;

  private Outline(Text text) {
    this.text = text;
  }

  static List<DocumentSymbol> of(Analysis analysis) {
    Text text = analysis.text();
    try {
      return ordered(new Outline(text).file(new Diagnostics(Buffers.NONE, Optional.of(analysis))));
    } catch (InvalidModelException pastRepair) {
      return List.of();
    }
  }

  private Stream<DocumentSymbol> file(Diagnostics diagnostics) {
    Source source = text.source();
    return switch (source.extension()) {
      case "dsh" -> {
        DashFile file = Syntax.dash(source, diagnostics);
        yield Stream.concat(paragraphs(file.alloy()), state(file.root()));
      }
      case "dals" -> dynAlloy(Syntax.dynAlloy(source, diagnostics));
      case "ver" -> paragraphs(Syntax.properties(source, diagnostics));
      default -> paragraphs(Syntax.alloy(source, diagnostics));
    };
  }

  private Stream<DocumentSymbol> dynAlloy(DynAlloyFile file) {
    return Stream.of(
            paragraphs(file.alloy()),
            file.actions().stream()
                .flatMap(each -> entry(each.name(), "action", SymbolKind.Method, each.span())),
            file.programs().stream()
                .flatMap(each -> entry(each.name(), "program", SymbolKind.Method, each.span())),
            file.assertions().stream()
                .flatMap(each -> entry(each.name(), "assert", SymbolKind.Boolean, each.span())))
        .flatMap(Function.identity());
  }

  private Stream<DocumentSymbol> state(DashFile.State state) {
    Stream<DocumentSymbol> items =
        Stream.of(
                state.states().stream().flatMap(this::state),
                leaves(
                    state.events().stream().map(DashFile.Event::name), "event", SymbolKind.Event),
                leaves(
                    state.variables().stream().map(DashFile.StateVariable::name),
                    "variable",
                    SymbolKind.Field),
                leaves(
                    state.buffers().stream().map(DashFile.Buffer::name),
                    "buffer",
                    SymbolKind.Field),
                state.conditions().stream()
                    .flatMap(
                        each ->
                            labelled(
                                each.name().map(Expr.Name::text).orElse(""),
                                each.kind().name().toLowerCase(Locale.ROOT),
                                SymbolKind.Boolean,
                                each.span())),
                state.transitions().stream()
                    .flatMap(each -> entry(each.name(), "trans", SymbolKind.Method, each.span())))
            .flatMap(Function.identity());
    return entry(
        state.name(),
        state.concurrent() ? "conc" : "state",
        SymbolKind.Struct,
        state.span(),
        items);
  }

  private Stream<DocumentSymbol> paragraphs(AlloyFile file) {
    return Stream.of(
            file.all(Paragraph.Sigs.class).stream().flatMap(this::sigs),
            file.all(Paragraph.Enumeration.class).stream()
                .flatMap(
                    each ->
                        entry(
                            each.name(),
                            "enum",
                            SymbolKind.Enum,
                            each.span(),
                            leaves(each.members().stream(), "", SymbolKind.EnumMember))),
            file.all(Paragraph.Function.class).stream()
                .flatMap(
                    each ->
                        entry(
                            each.name(),
                            each.result().isEmpty() ? "pred" : "fun",
                            SymbolKind.Function,
                            each.span())),
            file.all(Paragraph.Macro.class).stream()
                .flatMap(each -> entry(each.name(), "let", SymbolKind.Function, each.span())),
            file.all(Paragraph.Fact.class).stream()
                .flatMap(each -> labelled(each.name(), "fact", SymbolKind.Boolean, each.span())),
            file.all(Paragraph.Assertion.class).stream()
                .flatMap(each -> labelled(each.name(), "assert", SymbolKind.Boolean, each.span())),
            file.all(Paragraph.Command.class).stream()
                .flatMap(
                    each ->
                        labelled(
                            each.label().isEmpty()
                                ? each.target().map(Expr.Name::text).orElse("")
                                : each.label(),
                            each.isCheck() ? "check" : "run",
                            SymbolKind.Operator,
                            each.span())))
        .flatMap(Function.identity());
  }

  private Stream<DocumentSymbol> sigs(Paragraph.Sigs sigs) {
    return sigs.names().stream()
        .flatMap(
            name ->
                entry(
                    name,
                    "sig",
                    SymbolKind.Class,
                    sigs.span(),
                    leaves(
                        sigs.fields().stream().flatMap(decl -> decl.names().stream()),
                        "field",
                        SymbolKind.Field)));
  }

  private Stream<DocumentSymbol> leaves(Stream<Expr.Name> names, String word, SymbolKind kind) {
    return names.flatMap(name -> entry(name, word, kind, name.span()));
  }

  /** What may have no name, and then goes by its first word. */
  private Stream<DocumentSymbol> labelled(String label, String word, SymbolKind kind, Span span) {
    Span start = new Span(span.file(), span.line(), span.column(), span.line(), span.column());
    return entry(
        new Expr.Name(label.isBlank() ? word : label, start),
        label.isBlank() ? "" : word,
        kind,
        span);
  }

  private Stream<DocumentSymbol> entry(Expr.Name name, String word, SymbolKind kind, Span span) {
    return entry(name, word, kind, span, Stream.empty());
  }

  private Stream<DocumentSymbol> entry(
      Expr.Name name, String word, SymbolKind kind, Span span, Stream<DocumentSymbol> children) {
    return span.isKnown()
        ? Stream.of(
            new DocumentSymbol(
                name.text(),
                kind,
                text.range(span),
                text.range(name.span()),
                word,
                ordered(children)))
        : Stream.empty();
  }

  private static List<DocumentSymbol> ordered(Stream<DocumentSymbol> symbols) {
    return symbols
        .sorted(
            Comparator.comparing(
                each -> each.getSelectionRange().getStart(),
                Comparator.comparingInt(Position::getLine)
                    .thenComparingInt(Position::getCharacter)))
        .toList();
  }
}
