package alloy2tla.tlc.child;

import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpDefNode;
import tlc2.tool.EvalControl;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.util.Context;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Value;

/** A definition of the root module, to be evaluated on states or steps. */
final class Label {
  private final ITool tool;
  private final OpDefNode definition;

  Label(ITool tool, String name) {
    this.tool = tool;
    definition = tool.getRootModule().getOpDef(name);
    if (definition == null
        || definition.getArity() != 0
        || definition.getLevel() > LevelConstants.ActionLevel) {
      throw new IllegalArgumentException("the module has no label " + name);
    }
  }

  String name() {
    return definition.getName().toString();
  }

  boolean readsStep() {
    return definition.getLevel() == LevelConstants.ActionLevel;
  }

  /** The indices for which it holds. A Boolean label has the one index TRUE. */
  Value[] indices(TLCState state, TLCState successor) {
    Value value =
        (Value) tool.eval(definition.getBody(), Context.Empty, state, successor, EvalControl.Clear);
    if (value instanceof BoolValue truth) {
      return truth.val ? new Value[] {value} : new Value[0];
    }
    return Values.elements(value);
  }

  boolean holds(TLCState state, TLCState successor) {
    return indices(state, successor).length > 0;
  }

  boolean holds(TLCState state) {
    return holds(state, TLCState.Empty);
  }
}
