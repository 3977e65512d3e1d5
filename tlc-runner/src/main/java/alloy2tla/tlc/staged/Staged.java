package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.function.UnaryOperator;

/**
 * A TLA+ value before there is a state: its shape is known, and it gives the code for each question
 * about it. No set or function is built unless it is stored.
 */
public sealed interface Staged permits Scalar, SetValue, FunctionValue {
  /** This value, with some code run before each question. */
  Staged after(Code setUp);

  /** A value of the same meaning whose costly parts, if it has a few, are replaced. */
  Staged withParts(UnaryOperator<Code> change);
}
