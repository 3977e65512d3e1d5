package alloy2tla.checker.engine;

/** Tells a full heap from a system that gives this JVM no more. Java throws the same for both. */
public final class Shortage {
  private Shortage() {}

  public static String of(OutOfMemoryError failure) {
    return String.valueOf(failure.getMessage()).contains("native thread")
        ? "the system refused a thread, for lack of address space (ulimit -v) or of processes"
            + " (ulimit -u)"
        : "memory ran out";
  }
}
