package alloy2tla.tlc.child;

import alloy2tla.tlc.search.Label;
import alloy2tla.tlc.search.Values;
import java.util.function.LongConsumer;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpDefNode;
import tlc2.tool.EvalControl;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.tool.impl.SymbolNodeValueLookupProvider;
import tlc2.util.Context;
import tlc2.util.FP64;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Value;

/** A label that TLC evaluates. */
final class InterpretedLabel implements Label<TLCState> {
  private final ITool tool;
  private final OpDefNode definition;
  private final boolean readsStep;

  InterpretedLabel(ITool tool, String name) {
    this.tool = tool;
    definition = tool.getRootModule().getOpDef(name);
    if (definition == null
        || definition.getArity() != 0
        || definition.getLevel() > LevelConstants.ActionLevel) {
      throw new IllegalArgumentException("the module has no label " + name);
    }
    // SANY's level is no guide: it ignores the operands of *.
    readsStep =
        ((SymbolNodeValueLookupProvider) tool)
                .getLevelBound(definition.getBody(), Context.Empty, tool.getId())
            >= LevelConstants.ActionLevel;
  }

  @Override
  public String name() {
    return definition.getName().toString();
  }

  @Override
  public boolean readsStep() {
    return readsStep;
  }

  @Override
  public void indices(TLCState state, TLCState successor, LongConsumer each) {
    Value value =
        (Value) tool.eval(definition.getBody(), Context.Empty, state, successor, EvalControl.Clear);
    if (!(value instanceof BoolValue truth)) {
      for (Value index : Values.elements(value)) {
        each.accept(index.fingerPrint(FP64.New()));
      }
    } else if (truth.val) {
      each.accept(0);
    }
  }
}
