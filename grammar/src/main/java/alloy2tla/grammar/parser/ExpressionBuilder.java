package alloy2tla.grammar.parser;

import alloy2tla.grammar.Interrupts;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of expressions and declarations into syntax trees. */
final class ExpressionBuilder extends ModelParserBaseVisitor<Expr> {
  static final Set<String> BUILT_IN =
      Set.of("this", "univ", "none", "iden", "Int", "String", "int", "sum", "disj");
  private static final Map<String, Operator> OPERATORS = operators();

  /** What an editor gets in place of an expression that cannot be built. */
  private static final Expr MISSING = new Expr.Name(Recovery.FILLER, Span.NONE);

  private final Reporter reporter;
  private int open;

  ExpressionBuilder(Reporter reporter) {
    this.reporter = reporter;
  }

  Expr block(ModelParser.BlockContext block) {
    Expr.Junction lines = lines(block);
    return lines.operands().size() == 1 ? lines.operands().get(0) : lines;
  }

  Expr.Junction lines(ModelParser.BlockContext block) {
    return new Expr.Junction(
        Operator.AND, block.sequence().stream().map(this::sequence).toList(), reporter.span(block));
  }

  Expr sequence(ModelParser.SequenceContext sequence) {
    return shallow(() -> sequenced(sequence));
  }

  Expr expr(ModelParser.ExprContext expr) {
    return shallow(() -> grouped(expr));
  }

  /**
   * Builds an expression, and measures it if it is outermost: a flat chain can make a deep tree.
   */
  private Expr shallow(Supplier<Expr> build) {
    open++;
    Expr expr;
    try {
      expr = build.get();
    } catch (InvalidModelException failure) {
      reporter.diagnostics().tolerate(failure);
      expr = MISSING;
    } finally {
      open--;
    }
    if (open == 0) {
      NestingLimit.check(expr, reporter);
    }
    return expr;
  }

  private Expr sequenced(ModelParser.SequenceContext sequence) {
    List<ModelParser.ExprContext> parts = sequence.expr();
    Expr rest = expr(parts.get(parts.size() - 1));
    for (int i = parts.size() - 2; i >= 0; i--) {
      rest = binary(Operator.SEQUENCE, expr(parts.get(i)), rest);
    }
    return rest;
  }

  private Expr grouped(ModelParser.ExprContext expr) {
    Chain chain = new Chain(reporter, reporter.span(expr));
    for (int i = 0; i < expr.getChildCount(); i += 2) {
      if (i > 0) {
        chain.add(link((ModelParser.InfixContext) expr.getChild(i - 1)));
      }
      addOperand((ModelParser.OperandContext) expr.getChild(i), chain);
    }
    return chain.group();
  }

  List<Expr> arguments(ModelParser.@Nullable ArgumentsContext arguments) {
    return arguments == null
        ? List.of()
        : arguments.sequence().stream().map(this::sequence).toList();
  }

  List<Decl> parameters(ModelParser.@Nullable ParametersContext parameters) {
    return parameters == null ? List.of() : decls(parameters.declarations().declaration());
  }

  List<Decl> decls(List<ModelParser.DeclarationContext> decls) {
    return decls.stream().map(this::decl).toList();
  }

  Expr.Name name(Token token) {
    return new Expr.Name(token.getText(), reporter.span(token));
  }

  Expr.Name name(TerminalNode node) {
    return name(node.getSymbol());
  }

  /** A name at the place that declares it. */
  Expr.Name declared(TerminalNode node) {
    Expr.Name name = name(node);
    if (BUILT_IN.contains(name.text())) {
      reporter.refuse(name.span(), "expected a name, but `" + name.text() + "` is a reserved word");
    }
    if (name.text().contains("/")) {
      reporter.refuse(name.span(), "a declared name cannot hold a `/`");
      return new Expr.Name(Recovery.FILLER, name.span());
    }
    return name;
  }

  List<Expr.Name> declared(ModelParser.@Nullable NamesContext names) {
    return names == null ? List.of() : names.NAME().stream().map(this::declared).toList();
  }

  int number(Token token) {
    String digits = token.getText().replace("_", "");
    int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 10;
    try {
      return Integer.parseInt(radix == 10 ? digits : digits.substring(2), radix);
    } catch (NumberFormatException e) {
      throw reporter.error(token, "expected a number of at most " + Integer.MAX_VALUE);
    }
  }

  static String unquoted(String literal) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < literal.length() - 1; i++) {
      char next = literal.charAt(i);
      if (next == '\\') {
        next = literal.charAt(++i) == 'n' ? '\n' : literal.charAt(i);
      }
      text.append(next);
    }
    return text.toString();
  }

  @Override
  public Expr visitName(ModelParser.NameContext name) {
    return name.AT() == null
        ? name(name.NAME())
        : new Expr.WholeField(name.NAME().getText(), reporter.span(name));
  }

  @Override
  public Expr visitNumber(ModelParser.NumberContext number) {
    int value = number(number.NUMBER().getSymbol());
    return new Expr.Numeral(number.SIGN() == null ? value : -value, reporter.span(number));
  }

  @Override
  public Expr visitString(ModelParser.StringContext string) {
    return new Expr.Text(unquoted(string.getText()), reporter.span(string));
  }

  @Override
  public Expr visitGroup(ModelParser.GroupContext group) {
    return sequence(group.sequence());
  }

  @Override
  public Expr visitNested(ModelParser.NestedContext nested) {
    return block(nested.block());
  }

  @Override
  public Expr visitComprehension(ModelParser.ComprehensionContext set) {
    Span span = reporter.span(set);
    Expr body =
        set.sequence() != null
            ? sequence(set.sequence())
            : set.block() != null
                ? block(set.block())
                : new Expr.Junction(Operator.AND, List.of(), span);
    return new Expr.Quantified(
        Expr.Quantified.Kind.COMPREHENSION, decls(set.declaration()), body, span);
  }

  private Decl decl(ModelParser.DeclarationContext decl) {
    Set<Decl.Modifier> modifiers = new HashSet<>();
    for (Token word : decl.modifiers) {
      modifiers.add(
          switch (word.getType()) {
            case ModelLexer.VAR -> Decl.Modifier.VAR;
            case ModelLexer.PRIVATE -> Decl.Modifier.PRIVATE;
            default -> Decl.Modifier.DISJOINT_NAMES;
          });
    }
    if (decl.apart != null) {
      modifiers.add(Decl.Modifier.DISJOINT_VALUES);
    }
    if (decl.EQUALS() != null) {
      modifiers.add(Decl.Modifier.DEFINED);
    }
    return new Decl(declared(decl.names()), modifiers, expr(decl.expr()), reporter.span(decl));
  }

  private void addOperand(ModelParser.OperandContext operand, Chain chain) {
    Interrupts.check();
    for (ModelParser.PrefixContext prefix : operand.prefix()) {
      chain.add(prefix(prefix.getStart()));
    }
    if (operand.primary() != null) {
      addPrimary(operand.primary().accept(this), operand.suffix(), chain);
    } else if (operand.block() != null) {
      chain.add(new Chain.Operand(bind(operand.binder(), block(operand.block()))));
      operand.PRIME().forEach(prime -> chain.add(prime(reporter.span(prime.getSymbol()))));
    } else {
      chain.add(new Chain.Prefix(Chain.BINDER, body -> bind(operand.binder(), body)));
      addOperand(operand.operand(), chain);
    }
  }

  private Chain.Prefix prefix(Token word) {
    Span span = reporter.span(word);
    if (word.getType() == ModelLexer.BRANCHING) {
      return new Chain.Prefix(
          Operator.NOT.precedence(),
          body -> new Expr.Apply(name(word), List.of(body), Chain.across(span, body.span())));
    }
    Operator op = operator(word);
    return new Chain.Prefix(
        op.precedence(), body -> new Expr.Unary(op, body, Chain.across(span, body.span())));
  }

  private void addPrimary(Expr primary, List<ModelParser.SuffixContext> suffixes, Chain chain) {
    Expr operand = primary;
    for (ModelParser.SuffixContext suffix : suffixes) {
      Span end = reporter.span(suffix);
      List<Expr> arguments = arguments(suffix.arguments());
      if (suffix.member != null) {
        if (suffix != suffixes.get(0) || !(primary instanceof Expr.Name path)) {
          throw reporter.error(
              suffix.member,
              "expected the form `State[arguments]/name`, with all the arguments in one list");
        }
        operand =
            new Expr.Member(
                path.text(), arguments, suffix.member.getText(), Chain.across(path.span(), end));
      } else if (suffix.PRIME() != null) {
        chain.add(prime(end));
      } else {
        chain.add(
            new Chain.Suffix(
                Operator.JOIN.precedence(),
                left -> new Expr.Apply(left, arguments, Chain.across(left.span(), end))));
      }
    }
    chain.add(new Chain.Operand(operand));
  }

  private static Chain.Suffix prime(Span end) {
    return new Chain.Suffix(
        Operator.PRIME.precedence(),
        left -> new Expr.Unary(Operator.PRIME, left, Chain.across(left.span(), end)));
  }

  private Expr bind(ModelParser.BinderContext binder, Expr body) {
    Span span = Chain.across(reporter.span(binder), body.span());
    if (binder.QUANTIFIER() != null) {
      Expr.Quantified.Kind kind =
          Expr.Quantified.Kind.valueOf(binder.QUANTIFIER().getText().toUpperCase(Locale.ROOT));
      return new Expr.Quantified(kind, decls(binder.declaration()), body, span);
    }
    List<ModelParser.LetBindingContext> bindings = binder.letBinding();
    Expr rest = body;
    for (int i = bindings.size() - 1; i >= 0; i--) {
      rest =
          new Expr.Let(
              declared(bindings.get(i).NAME()), sequence(bindings.get(i).sequence()), rest, span);
    }
    return rest;
  }

  private Chain.Link link(ModelParser.InfixContext infix) {
    if (infix.op.getType() == ModelLexer.ELSE) {
      return new Chain.Else(reporter.span(infix));
    }
    Operator op = operator(infix.op);
    if (op == Operator.PRODUCT) {
      return new Chain.Infix(
          op,
          (left, right) ->
              new Expr.Arrow(
                  left,
                  multiplicity(infix.left),
                  multiplicity(infix.right),
                  right,
                  Chain.across(left.span(), right.span())));
    }
    if (infix.NEGATION() == null) {
      return new Chain.Infix(op, (left, right) -> binary(op, left, right));
    }
    return new Chain.Infix(
        op,
        (left, right) ->
            op == Operator.IN
                ? binary(Operator.NOT_IN, left, right)
                : new Expr.Unary(
                    Operator.NOT,
                    binary(op, left, right),
                    Chain.across(left.span(), right.span())));
  }

  private static Expr binary(Operator op, Expr left, Expr right) {
    return new Expr.Binary(op, left, right, Chain.across(left.span(), right.span()));
  }

  private static Operator multiplicity(@Nullable Token word) {
    return word == null ? Operator.SET : operator(word);
  }

  private static Operator operator(Token token) {
    return Objects.requireNonNull(OPERATORS.get(token.getText()));
  }

  private static Map<String, Operator> operators() {
    Map<String, Operator> spellings =
        new HashMap<>(
            Map.of(
                "||",
                Operator.OR,
                "&&",
                Operator.AND,
                "!",
                Operator.NOT,
                "<=>",
                Operator.IFF,
                "=>",
                Operator.IMPLIES,
                "<=",
                Operator.AT_MOST,
                "::",
                Operator.JOIN,
                "int",
                Operator.SUM));
    for (Operator op : Operator.values()) {
      spellings.put(op.symbol(), op);
    }
    return Map.copyOf(spellings);
  }
}
