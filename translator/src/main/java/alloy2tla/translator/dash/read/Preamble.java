package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.grammar.syntax.Paragraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The Alloy paragraphs that a statechart implies: {@code util/boolean}, the parameter signatures
 * that the model leaves undeclared, and an index signature with its operations for each buffer.
 */
public final class Preamble {
  private final DashFile.State root;
  private final List<DashFile.Buffer> buffers;

  public Preamble(DashFile.State root) {
    this.root = root;
    buffers = bottomUp(root).flatMap(state -> state.buffers().stream()).toList();
  }

  /** The names of the index signatures, in the order of their buffers. */
  public List<String> indexSignatures() {
    return buffers.stream().map(this::indexSignature).toList();
  }

  /** The index signature of the one buffer with a simple name, if there is just one. */
  public Optional<String> indexSignatureOf(String bufferName) {
    List<DashFile.Buffer> named =
        buffers.stream().filter(each -> each.name().text().equals(bufferName)).toList();
    return named.size() == 1 ? Optional.of(indexSignature(named.get(0))) : Optional.empty();
  }

  String indexSignature(DashFile.Buffer buffer) {
    return "bufIdx" + buffers.indexOf(buffer);
  }

  /** The alias of a buffer's operations. */
  String module(DashFile.Buffer buffer) {
    return "buffer" + buffers.indexOf(buffer);
  }

  /** A file with the implied paragraphs added. */
  public AlloyFile complete(AlloyFile file) {
    List<Paragraph> implied = new ArrayList<>();
    if (file.all(Paragraph.Open.class).stream()
        .noneMatch(open -> open.path().equals("util/boolean"))) {
      implied.add(
          new Paragraph.Open(
              "util/boolean", List.of(), Optional.empty(), false, root.name().span()));
    }
    if (bottomUp(root)
        .flatMap(state -> state.variables().stream())
        .anyMatch(variable -> hasSequence(variable.bound()))) {
      implied.add(
          new Paragraph.Open("util/sequniv", List.of(), Optional.of("seq"), false, Span.NONE));
    }
    Set<String> declared = new HashSet<>();
    file.all(Paragraph.Sigs.class)
        .forEach(sigs -> sigs.names().forEach(name -> declared.add(name.text())));
    for (Paragraph.Enumeration enumeration : file.all(Paragraph.Enumeration.class)) {
      declared.add(enumeration.name().text());
      enumeration.members().forEach(member -> declared.add(member.text()));
    }
    declared.addAll(List.of("Int", "Bool"));
    List<Expr.Name> needed = new ArrayList<>();
    bottomUp(root)
        .flatMap(state -> state.parameter().stream())
        .filter(name -> !name.text().contains("/"))
        .forEach(needed::add);
    for (DashFile.Buffer buffer : buffers) {
      Expr.Name index = new Expr.Name(indexSignature(buffer), buffer.name().span());
      needed.add(index);
      implied.add(
          new Paragraph.Open(
              "util/buffer",
              List.of(buffer.element(), index),
              Optional.of(module(buffer)),
              false,
              index.span()));
    }
    needed.stream()
        .filter(name -> declared.add(name.text()))
        .forEach(name -> implied.add(Paragraph.Sigs.plain(name)));
    return file.plus(implied);
  }

  /** The name by which the model knows something of {@code util/boolean}. */
  static String inBoolean(AlloyFile file, String name) {
    return file.all(Paragraph.Open.class).stream()
            .filter(open -> open.path().equals("util/boolean"))
            .findFirst()
            .flatMap(Paragraph.Open::alias)
            .orElse("boolean")
        + "/"
        + name;
  }

  private static boolean hasSequence(Expr bound) {
    return (bound instanceof Expr.Unary unary && unary.op() == Operator.SEQ)
        || bound.children().stream().anyMatch(Preamble::hasSequence);
  }

  private static Stream<DashFile.State> bottomUp(DashFile.State state) {
    return Stream.concat(state.states().stream().flatMap(Preamble::bottomUp), Stream.of(state));
  }
}
