package alloy2tla.translator.dash.chart;

import java.util.List;
import java.util.stream.Stream;

/** Some instances of a state, as one part of what a transition exits, enters or marks. */
public record Region(State state, Instances instances) {
  /** A state, or one that encloses it, in the instances of a reference. */
  public static Region around(Reference<State> reference, State ancestor) {
    return new Region(ancestor, Instances.of(reference.arguments().subList(0, ancestor.level())));
  }

  /** This region and those that entering it enters. */
  public Stream<Region> entered() {
    return Stream.concat(Stream.of(this), within(state.defaults()).flatMap(Region::entered));
  }

  /** The regions of some of the state's children. */
  Stream<Region> within(List<State> children) {
    return children.stream().map(child -> new Region(child, instances.into(child)));
  }
}
