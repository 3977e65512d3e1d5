package alloy2tla.checker.portfolio;

import java.util.List;

/** Tells the scheduler which engines are still worth running, given what the others have found. */
interface Referee<T> {
  /** Whether an engine that has not ended may still add to the answer. */
  boolean needs(Lane<T> lane, List<Lane<T>> all);

  /** Whether the answer can do without what cancelled engines say as they stop. */
  boolean isSettled(List<Lane<T>> all);
}
