package alloy2tla.tlc.compile;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.staged.Arithmetic;
import alloy2tla.tlc.staged.Folds;
import alloy2tla.tlc.staged.FunctionValue;
import alloy2tla.tlc.staged.Functions;
import alloy2tla.tlc.staged.Scalar;
import alloy2tla.tlc.staged.SetValue;
import alloy2tla.tlc.staged.Sets;
import alloy2tla.tlc.staged.Spaces;
import alloy2tla.tlc.staged.Stage;
import alloy2tla.tlc.staged.Staged;
import alloy2tla.tlc.staged.Uncompilable;
import java.util.List;
import java.util.Set;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;

/**
 * The operators of the standard modules, and those of {@code Relations} that have code of their
 * own.
 */
final class Library {
  private static final Set<String> STANDARD =
      Set.of("Naturals", "Integers", "FiniteSets", "Sequences", "TLC");
  private static final Set<String> RELATIONS =
      Set.of(
          "AnyAtom",
          "Least",
          "Greatest",
          "Reach",
          "Prefixes",
          "SubsetsOfSize",
          "FunctionsOf",
          "SumOver");

  private final Stage stage;
  private final Expressions expressions;
  private final Names names;
  private final ExprOrOpArgNode[] arguments;
  private final Scope scope;

  /** For one call. */
  Library(Expressions expressions, Names names, Stage stage, OpApplNode call, Scope scope) {
    this.expressions = expressions;
    this.names = names;
    this.stage = stage;
    this.arguments = call.getArgs();
    this.scope = scope;
  }

  static boolean has(OpDefNode definition) {
    ModuleNode module = definition.getOriginallyDefinedInModuleNode();
    String home = module == null ? "" : module.getName().toString();
    return STANDARD.contains(home)
        || (home.equals("Relations") && RELATIONS.contains(definition.getName().toString()));
  }

  Staged apply(String operator) {
    return switch (operator) {
      case "+" -> Arithmetic.plus(scalar(0), scalar(1));
      case "-" -> Arithmetic.minus(scalar(0), scalar(1));
      case "-." -> Arithmetic.minus(Scalar.of(0), scalar(0));
      case "*" -> Arithmetic.times(scalar(0), scalar(1));
      case "\\div" -> Arithmetic.divide(scalar(0), scalar(1));
      case "%" -> Arithmetic.modulo(scalar(0), scalar(1));
      case "^" -> Arithmetic.power(scalar(0), scalar(1));
      case "<" -> Scalar.truth(scalar(0).code().lessThan(scalar(1).code()));
      case ">" -> Scalar.truth(scalar(1).code().lessThan(scalar(0).code()));
      case "\\leq" -> Scalar.truth(scalar(0).code().atMost(scalar(1).code()));
      case "\\geq" -> Scalar.truth(scalar(1).code().atMost(scalar(0).code()));
      case ".." -> Sets.interval(stage, scalar(0), scalar(1));
      case "Cardinality" -> Folds.size(set(0));
      case "Len" -> Folds.size(sequence(0).domain());
      case "Head" -> sequence(0).apply(Scalar.of(1));
      case "Tail" ->
          Functions.part(stage, sequence(0), Scalar.of(2), Folds.size(sequence(0).domain()));
      case "SubSeq" -> Functions.part(stage, sequence(0), scalar(1), scalar(2));
      case "Append" ->
          Functions.concatenation(stage, sequence(0), Functions.tuple(stage, List.of(value(1))));
      case "\\o" -> Functions.concatenation(stage, sequence(0), sequence(1));
      case "TLCEval" -> value(0);

      case "AnyAtom", "Least" -> extreme(true);
      case "Greatest" -> extreme(false);
      case "Reach" ->
          Folds.reach(set(0), names.operator(arguments[1], scope).andThen(stage::asSet));
      case "SumOver" ->
          Folds.sum(set(0), names.operator(arguments[1], scope).andThen(stage::asScalar));
      case "FunctionsOf" ->
          Spaces.functions(set(0), names.operator(arguments[1], scope).andThen(stage::asSet));
      case "Prefixes" -> Spaces.prefixes(set(0));
      case "SubsetsOfSize" -> Spaces.subsets(set(0), scalar(1).code(), scalar(2).code());
      default -> throw new Uncompilable("the operator " + operator);
    };
  }

  private Scalar extreme(boolean least) {
    return Folds.extreme(
        set(0), least, Scalar.of(stage.alphabet().number(new TlaValue.ModelValue("NoAtom"))));
  }

  private Staged value(int argument) {
    return expressions.value(arguments[argument], scope);
  }

  private Scalar scalar(int argument) {
    return stage.asScalar(value(argument));
  }

  private SetValue set(int argument) {
    return stage.asSet(value(argument));
  }

  private FunctionValue sequence(int argument) {
    return stage.asFunction(value(argument));
  }
}
