package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.function.UnaryOperator;

/** A function on scalars. Tuples, sequences and records are functions, as in TLA+. */
public non-sealed interface FunctionValue extends Staged {
  SetValue domain();

  /** The value at a key of the domain. */
  Staged apply(Scalar key);

  @Override
  default FunctionValue after(Code setUp) {
    return setUp.isTrivial()
        ? this
        : Functions.of(domain().after(setUp), key -> apply(key).after(setUp));
  }

  @Override
  default FunctionValue withParts(UnaryOperator<Code> change) {
    return this;
  }
}
