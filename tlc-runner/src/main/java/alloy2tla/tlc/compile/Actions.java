package alloy2tla.tlc.compile;

import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Memory;
import alloy2tla.tlc.staged.Staged;
import alloy2tla.tlc.staged.StateLayout;
import alloy2tla.tlc.staged.Uncompilable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;

/**
 * Compiles an initial predicate or an action as TLC runs it: from left to right, with {@code x' =
 * e} and {@code x' \in S} giving a variable its value on first sight. The code outputs once for
 * each state that it has made.
 */
final class Actions {
  private static final int MOST_RECURSIONS = 16;

  private final Variables variables;
  private final StateLayout layout;
  private final Expressions expressions;

  /** Those being compiled, each by its definition and what follows it, which a tail call shares. */
  private final Map<List<Object>, Recursion> recursions = new HashMap<>();

  Actions(Variables variables, Expressions expressions) {
    this.variables = variables;
    this.layout = variables.layout();
    this.expressions = expressions;
  }

  Code compile(ExprOrOpArgNode action) {
    return run(
        action,
        Scope.TOP,
        () -> {
          Uncompilable.unless(
              variables.allAssigned(), "a step that leaves a variable without a value");
          return Code.output(Code.ZERO);
        });
  }

  /** Code that goes on with the rest once for each way to meet a formula. */
  private Code run(ExprOrOpArgNode node, Scope scope, Supplier<Code> rest) {
    Code test;
    try {
      test = expressions.formula(node, scope);
    } catch (Variables.Unassigned assigns) {
      return assigning(node, scope, rest instanceof Shared ? rest : new Shared(rest));
    }
    return test.is(0) ? test : Code.when(test, rest.get());
  }

  private Code assigning(ExprOrOpArgNode node, Scope scope, Supplier<Code> rest) {
    if (node instanceof OpApplNode call
        && call.getOperator() instanceof OpDefNode definition
        && definition.getInRecursive()) {
      return recursive(definition, call, scope, rest);
    }
    Optional<Names.Body> body = expressions.names().unfold(node, scope);
    if (body.isPresent()) {
      return Code.block(body.get().setUp(), run(body.get().node(), body.get().scope(), rest));
    }
    String operator = Expressions.builtIn(node);
    List<ExprOrOpArgNode> operands =
        node instanceof OpApplNode use ? List.of(use.getArgs()) : List.of();
    return switch (operator) {
      case "$ConjList", "\\land" -> inTurn(operands, scope, rest);
      case "$DisjList", "\\lor" ->
          Code.block(operands.stream().map(each -> run(each, scope, rest)).toList());
      case "$BoundedExists" ->
          expressions.any(
              Range.of((OpApplNode) node),
              scope,
              scope,
              inner -> Code.block(run(operands.get(0), inner, rest), Code.ZERO));
      case "$IfThenElse" ->
          Code.choose(
              expressions.formula(operands.get(0), scope),
              run(operands.get(1), scope, rest),
              run(operands.get(2), scope, rest));
      case "=>" ->
          Code.choose(
              expressions.formula(operands.get(0), scope),
              run(operands.get(1), scope, rest),
              rest.get());
      case "=" -> assign(operands.get(0), scope, expressions.value(operands.get(1), scope), rest);
      case "\\in" ->
          expressions
              .set(operands.get(1), scope)
              .each(each -> assign(operands.get(0), scope, each, rest));
      case "UNCHANGED" ->
          keep(
              expressions.variablesOf(operands.get(0), scope).orElseThrow(() -> unknown(node)),
              rest);
      default -> throw unknown(node);
    };
  }

  /** The arguments are passed by value, as our recursive actions prime no parameter. */
  private Code recursive(OpDefNode definition, OpApplNode call, Scope scope, Supplier<Code> rest) {
    List<Staged> arguments =
        Arrays.stream(call.getArgs()).map(each -> expressions.value(each, scope)).toList();
    List<Object> key = List.of(definition, rest);
    boolean outermost = !recursions.containsKey(key);
    Uncompilable.unless(
        recursions.size() < MOST_RECURSIONS, "the recursive operator " + definition.getName());
    Recursion recursion =
        recursions.computeIfAbsent(
            key, any -> new Recursion(layout.stage(), definition, arguments));
    try {
      return recursion.call(
          arguments, variables.assigned(), inner -> run(definition.getBody(), inner, rest));
    } finally {
      if (outermost) {
        recursions.remove(key);
      }
    }
  }

  private Code inTurn(List<ExprOrOpArgNode> conjuncts, Scope scope, Supplier<Code> rest) {
    if (conjuncts.size() <= 1) {
      return conjuncts.isEmpty() ? rest.get() : run(conjuncts.get(0), scope, rest);
    }
    return run(
        conjuncts.get(0), scope, () -> inTurn(conjuncts.subList(1, conjuncts.size()), scope, rest));
  }

  private Code assign(ExprOrOpArgNode target, Scope scope, Staged value, Supplier<Code> rest) {
    boolean primed = Expressions.builtIn(target).equals("'");
    if (!((primed ? ((OpApplNode) target).getArgs()[0] : target) instanceof OpApplNode use
        && use.getOperator().getKind() == ASTConstants.VariableDeclKind
        && variables.isNew(primed || scope.primed()))) {
      throw unknown(target);
    }
    StateLayout.Slot slot = layout.slot(use.getOperator().getName().toString());
    return Code.block(
        slot.layout().write(layout.stage(), slot.place(Memory.NEXT), value),
        variables.after(List.of(slot.name()), rest));
  }

  private Code keep(List<String> kept, Supplier<Code> rest) {
    Map<Boolean, List<String>> known =
        kept.stream().collect(Collectors.partitioningBy(variables.assigned()::contains));
    return Code.when(
        layout.kept(known.getOrDefault(true, List.of())),
        Code.block(layout.keep(known.getOrDefault(false, List.of())), variables.after(kept, rest)));
  }

  /** The same code for all the branches that have given the same variables their values. */
  private final class Shared implements Supplier<Code> {
    private final Map<Set<String>, Code> known = new HashMap<>();
    private final Supplier<Code> rest;

    Shared(Supplier<Code> rest) {
      this.rest = rest;
    }

    @Override
    public Code get() {
      return known.computeIfAbsent(variables.assigned(), any -> rest.get());
    }
  }

  private static Uncompilable unknown(ExprOrOpArgNode node) {
    return new Uncompilable("the action at " + node.getLocation());
  }
}
