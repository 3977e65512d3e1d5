package alloy2tla.translator.core;

import java.util.ArrayList;
import java.util.List;

/** The list operations that tuples and operands need. None of them changes its argument. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> concat(List<? extends T> left, List<? extends T> right) {
    List<T> both = new ArrayList<>(left);
    both.addAll(right);
    return both;
  }

  public static <T> List<T> prepend(T first, List<? extends T> rest) {
    return concat(List.of(first), rest);
  }

  public static <T> List<T> append(List<? extends T> front, T last) {
    return concat(front, List.of(last));
  }

  public static <T> List<T> tail(List<T> list) {
    return list.subList(1, list.size());
  }

  public static <T> List<T> front(List<T> list) {
    return list.subList(0, list.size() - 1);
  }

  public static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
