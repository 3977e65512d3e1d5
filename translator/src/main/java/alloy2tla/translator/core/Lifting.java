package alloy2tla.translator.core;

import java.util.stream.Stream;

/** The way back from a problem to its model, where the model's states are atoms of a signature. */
public interface Lifting {
  /** For a problem that is the model as it was lowered. */
  Lifting NONE = trace -> Stream.empty();

  /** That an instance solves a static problem with the model's own signatures and facts. */
  record Claim(Problem problem, Instance instance) {}

  /** What must be so, if a trace of the lifted problem is a path of the model. */
  Stream<Claim> claims(Instance trace);
}
