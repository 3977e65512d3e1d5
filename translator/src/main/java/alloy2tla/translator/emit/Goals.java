package alloy2tla.translator.emit;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.emit.names.Definitions;
import alloy2tla.translator.emit.relation.Loop;
import alloy2tla.translator.emit.term.Calls;
import alloy2tla.translator.emit.term.Compiler;
import alloy2tla.translator.emit.term.Emission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes the definitions that say what TLC is to look for, and how to read its answer. */
final class Goals {
  private final Emission emission;
  private final Definitions definitions;
  private final Heading heading;
  private final UnaryOperator<Tla> anchored;

  final List<String> invariants = new ArrayList<>();
  final List<String> properties = new ArrayList<>();
  final List<String> labels = new ArrayList<>();
  final List<Emitted.Condition> fairness = new ArrayList<>();

  /** Takes a way to make a constant formula mention a variable. */
  Goals(Emission emission, Heading heading, UnaryOperator<Tla> anchored) {
    this.emission = emission;
    this.definitions = emission.definitions;
    this.heading = heading;
    this.anchored = anchored;
  }

  /** The sentence that says how to read TLC's answer. */
  String solution() {
    String name =
        definitions.freshName(
            heading.kind() == Heading.Kind.CHECK ? "NoCounterexample" : "NoInstance");
    invariants.add(define(name, Logic.FALSE, "Every initial state breaks this."));
    return "If TLC finds "
        + name
        + " violated, its state is "
        + found()
        + ". If it finds no initial state, there is none.";
  }

  String violation(Constraint invariant) {
    Tla formula = emission.compiler().formula(invariant.formula());
    String name = assertionName();
    invariants.add(
        define(
            name,
            formula,
            Calls.comment(Headers.command(heading), invariant.span().or(heading.span()))));
    return reading(name, false);
  }

  /**
   * A temporal property.
   *
   * @param asserted whether it has the command's assertion, or only says that there is no trace
   */
  String property(Tla formula, boolean asserted, boolean lasso) {
    String name = asserted ? assertionName() : definitions.freshName("NoTrace");
    definitions.add(name, formula, Calls.comment(Headers.command(heading), heading.span()));
    properties.add(name);
    return reading(name, lasso);
  }

  /** The property that no trace is infinite and fair. Each step changes {@code all}. */
  String noTrace(List<Objective.Fairness> conditions, Tla all) {
    List<Tla> fair = new ArrayList<>(List.of(often(Logic.TRUE, all)));
    for (Objective.Fairness condition : conditions) {
      Compiler.Draw draw = emission.compiler().draw(condition.indices());
      Tla trigger =
          Logic.and(
              draw.loop().clauses().stream()
                  .filter(Loop.Clause::isGuard)
                  .map(Loop.Clause::operand)
                  .toList());
      trigger = Logic.and(trigger, draw.inner().formula(condition.trigger()));
      Tla response = draw.inner().formula(condition.response());
      Tla premise = Logic.isTruth(trigger) ? trigger : often(trigger, all);
      Tla conclusion = Logic.isTruth(response) ? response : often(response, all);
      Tla each =
          premise.equals(Logic.TRUE) && conclusion.equals(Logic.FALSE)
              ? often(Logic.FALSE, all)
              : Logic.implies(premise, conclusion);
      fair.add(draw.loop().withGuards(guard -> Logic.TRUE).forAll(each));
    }
    String name = definitions.freshName("NoTrace");
    definitions.add(
        name,
        Operator.NOT.of(Logic.and(fair)),
        Calls.comment(Headers.command(heading), heading.span())
            + ": no behaviour goes on for ever and meets every condition.");
    properties.add(name);
    return reading(name, true);
  }

  String fairnessLabels(List<Objective.Fairness> conditions) {
    for (Objective.Fairness condition : conditions) {
      String comment = Calls.comment("", condition.span());
      fairness.add(
          new Emitted.Condition(
              label("Trigger", condition.indices(), condition.trigger(), comment),
              label("Response", condition.indices(), condition.response(), comment)));
    }
    return "A lasso that meets each Response whose Trigger it meets is " + found() + ".";
  }

  String graph(List<Objective.Label> wanted) {
    wanted.forEach(
        each ->
            labels.add(label("at_" + each.name(), each.indices(), each.formula(), each.name())));
    return wanted.isEmpty()
        ? "If TLC reports a deadlock, its trace leads to a state with no successor."
        : "The last definitions label the states and steps of the state graph.";
  }

  Stream<String> roots() {
    return Stream.of(
            invariants,
            properties,
            labels,
            fairness.stream().flatMap(each -> Stream.of(each.trigger(), each.response())).toList())
        .flatMap(List::stream);
  }

  /**
   * TLC refuses a constant where the .cfg wants a formula, so one is made to mention a variable.
   */
  static Tla anchored(Tla body, Tla variable, Definitions definitions) {
    if (definitions.level(body) != Definitions.Level.CONSTANT) {
      return body;
    }
    Tla mention = Operator.EQUAL.of(variable, variable);
    if (Logic.isTruth(body)) {
      return body.equals(Logic.TRUE) ? mention : Operator.AND.of(body, mention);
    }
    return Operator.IF.of(mention, body, body);
  }

  /**
   * A state formula for use under a temporal operator. SANY takes any product for a constant, and
   * TLC would evaluate it with no state, so such a formula is equated with a truth about a
   * variable.
   */
  static Tla ofState(Tla formula, UnaryOperator<Tla> anchored, Definitions definitions) {
    Set<String> names = new HashSet<>();
    formula.collectNames(names);
    boolean multiplies =
        Stream.concat(
                Stream.of(formula),
                definitions.usedBy(names).stream().map(TlaModule.Definition::body))
            .anyMatch(body -> body.has(part -> part.is(Operator.TIMES)));
    return multiplies ? Operator.EQUAL.of(formula, anchored.apply(Logic.TRUE)) : formula;
  }

  private String assertionName() {
    String wanted =
        heading.kind() == Heading.Kind.CHECK ? heading.label() : "Not_" + heading.label();
    return definitions.freshName(wanted.isEmpty() ? "Invariant" : wanted);
  }

  private String reading(String name, boolean lasso) {
    return "If TLC finds "
        + name
        + " violated, its "
        + (lasso ? "lasso is " : "trace starts ")
        + found()
        + (lasso ? ". Give it one worker." : ".");
  }

  private String found() {
    return heading.kind() == Heading.Kind.CHECK ? "a counterexample" : "an instance";
  }

  private String label(String wanted, List<Binding> indices, Term formula, String comment) {
    Compiler.Draw draw = emission.compiler().draw(indices);
    Tla holds = draw.inner().formula(formula);
    return define(
        definitions.freshName(wanted),
        indices.isEmpty() ? holds : draw.loop().where(holds).turns(),
        comment);
  }

  private String define(String name, Tla body, String comment) {
    definitions.add(name, anchored.apply(emission.finish(body)), comment);
    return name;
  }

  /** TLC misjudges a constant under a temporal operator, so all but state formulas go on steps. */
  private Tla often(Tla formula, Tla all) {
    return Operator.INFINITELY_OFTEN.of(
        definitions.level(formula) == Definitions.Level.STATE
            ? ofState(formula, anchored, definitions)
            : Operator.ANGLE.of(formula, all));
  }
}
