package alloy2tla.tlc.child;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.search.Label;
import alloy2tla.tlc.search.StateSpace;
import alloy2tla.tlc.search.Successors;
import alloy2tla.tlc.search.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import tlc2.tool.Action;
import tlc2.tool.ITool;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.util.FP64;

/** The states and steps that TLC's evaluator makes. */
record InterpretedSpace(ITool tool) implements StateSpace<TLCState> {
  @Override
  public Label<TLCState> label(String name) {
    return new InterpretedLabel(tool, name);
  }

  @Override
  public boolean merges() {
    return tool.hasSymmetry() || tool.getViewSpec() != null;
  }

  @Override
  public ToLongFunction<TLCState> digest(List<String> variables) {
    return state -> {
      long digest = FP64.New();
      for (String variable : variables) {
        digest = state.lookup(variable).fingerPrint(digest);
      }
      return digest;
    };
  }

  @Override
  public Optional<TLCState> firstInitial(Predicate<TLCState> test) {
    return Successors.firstInitial(tool, test);
  }

  @Override
  public Optional<TLCState> randomSuccessor(TLCState state, Random random) {
    List<Action> actions = new ArrayList<>(List.of(tool.getActions()));
    Collections.shuffle(actions, random);
    for (Action action : actions) {
      StateVec successors = tool.getNextStates(action, state);
      if (!successors.empty()) {
        return Optional.of(successors.elementAt(random.nextInt(successors.size())));
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean breaksInvariant(TLCState state) {
    if (!tool.isGoodState(state)) {
      throw new IllegalStateException("a variable was given no value: " + state.getUnassigned());
    }
    // Taking the fingerprint evaluates lazy values, as the search does for each state.
    state.fingerPrint();
    return Arrays.stream(tool.getInvariants()).anyMatch(each -> !tool.isValid(each, state));
  }

  @Override
  public Map<String, TlaValue> values(TLCState state) {
    return Values.of(state);
  }
}
