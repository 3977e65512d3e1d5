package alloy2tla.grammar.parser;

import alloy2tla.grammar.Interrupts;
import alloy2tla.grammar.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Refuses what nests so deep that the parser, or a later pass, could run out of stack. */
final class NestingLimit implements ParseTreeListener {
  private final Reporter reporter;
  private int depth;

  NestingLimit(Reporter reporter) {
    this.reporter = reporter;
  }

  static void check(Expr expr, Reporter reporter) {
    List<Expr> level = List.of(expr);
    for (int height = 0; !level.isEmpty(); height++) {
      if (height > Reporter.MOST_NESTING) {
        throw reporter.tooDeep(expr.span());
      }
      List<Expr> below = new ArrayList<>();
      for (Expr each : level) {
        below.addAll(each.children());
      }
      level = below;
    }
  }

  @Override
  public void enterEveryRule(ParserRuleContext rule) {
    Interrupts.check();
    if (nests(rule) && ++depth > Reporter.MOST_NESTING) {
      throw reporter.tooDeep(reporter.span(rule.getStart()));
    }
  }

  @Override
  public void exitEveryRule(ParserRuleContext rule) {
    if (nests(rule)) {
      depth--;
    }
  }

  @Override
  public void visitTerminal(TerminalNode node) {}

  @Override
  public void visitErrorNode(ErrorNode node) {}

  /** Every cycle of the grammar passes through one of these rules. */
  private static boolean nests(ParserRuleContext rule) {
    int index = rule.getRuleIndex();
    return index == ModelParser.RULE_operand
        || index == ModelParser.RULE_state
        || index == ModelParser.RULE_choice;
  }
}
