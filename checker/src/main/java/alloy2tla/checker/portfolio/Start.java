package alloy2tla.checker.portfolio;

/** When an engine starts. None waits once those that start at once have all ended. */
enum Start {
  AT_ONCE,
  /** After a moment in which most small commands end. */
  SOON,
  /** When those that start at once are stuck. */
  IF_STUCK,
  /** Only if those that start at once end with no answer. */
  LAST
}
