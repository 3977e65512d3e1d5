package alloy2tla.tlc.compile;

import alloy2tla.tlc.staged.Scalar;
import alloy2tla.tlc.staged.Stage;
import alloy2tla.tlc.staged.Staged;
import java.util.ArrayList;
import java.util.List;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.OpApplNode;

/** {@code x \in set}, or {@code <<x, y>> \in set}. */
record Range(List<FormalParamNode> names, boolean isTuple, ExprNode set) {
  /** The ranges of a quantifier, or of another construct that binds names. */
  static List<Range> of(OpApplNode binder) {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < binder.getBdedQuantBounds().length; i++) {
      List<FormalParamNode> names = List.of(binder.getBdedQuantSymbolLists()[i]);
      ExprNode set = binder.getBdedQuantBounds()[i];
      if (binder.isBdedQuantATuple()[i]) {
        ranges.add(new Range(names, true, set));
      } else {
        names.forEach(name -> ranges.add(new Range(List.of(name), false, set)));
      }
    }
    return ranges;
  }

  /** A scope in which the names stand for one element. */
  Scope bind(Stage stage, Scope outer, Staged element) {
    Scope scope = outer;
    for (int i = 0; i < names.size(); i++) {
      scope =
          scope.with(
              names.get(i),
              new Scope.Rigid(
                  isTuple ? stage.asFunction(element).apply(Scalar.of(i + 1L)) : element));
    }
    return scope;
  }
}
