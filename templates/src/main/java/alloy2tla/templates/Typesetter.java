package alloy2tla.templates;

import static alloy2tla.templates.Doc.group;
import static alloy2tla.templates.Doc.indentedLine;
import static alloy2tla.templates.Doc.line;
import static alloy2tla.templates.Doc.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Lays out one definition: brackets from precedence, aligned lists where a line is too long, and a
 * spelling for each bound name that shadows nothing.
 */
final class Typesetter implements Tla.Visitor<Doc> {
  private static final int ATOMIC = 17;
  private static final int LONGEST_HANGING_HEAD = 16;

  private final Set<String> globals;
  private final Set<String> spellings = new HashSet<>();
  private final Map<Tla.Local, String> locals = new HashMap<>();

  Typesetter(Set<String> globals) {
    this.globals = globals;
  }

  String definition(TlaModule.Definition definition) {
    List<String> parameters = definition.parameters().stream().map(this::bind).toList();
    String head =
        definition.name() + (parameters.isEmpty() ? "" : "(" + String.join(", ", parameters) + ")");
    Tla body = definition.body();
    boolean isJunction = body.is(Operator.AND) || body.is(Operator.OR);
    Doc doc =
        isJunction && !body.parts().stream().allMatch(Typesetter::isShort)
            ? junction((Tla.Operation) body).tall()
            : body.accept(this);
    String below = group(text(head + " =="), indentedLine(), doc).render();
    if (!isJunction || head.length() > LONGEST_HANGING_HEAD) {
      return below;
    }
    String beside = group(text(head + " == "), doc).render();
    return beside.lines().count() < below.lines().count()
            && beside.lines().allMatch(line -> line.length() <= Doc.LINE_WIDTH)
        ? beside
        : below;
  }

  String assumption(Tla formula) {
    return group(text("ASSUME"), indentedLine(), formula.accept(this)).render();
  }

  @Override
  public Doc name(Tla.Name node) {
    return node.isLeaf() ? text(node.text()) : list(node.text() + "(", node.arguments(), ")");
  }

  @Override
  public Doc local(Tla.Local node) {
    return text(Objects.requireNonNull(locals.get(node), () -> node + " is not bound"));
  }

  @Override
  public Doc word(Tla.Word node) {
    return text(node.text());
  }

  @Override
  public Doc number(Tla.Int node) {
    return text(Integer.toString(node.value()));
  }

  @Override
  public Doc operation(Tla.Operation node) {
    Operator operator = node.operator();
    List<Tla> operands = node.operands();
    return switch (operator.form) {
      case JUNCTION -> junction(node);
      case INFIX -> infix(operator, operands);
      case PREFIX ->
          group(
              text(operator.symbol),
              operand(operands.get(0), operator == Operator.NOT ? 15 : operator.high));
      case POSTFIX -> group(operand(operands.get(0), 15), text(operator.symbol));
      case INDEX -> group(operand(operands.get(0), 15), list("[", operands.subList(1, 2), "]"));
      case LIST ->
          list(
              operator.symbol.substring(0, operator.symbol.indexOf(' ')),
              operands,
              operator.symbol.substring(operator.symbol.indexOf(' ') + 1));
      case ARROW ->
          group(
              text("["),
              operand(operands.get(0), 0),
              text(" ->"),
              indentedLine(),
              operand(operands.get(1), 0),
              text("]"));
      case ANGLE -> group(list("<<", operands.subList(0, 1), ">>_"), operands.get(1).accept(this));
      // SANY takes "[x \in" for the start of a function.
      case BOX ->
          group(
              text("[]["), operand(operands.get(0), 15), text("]_"), operands.get(1).accept(this));
      case FAIRNESS ->
          group(
              text(operator.symbol),
              operands.get(0).accept(this),
              list("(", operands.subList(1, 2), ")"));
      case IF ->
          group(
              text("IF "),
              operand(operands.get(0), 0),
              line(),
              text("THEN "),
              operands.get(1).accept(this),
              line(),
              text("ELSE "),
              operands.get(2).accept(this));
      case EXCEPT -> except(operands);
      case FIELD -> group(operand(operands.get(0), 15), text("."), operands.get(1).accept(this));
      case RECORDS -> records(operands);
      case UPDATE ->
          group(
              text("["),
              operand(operands.get(0), 0),
              text(" EXCEPT !."),
              operands.get(1).accept(this),
              text(" = "),
              operands.get(2).accept(this),
              text("]"));
    };
  }

  @Override
  public Doc binding(Tla.Binding node) {
    List<Doc> sets = node.ranges().stream().map(range -> operand(range.set(), 5)).toList();

    List<String> names = new ArrayList<>();
    List<Doc> parts = new ArrayList<>();
    for (int i = 0; i < sets.size(); i++) {
      List<Tla.Local> pattern = node.ranges().get(i).names();

      List<String> spelled = pattern.stream().map(this::bind).toList();
      names.addAll(spelled);
      if (i > 0) {
        parts.addAll(List.of(text(","), line()));
      }
      parts.add(
          text(
              (spelled.size() == 1 ? spelled.get(0) : "<<" + String.join(", ", spelled) + ">>")
                  + " \\in "));
      parts.add(sets.get(i));
    }
    Doc ranges = group(parts);
    Doc body = node.binder() == Tla.Binder.MAP ? operand(node.body(), 5) : node.body().accept(this);
    node.ranges().forEach(range -> range.names().forEach(locals::remove));
    names.forEach(spellings::remove);

    return switch (node.binder()) {
      case FOR_ALL -> group(text("\\A "), ranges, text(" :"), indentedLine(), body);
      case EXISTS -> group(text("\\E "), ranges, text(" :"), indentedLine(), body);
      case CHOOSE -> group(text("CHOOSE "), ranges, text(" :"), indentedLine(), body);
      case FILTER -> group(text("{"), ranges, text(" :"), indentedLine(), body, text("}"));
      case MAP -> group(text("{"), body, text(" :"), indentedLine(), ranges, text("}"));
      case FUNCTION -> group(text("["), ranges, text(" |->"), indentedLine(), body, text("]"));
      case LAMBDA -> group(text("LAMBDA " + names.get(0) + " :"), indentedLine(), body);
      case LET ->
          group(text("LET " + names.get(0) + " == "), sets.get(0), line(), text("IN "), body);
    };
  }

  private String bind(Tla.Local local) {
    String base = Identifiers.legal(local.hint());
    String name = base;
    for (int i = 2; globals.contains(name) || !spellings.add(name); i++) {
      name = base + i;
    }
    locals.put(local, name);
    return name;
  }

  /** On one line an infix chain; on several, a list whose bullets do the work of brackets. */
  private Doc.Group junction(Tla.Operation node) {
    String symbol = node.operator().symbol + " ";
    List<Doc> parts = new ArrayList<>();
    for (Tla operand : node.operands()) {
      parts.addAll(
          parts.isEmpty() ? List.of(Doc.ifBroken(symbol, "")) : List.of(line(), text(symbol)));
      Doc doc = operand.accept(this);
      parts.addAll(
          precedence(operand) > node.operator().high
              ? List.of(doc)
              : List.of(Doc.ifBroken("", "("), doc, Doc.ifBroken("", ")")));
    }
    boolean tall = node.operands().stream().anyMatch(Typesetter::deservesALine);
    return tall ? group(parts).tall() : group(parts);
  }

  /** Whether an operand is a name, or the steps of a specification. */
  private static boolean isShort(Tla operand) {
    return operand.isLeaf() || operand.is(Operator.EVERY_STEP);
  }

  private static boolean deservesALine(Tla operand) {
    return operand instanceof Tla.Binding
        || operand.is(Operator.UNCHANGED)
        || (Logic.isComparison(operand)
            && operand.parts().get(0).is(Operator.PRIME)
            && operand.is(Operator.EQUAL));
  }

  private Doc infix(Operator operator, List<Tla> operands) {
    boolean tight = operator == Operator.INTERVAL || operator == Operator.POWER;
    List<Doc> parts = new ArrayList<>(List.of(leftOperand(operands.get(0), operator)));
    for (Tla operand : operands.subList(1, operands.size())) {
      parts.add(text(tight ? operator.symbol : " " + operator.symbol));
      parts.add(tight ? text("") : operand.isLeaf() ? text(" ") : indentedLine());
      // "-2..-1" does not lex as it reads.
      boolean sign =
          operator.high >= Operator.INTERVAL.high
              && operand instanceof Tla.Int number
              && number.value() < 0;
      parts.add(operand(operand, sign ? ATOMIC : operator.high));
    }
    return group(parts);
  }

  /** An operator that follows a bulleted list would be read as part of its last item. */
  private Doc leftOperand(Tla operand, Operator operator) {
    Doc doc = operand(operand, Math.max(operator.high, Operator.IFF.high));
    boolean bare = precedence(operand) == Operator.AND.low && operator.high < Operator.AND.low;
    return bare ? group(Doc.ifBroken("(", ""), doc, Doc.ifBroken(")", "")) : doc;
  }

  private Doc except(List<Tla> operands) {
    List<Doc> parts =
        new ArrayList<>(List.of(text("["), operand(operands.get(0), 0), text(" EXCEPT")));
    for (int i = 1; i < operands.size(); i += 2) {
      parts.add(indentedLine());
      parts.add(
          group(
              list("![", operands.subList(i, i + 1), "] ="),
              indentedLine(),
              operands.get(i + 1).accept(this)));
      parts.add(text(i + 2 < operands.size() ? "," : "]"));
    }
    return group(parts);
  }

  private Doc records(List<Tla> operands) {
    List<Doc> parts = new ArrayList<>();
    for (int i = 0; i < operands.size(); i += 2) {
      Doc field = group(operands.get(i).accept(this), text(" : "), operand(operands.get(i + 1), 0));
      if (i > 0) {
        parts.addAll(List.of(text(","), new Doc.Fill(field.width())));
      }
      parts.add(field);
    }
    return group(text("["), group(parts), text("]"));
  }

  private Doc list(String open, List<Tla> items, String close) {
    List<Doc> parts = new ArrayList<>();
    for (Tla item : items) {
      Doc doc = item.accept(this);
      if (!parts.isEmpty()) {
        parts.addAll(List.of(text(","), new Doc.Fill(doc.width())));
      }
      parts.add(doc);
    }
    return group(text(open), group(parts), text(close));
  }

  /** An expression, in brackets unless it binds more tightly than a precedence. */
  private Doc operand(Tla operand, int above) {
    Doc doc = operand.accept(this);
    return precedence(operand) > above ? doc : group(text("("), doc, text(")"));
  }

  private static int precedence(Tla node) {
    if (node instanceof Tla.Binding binding) {
      return switch (binding.binder()) {
        case FILTER, MAP, FUNCTION -> ATOMIC;
        case FOR_ALL, EXISTS, CHOOSE, LET, LAMBDA -> 0;
      };
    }
    if (node instanceof Tla.Int number && number.value() < 0) {
      return Operator.INTERVAL.high + 1;
    }
    return node instanceof Tla.Operation operation ? operation.operator().low : ATOMIC;
  }
}
