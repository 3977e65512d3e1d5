package alloy2tla.tlc.compile;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.staged.Folds;
import alloy2tla.tlc.staged.FunctionValue;
import alloy2tla.tlc.staged.Functions;
import alloy2tla.tlc.staged.Runs;
import alloy2tla.tlc.staged.Scalar;
import alloy2tla.tlc.staged.SetValue;
import alloy2tla.tlc.staged.Sets;
import alloy2tla.tlc.staged.Spaces;
import alloy2tla.tlc.staged.Stage;
import alloy2tla.tlc.staged.Staged;
import alloy2tla.tlc.staged.Uncompilable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.AtNode;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.StringNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.ITool;
import tlc2.tool.ToolGlobals;

/**
 * Compiles the expressions of one routine that have a value, as opposed to giving variables theirs.
 */
final class Expressions {
  /** Definitions are written out, so a module may be far larger than its text. */
  private static final int MOST_NODES = 2_000_000;

  private static final SymbolNode OLD_VALUE = ToolGlobals.EXCEPT_AT;

  private final Variables variables;
  private final Stage stage;
  private final Names names;
  private int nodes;

  Expressions(ITool tool, Variables variables) {
    this.variables = variables;
    this.stage = variables.layout().stage();
    this.names = new Names(tool, variables, this);
  }

  Names names() {
    return names;
  }

  /** The name of a built-in operator, or the empty string. */
  static String builtIn(ExprOrOpArgNode node) {
    return node instanceof OpApplNode use && use.getOperator().getKind() == ASTConstants.BuiltInKind
        ? use.getOperator().getName().toString()
        : "";
  }

  Code formula(ExprOrOpArgNode node, Scope scope) {
    return stage.asScalar(value(node, scope)).code();
  }

  SetValue set(ExprOrOpArgNode node, Scope scope) {
    return stage.asSet(value(node, scope));
  }

  Staged value(ExprOrOpArgNode node, Scope scope) {
    Uncompilable.unless(
        ++nodes <= MOST_NODES, "a step that is too long once its definitions are written out");
    if (node instanceof NumeralNode number && number.useVal()) {
      return Scalar.of(number.val());
    }
    if (node instanceof StringNode text) {
      return Scalar.of(stage.alphabet().number(new TlaValue.Text(text.getRep().toString())));
    }
    if (node instanceof AtNode && scope.names().get(OLD_VALUE) instanceof Scope.Rigid old) {
      return old.value();
    }
    Optional<Staged> named =
        (node instanceof OpApplNode use ? names.known(use, scope) : Optional.<Staged>empty())
            .or(
                () ->
                    names
                        .unfold(node, scope)
                        .map(body -> value(body.node(), body.scope()).after(body.setUp())));
    if (named.isPresent()) {
      return named.get();
    }
    if (!(node instanceof OpApplNode use)) {
      throw new Uncompilable("the expression at " + node.getLocation());
    }
    return builtIn(use).isEmpty()
        ? new Library(this, names, stage, use, scope).apply(use.getOperator().getName().toString())
        : operation(use, scope);
  }

  private Staged operation(OpApplNode node, Scope scope) {
    List<ExprOrOpArgNode> operands = List.of(node.getArgs());
    IntFunction<Staged> value = i -> value(operands.get(i), scope);
    IntFunction<SetValue> set = i -> set(operands.get(i), scope);
    IntFunction<Code> formula = i -> formula(operands.get(i), scope);
    return switch (builtIn(node)) {
      case "TRUE" -> Scalar.of(1);
      case "FALSE" -> Scalar.of(0);
      case "BOOLEAN" -> stage.constant(Runs.of(0, 1));
      case "$ConjList", "\\land" -> Scalar.truth(Code.all(until(0, operands, scope)));
      case "$DisjList", "\\lor" -> Scalar.truth(Code.any(until(1, operands, scope)));
      case "\\lnot" -> Scalar.truth(formula.apply(0).not());
      case "=>" -> conditional(formula.apply(0), () -> value.apply(1), () -> Scalar.of(1));
      case "\\equiv" -> Scalar.truth(formula.apply(0).equalTo(formula.apply(1)));
      case "$IfThenElse" ->
          conditional(formula.apply(0), () -> value.apply(1), () -> value.apply(2));
      case "=" -> Scalar.truth(stage.equal(value.apply(0), value.apply(1)));
      case "/=" -> Scalar.truth(stage.equal(value.apply(0), value.apply(1)).not());
      case "\\in" -> Scalar.truth(set.apply(1).contains(value.apply(0)));
      case "\\notin" -> Scalar.truth(set.apply(1).contains(value.apply(0)).not());
      case "\\subseteq" -> Scalar.truth(set.apply(0).isSubsetOf(set.apply(1)));
      case "\\union" -> Sets.union(set.apply(0), set.apply(1));
      case "\\intersect" -> Sets.intersection(set.apply(0), set.apply(1));
      case "\\" -> Sets.difference(set.apply(0), set.apply(1));
      case "UNION" -> Sets.flatMap(set.apply(0), stage::asSet);
      case "SUBSET" -> Spaces.subsets(set.apply(0), Code.ZERO, Code.of(Integer.MAX_VALUE));
      case "$SetEnumerate" -> Sets.of(stage, values(operands, scope));
      case "$SetOfFcns" -> Spaces.functions(set.apply(0), key -> set.apply(1));
      case "$CartesianProd", "$SetOfRcds" -> Spaces.product(stage, fields(node, scope, this::set));
      case "$Tuple", "$RcdConstructor" -> Functions.listed(stage, fields(node, scope, this::value));
      case "DOMAIN" -> stage.asFunction(value.apply(0)).domain();
      case "$FcnApply", "$RcdSelect" ->
          stage.asFunction(value.apply(0)).apply(stage.asScalar(value.apply(1)));
      case "$Except" -> except(operands, scope);
      case "'" -> value(operands.get(0), scope.primed(true));
      case "UNCHANGED" -> Scalar.truth(unchanged(operands.get(0), scope));
      default -> binder(node, scope);
    };
  }

  private Staged binder(OpApplNode node, Scope scope) {
    String operator = builtIn(node);
    Uncompilable.unless(
        node.getBdedQuantBounds() != null && node.getBdedQuantBounds().length > 0,
        "the operator " + operator);
    ExprOrOpArgNode body = node.getArgs()[0];
    List<Range> ranges = Range.of(node);
    Range first = ranges.get(0);
    Function<Staged, Code> test = each -> formula(body, first.bind(stage, scope, each));
    return switch (operator) {
      case "$BoundedExists" ->
          Scalar.truth(any(ranges, scope, scope, inner -> formula(body, inner)));
      case "$BoundedForall" ->
          Scalar.truth(any(ranges, scope, scope, inner -> formula(body, inner).not()).not());
      case "$SubsetOf" -> Sets.filter(set(first.set(), scope), test);
      case "$BoundedChoose" ->
          Folds.extreme(Sets.filter(set(first.set(), scope), test), true, Scalar.UNDEFINED);
      case "$SetOfAll" -> image(ranges, scope, scope, body);
      case "$FcnConstructor" -> {
        Uncompilable.unless(
            ranges.size() == 1 && first.names().size() == 1, "a function of several arguments");
        yield Functions.of(
            set(first.set(), scope), key -> value(body, first.bind(stage, scope, key)));
      }
      default -> throw new Uncompilable("the operator " + operator);
    };
  }

  /** Whether some values of some ranges, which stand in the outer scope, pass a test. */
  Code any(List<Range> ranges, Scope outer, Scope inner, Function<Scope, Code> test) {
    if (ranges.isEmpty()) {
      return test.apply(inner);
    }
    Range first = ranges.get(0);
    return set(first.set(), outer)
        .any(
            each ->
                any(ranges.subList(1, ranges.size()), outer, first.bind(stage, inner, each), test));
  }

  private SetValue image(List<Range> ranges, Scope outer, Scope inner, ExprOrOpArgNode body) {
    if (ranges.isEmpty()) {
      return Sets.of(stage, List.of(value(body, inner)));
    }
    Range first = ranges.get(0);
    return Sets.flatMap(
        set(first.set(), outer),
        each ->
            image(ranges.subList(1, ranges.size()), outer, first.bind(stage, inner, each), body));
  }

  /** The operands up to one that settles the result, since the rest may have no meaning. */
  private List<Code> until(long settling, List<ExprOrOpArgNode> operands, Scope scope) {
    List<Code> conditions = new ArrayList<>();
    for (ExprOrOpArgNode each : operands) {
      Code condition = formula(each, scope);
      if (condition.is(settling)) {
        return List.of(condition);
      }
      conditions.add(condition);
    }
    return conditions;
  }

  private Staged conditional(Code condition, Supplier<Staged> then, Supplier<Staged> otherwise) {
    if (condition.isConstant()) {
      return condition.is(0) ? otherwise.get() : then.get();
    }
    return stage.choose(condition, then.get(), otherwise.get());
  }

  private List<Staged> values(List<ExprOrOpArgNode> nodes, Scope scope) {
    return nodes.stream().map(each -> value(each, scope)).toList();
  }

  /** The operands by their positions or, for a record, by their names. */
  private <T> SortedMap<Long, T> fields(
      OpApplNode node, Scope scope, BiFunction<ExprOrOpArgNode, Scope, T> compile) {
    SortedMap<Long, T> fields = new TreeMap<>();
    for (ExprOrOpArgNode each : node.getArgs()) {
      if (builtIn(each).equals("$Pair")) {
        ExprOrOpArgNode[] pair = ((OpApplNode) each).getArgs();
        fields.put(formula(pair[0], scope).constant(), compile.apply(pair[1], scope));
      } else {
        fields.put(fields.size() + 1L, compile.apply(each, scope));
      }
    }
    return fields;
  }

  private Staged except(List<ExprOrOpArgNode> operands, Scope scope) {
    Staged function = value(operands.get(0), scope);
    for (ExprOrOpArgNode change : operands.subList(1, operands.size())) {
      ExprOrOpArgNode[] pair = ((OpApplNode) change).getArgs();
      function =
          changed(
              function, values(List.of(((OpApplNode) pair[0]).getArgs()), scope), pair[1], scope);
    }
    return function;
  }

  private Staged changed(Staged old, List<Staged> path, ExprOrOpArgNode replacement, Scope scope) {
    if (path.isEmpty()) {
      return value(replacement, scope.with(OLD_VALUE, new Scope.Rigid(old)));
    }
    FunctionValue function = stage.asFunction(old);
    Scalar key = stage.asScalar(path.get(0));
    return Functions.except(
        stage,
        function,
        key,
        changed(function.apply(key), path.subList(1, path.size()), replacement, scope));
  }

  private Code unchanged(ExprOrOpArgNode operand, Scope scope) {
    Optional<List<String>> kept = variablesOf(operand, scope);
    if (kept.isEmpty()) {
      return stage.equal(value(operand, scope.primed(true)), value(operand, scope));
    }
    variables.noteRead(kept.get());
    return variables.layout().kept(kept.get());
  }

  /** The variables of an expression that is one, or is tuples of them. */
  Optional<List<String>> variablesOf(ExprOrOpArgNode node, Scope scope) {
    if (!(node instanceof OpApplNode use)) {
      return Optional.empty();
    }
    SymbolNode name = use.getOperator();
    if (name.getKind() == ASTConstants.VariableDeclKind) {
      return Optional.of(List.of(name.getName().toString()));
    }
    if (!builtIn(use).equals("$Tuple")) {
      return use.getArgs().length == 0
          ? names.unfold(use, scope).flatMap(body -> variablesOf(body.node(), body.scope()))
          : Optional.empty();
    }
    List<String> all = new ArrayList<>();
    for (ExprOrOpArgNode each : use.getArgs()) {
      Optional<List<String>> own = variablesOf(each, scope);
      if (own.isEmpty()) {
        return own;
      }
      all.addAll(own.get());
    }
    return Optional.of(all);
  }
}
