package alloy2tla.sat.solver;

/** Is asked often during long work. It may hold the work up, or end it by throwing. */
public interface Watchdog {
  Watchdog NONE = () -> {};

  void poll();
}
