package alloy2tla.tlc.child;

import tlc2.value.impl.BoolValue;
import tlc2.util.Context;
import tlc2.tool.EvalControl;
import tlc2.util.FP64;
import tlc2.tool.ITool;
import alloy2tla.tlc.search.Label;
import tla2sany.semantic.LevelConstants;
import java.util.function.LongConsumer;
import tla2sany.semantic.OpDefNode;
import tlc2.tool.TLCState;
import tlc2.value.impl.Value;
import alloy2tla.tlc.search.Values;

/** A label that TLC evaluates. */
final class InterpretedLabel implements Label<TLCState> {
  private final ITool tool;
  private final OpDefNode definition;

  InterpretedLabel(ITool tool, String name) {
    this.tool = tool;
    definition = tool.getRootModule().getOpDef(name);
    if (definition == null || definition.getArity() != 0 || definition.getLevel() > LevelConstants.ActionLevel) {
      throw new IllegalArgumentException("the module has no label " + name);
    }
  }

  @Override
  public String name() {
    return definition.getName().toString();
  }

  @Override
  public boolean readsStep() {
    return definition.getLevel() == LevelConstants.ActionLevel;
  }

  @Override
  public void indices(TLCState state, TLCState successor, LongConsumer each) {
    Value value = (Value) tool.eval(definition.getBody(), Context.Empty, state, successor, EvalControl.Clear);
    if (!(value instanceof BoolValue truth)) {
      for (Value index : Values.elements(value)) {
        each.accept(index.fingerPrint(FP64.New()));
      }
    } else if (truth.val) {
      each.accept(0);
    }
  }
}
