package alloy2tla.tlc.compile;

import alloy2tla.tlc.Type;
import alloy2tla.tlc.code.Assembler;
import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Routines;
import alloy2tla.tlc.staged.FunctionValue;
import alloy2tla.tlc.staged.Mask;
import alloy2tla.tlc.staged.Runs;
import alloy2tla.tlc.staged.Scalar;
import alloy2tla.tlc.staged.SetValue;
import alloy2tla.tlc.staged.Stage;
import alloy2tla.tlc.staged.Staged;
import alloy2tla.tlc.staged.StateLayout;
import alloy2tla.tlc.staged.Uncompilable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.tool.impl.ModelConfig;

/**
 * A module as routines on packed states. If only its initial predicate has something for which
 * there is no code, TLC makes the initial states.
 */
public final class Compiled {
  /** Makes each successor of NOW in NEXT, with an output for each. */
  public static final int STEP = 0;

  /** Whether NOW meets every invariant. */
  public static final int INVARIANT = 1;

  /** Makes each initial state in NEXT, with an output for each. */
  public static final int INITIAL = 2;

  /**
   * A routine that outputs a number for each index for which a label holds.
   *
   * @param readsStep whether it reads NEXT
   */
  public record Label(int routine, boolean readsStep) {}

  /**
   * What tells two states apart.
   *
   * @param pools sets of scalars, within each of which a renaming makes no difference
   */
  public record View(List<String> variables, List<Runs> pools) {}

  private final ITool tool;
  private final StateLayout layout;
  private final List<Code> routines = new ArrayList<>();
  private final Map<String, Label> labels = new HashMap<>();
  private final View view;
  private final Supplier<Routines> maker;
  private String interpreted = "";

  /** Compiles a module that TLC has loaded, or throws {@link Uncompilable}. */
  public Compiled(ITool tool, Map<String, Type> types, List<String> labelNames) {
    this.tool = tool;
    layout = new StateLayout(types);
    Uncompilable.unless(
        types
            .keySet()
            .equals(
                Arrays.stream(TLCState.Empty.getVars())
                    .map(each -> each.getName().toString())
                    .collect(Collectors.toSet())),
        "a variable that has no type");
    Uncompilable.unless(!tool.hasSymmetry(), "SYMMETRY");
    ModelConfig config = tool.getModelConfig();
    routines.add(action(config.getNext(), false));
    routines.add(
        formula(
            Variables.given(layout),
            own ->
                Code.all(
                    Arrays.stream(tool.getInvNames())
                        .map(each -> own.formula(definition(each).getBody(), Scope.TOP))
                        .toList())));
    routines.add(initial(config.getInit()));
    for (String name : labelNames) {
      labels.put(name, addLabel(definition(name)));
    }
    view = view(config.getView());
    maker = Assembler.assemble(routines, layout.stage().scratchWords());
  }

  public StateLayout layout() {
    return layout;
  }

  public View view() {
    return view;
  }

  public Label label(String name) {
    return Objects.requireNonNull(labels.get(name), name);
  }

  /** What keeps the initial predicate from being compiled, if anything does. */
  public Optional<String> interpretedStart() {
    return Optional.of(interpreted).filter(why -> !why.isEmpty());
  }

  /** The routines, for one thread. */
  public Routines routines() {
    return maker.get();
  }

  private OpDefNode definition(String name) {
    OpDefNode definition = tool.getRootModule().getOpDef(name);
    if (definition == null || definition.getArity() != 0) {
      throw new Uncompilable("a .cfg without INIT and NEXT, or a label that the module lacks");
    }
    return definition;
  }

  private Code initial(String name) {
    try {
      return action(name, true);
    } catch (Uncompilable why) {
      interpreted = String.valueOf(why.getMessage());
      return Code.ZERO;
    }
  }

  private Code action(String name, boolean initial) {
    Variables variables = Variables.toAssign(layout, initial);
    Expressions expressions = new Expressions(tool, variables);
    Code body = new Actions(variables, expressions).compile(definition(name).getBody());
    return Code.block(expressions.names().routineSetUp(), body);
  }

  private Code formula(Variables variables, Function<Expressions, Code> compile) {
    Expressions expressions = new Expressions(tool, variables);
    Code body = compile.apply(expressions);
    return Code.block(expressions.names().routineSetUp(), body);
  }

  /** SANY's level is no guide to what a label reads: it ignores the operands of {@code *}. */
  private Label addLabel(OpDefNode definition) {
    Variables variables = Variables.given(layout);
    routines.add(formula(variables, own -> indices(own.value(definition.getBody(), Scope.TOP))));
    return new Label(routines.size() - 1, variables.newReads() > 0);
  }

  private Code indices(Staged label) {
    return label instanceof SetValue set
        ? set.each(each -> Code.output(layout.stage().digest(each)))
        : Code.when(layout.stage().asScalar(label).code(), Code.output(Code.ZERO));
  }

  /** Tuples of variables, perhaps as the first operand of {@code Orbit}. */
  private View view(String name) {
    if (name.isEmpty()) {
      return new View(layout.slots().stream().map(StateLayout.Slot::name).toList(), List.of());
    }
    Expressions expressions = new Expressions(tool, Variables.given(layout));
    ExprOrOpArgNode shown = definition(name).getBody();
    List<Runs> pools = new ArrayList<>();
    if (shown instanceof OpApplNode orbit && orbit.getOperator().getName().equals("Orbit")) {
      shown = orbit.getArgs()[0];
      FunctionValue all =
          layout.stage().asFunction(expressions.value(orbit.getArgs()[1], Scope.TOP));
      for (Scalar key :
          Stage.fewKeys(all).orElseThrow(() -> new Uncompilable("the pools of the VIEW"))) {
        if (!(all.apply(key) instanceof Mask pool && pool.isConstant())) {
          throw new Uncompilable("a pool of very many atoms");
        }
        pools.add(pool.possible());
      }
    }
    return new View(
        expressions.variablesOf(shown, Scope.TOP).orElseThrow(() -> new Uncompilable("the VIEW")),
        pools);
  }
}
