package alloy2tla.tlc.compile;

import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.staged.Layout;
import alloy2tla.tlc.staged.Place;
import alloy2tla.tlc.staged.SetLayout;
import alloy2tla.tlc.staged.Stage;
import alloy2tla.tlc.staged.Staged;
import alloy2tla.tlc.staged.Uncompilable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tla2sany.semantic.OpDefNode;

/**
 * One run of a recursive action that takes an element out of its first argument at each call. Its
 * body is written out once for each depth, with the arguments in places of that depth's own, so
 * that all calls at a depth share their code. A call that goes deeper ends the run.
 */
final class Recursion {
  private static final int DEEPEST = 64;

  private record Call(int depth, List<Layout> layouts, Set<String> assigned) {}

  private record Frame(List<Place> places, Code body) {}

  private final Stage stage;
  private final OpDefNode definition;
  private final long deepest;
  private final Map<Call, Frame> frames = new HashMap<>();
  private int depth;

  Recursion(Stage stage, OpDefNode definition, List<Staged> arguments) {
    this.stage = stage;
    this.definition = definition;
    deepest =
        !arguments.isEmpty() && stage.layoutOf(arguments.get(0)) instanceof SetLayout set
            ? set.elements().size()
            : Long.MAX_VALUE;
    Uncompilable.unless(deepest <= DEEPEST, "the recursive operator " + definition.getName());
  }

  /**
   * The code of a call.
   *
   * @param assigned the variables that have their values by then
   */
  Code call(List<Staged> arguments, Set<String> assigned, Function<Scope, Code> compileBody) {
    if (depth > deepest) {
      return Code.MISFIT;
    }
    List<Layout> layouts = arguments.stream().map(stage::layoutOf).toList();
    Call call = new Call(depth, layouts, assigned);
    Frame frame = frames.get(call);
    if (frame == null) {
      frame = frame(layouts, compileBody);
      frames.put(call, frame);
    }
    List<Code> steps = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      steps.add(layouts.get(i).write(stage, frame.places().get(i), arguments.get(i)));
    }
    steps.add(frame.body());
    return Code.block(steps);
  }

  private Frame frame(List<Layout> layouts, Function<Scope, Code> compileBody) {
    List<Place> places = layouts.stream().map(stage::scratch).toList();
    Scope scope = Scope.TOP;
    for (int i = 0; i < places.size(); i++) {
      scope =
          scope.with(
              definition.getParams()[i],
              new Scope.Rigid(layouts.get(i).read(stage, places.get(i))));
    }
    depth++;
    try {
      return new Frame(places, compileBody.apply(scope));
    } finally {
      depth--;
    }
  }
}
