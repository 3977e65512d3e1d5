package alloy2tla.translator.emit;

import java.util.ArrayList;
import java.util.List;

/** The few list operations that tuples need. */
final class Lists {
  private Lists() {}

  static <T> List<T> concat(List<? extends T> left, List<? extends T> right) {
    List<T> both = new ArrayList<>(left);
    both.addAll(right);
    return both;
  }

  static <T> List<T> tail(List<T> list) {
    return list.subList(1, list.size());
  }

  static <T> List<T> front(List<T> list) {
    return list.subList(0, list.size() - 1);
  }

  static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
