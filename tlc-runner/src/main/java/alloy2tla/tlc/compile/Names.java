package alloy2tla.tlc.compile;

import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.staged.Staged;
import alloy2tla.tlc.staged.Uncompilable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.ITool;
import tlc2.value.impl.Value;

/**
 * Binds parameters and {@code LET} names, and finds what a name stands for. A definition is written
 * out at each use. A costly value is worked out on its first use and then kept, as in TLC.
 */
final class Names {
  private record Use(OpDefNode definition, boolean primed) {}

  /** An expression in its scope, and the code that must run before it to forget kept values. */
  record Body(ExprOrOpArgNode node, Scope scope, Code setUp) {}

  private final ITool tool;
  private final Variables variables;
  private final Expressions expressions;
  private final Map<Use, Staged> definitions = new HashMap<>();

  /** Forgets the values of the definitions without parameters. */
  private final List<Code> routineSetUp = new ArrayList<>();

  Names(ITool tool, Variables variables, Expressions expressions) {
    this.tool = tool;
    this.variables = variables;
    this.expressions = expressions;
  }

  /** What must run at the start of the routine. */
  Code routineSetUp() {
    return Code.block(routineSetUp);
  }

  /** What a {@code LET}, a parameter or a call of one of the module's definitions comes to. */
  Optional<Body> unfold(ExprOrOpArgNode node, Scope scope) {
    if (node instanceof LetInNode let) {
      return Optional.of(let(let, scope));
    }
    if (!(node instanceof OpApplNode call)) {
      return Optional.empty();
    }
    Scope.Binding bound = scope.names().get(call.getOperator());
    if (bound instanceof Scope.Expression argument) {
      return Optional.of(
          new Body(argument.node(), argument.scope().primed(scope.primed()), Code.ZERO));
    }
    if (bound instanceof Scope.Closure closure) {
      return Optional.of(enter(closure, call.getArgs(), scope));
    }
    return bound == null
            && call.getOperator() instanceof OpDefNode definition
            && definition.getBody() != null
            && !Library.has(definition)
        ? Optional.of(enter(new Scope.Closure(definition, Scope.TOP), call.getArgs(), scope))
        : Optional.empty();
  }

  /** The value of a name that needs no unfolding. */
  Optional<Staged> known(OpApplNode use, Scope scope) {
    SymbolNode name = use.getOperator();
    Scope.Binding bound = scope.names().get(name);
    if (bound != null) {
      return bound instanceof Scope.Rigid rigid
          ? Optional.of(rigid.value())
          : bound instanceof Scope.Expression argument
                  && argument.scope().primed() == scope.primed()
              ? argument.value()
              : Optional.empty();
    }
    if (name.getKind() == ASTConstants.VariableDeclKind) {
      return Optional.of(variables.read(name.getName().toString(), scope.primed()));
    }
    if (name.getKind() == ASTConstants.BuiltInKind || name.getArity() > 0) {
      return Optional.empty();
    }
    Optional<Staged> constant =
        tool.lookup(name) instanceof Value value
            ? Constants.of(variables.layout().stage(), value)
            : Optional.empty();
    return constant.or(
        () ->
            Optional.of(name)
                .filter(OpDefNode.class::isInstance)
                .map(each -> definition((OpDefNode) each, scope.primed())));
  }

  private Staged definition(OpDefNode definition, boolean primed) {
    Use use = new Use(definition, primed);
    Staged known = definitions.get(use);
    if (known != null) {
      return known;
    }
    Uncompilable.unless(!Library.has(definition), "the set " + definition.getName());
    int reads = variables.newReads();
    Staged value = expressions.value(definition.getBody(), Scope.TOP.primed(primed));
    List<Code> setUp = new ArrayList<>();
    Staged kept = kept(value, setUp);
    if (variables.newReads() != reads) {
      return value;
    }
    routineSetUp.addAll(setUp);
    definitions.put(use, kept);
    return kept;
  }

  /** An operator that is passed as an argument, for one argument of its own. */
  UnaryOperator<Staged> operator(ExprOrOpArgNode argument, Scope scope) {
    Scope.Closure closure = closure((OpArgNode) argument, scope);
    return value ->
        expressions.value(
            closure.definition().getBody(),
            closure
                .scope()
                .primed(scope.primed())
                .with(closure.definition().getParams()[0], new Scope.Rigid(value)));
  }

  private static Scope.Closure closure(OpArgNode argument, Scope scope) {
    if (scope.names().get(argument.getOp()) instanceof Scope.Closure passed) {
      return passed;
    }
    if (argument.getOp() instanceof OpDefNode definition
        && definition.getBody() != null
        && !Library.has(definition)) {
      return new Scope.Closure(definition, scope);
    }
    throw new Uncompilable("the operator " + argument.getName() + " as an argument");
  }

  private Body let(LetInNode let, Scope outer) {
    List<Code> setUp = new ArrayList<>();
    Scope scope = outer;
    for (OpDefNode each : let.getLets()) {
      scope =
          scope.with(
              each,
              each.getArity() > 0
                  ? new Scope.Closure(each, scope)
                  : argument(each.getBody(), scope, setUp));
    }
    return new Body(let.getBody(), scope, Code.block(setUp));
  }

  private Body enter(Scope.Closure called, ExprOrOpArgNode[] arguments, Scope caller) {
    OpDefNode definition = called.definition();
    if (definition.getInRecursive()) {
      throw new Variables.Unassigned("the recursive operator " + definition.getName());
    }
    List<Code> setUp = new ArrayList<>();
    Scope scope = called.scope().primed(caller.primed());
    for (int i = 0; i < arguments.length; i++) {
      scope =
          scope.with(
              definition.getParams()[i],
              arguments[i] instanceof OpArgNode operator
                  ? closure(operator, caller)
                  : argument(arguments[i], caller, setUp));
    }
    return new Body(definition.getBody(), scope, Code.block(setUp));
  }

  /**
   * A value that reads the state being made is not kept, since each branch of a step makes another.
   */
  private Scope.Binding argument(ExprOrOpArgNode node, Scope scope, List<Code> setUp) {
    int reads = variables.newReads();
    List<Code> own = new ArrayList<>();
    Optional<Staged> value;
    try {
      value =
          Optional.of(kept(expressions.value(node, scope), own))
              .filter(any -> variables.newReads() == reads);
    } catch (Variables.Unassigned later) {
      value = Optional.empty();
    }
    value.ifPresent(any -> setUp.addAll(own));
    return new Scope.Expression(node, scope, value);
  }

  private static Staged kept(Staged value, List<Code> setUp) {
    return value.withParts(
        part -> {
          if (part.isCheap()) {
            return part;
          }
          Code known = Code.variable();
          Code result = Code.variable();
          setUp.add(Code.block(known.set(Code.ZERO), result.set(Code.ZERO)));
          return Code.block(
              Code.when(known.not(), Code.block(result.set(part), known.set(Code.ONE))), result);
        });
  }
}
