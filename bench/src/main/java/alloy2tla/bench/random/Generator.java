package alloy2tla.bench.random;

import alloy2tla.tlc.Tlc;
import java.util.List;

/** One kind of random model, with its judge. */
public interface Generator {
  /** The text of a model, which holds all that is needed to try it again. */
  String model(long seed);

  /** Tries each command of a model. An exception is a fault. */
  List<Outcome> run(String model, Tlc tlc);
}
