package alloy2tla.tlc.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Divides code into methods. A part becomes one if it is shared, or to keep the method around it
 * small enough for the JIT. A variable that two methods use becomes a field.
 */
final class Methods {
  private static final int LARGEST = 500;
  private static final int LARGEST_REPEATED = 24;
  private static final int CALL = 3;

  private final IdentityHashMap<Code, Integer> uses = new IdentityHashMap<>();
  private final IdentityHashMap<Code, Integer> sizes = new IdentityHashMap<>();
  private final IdentityHashMap<Code, Integer> numbers = new IdentityHashMap<>();
  private final IdentityHashMap<Code, Integer> fields = new IdentityHashMap<>();
  private final List<Code> bodies = new ArrayList<>();
  private final List<List<Code>> variables = new ArrayList<>();

  Methods(List<Code> roots) {
    roots.forEach(this::count);
    roots.forEach(this::size);
    roots.forEach(this::outline);
    Set<Code> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Code body : bodies) {
      Set<Code> own = new LinkedHashSet<>();
      collect(body, own);
      for (Code variable : own) {
        if (!seen.add(variable)) {
          fields.putIfAbsent(variable, fields.size());
        }
      }
      variables.add(List.copyOf(own));
    }
  }

  List<Code> bodies() {
    return bodies;
  }

  /** The number of the method that a part is, if it is one. */
  @Nullable Integer method(Code code) {
    return numbers.get(code);
  }

  @Nullable Integer field(Code variable) {
    return fields.get(variable);
  }

  int fields() {
    return fields.size();
  }

  List<Code> locals(int method) {
    return variables.get(method).stream().filter(each -> !fields.containsKey(each)).toList();
  }

  private void count(Code code) {
    if (uses.merge(code, 1, Integer::sum) == 1) {
      code.parts.forEach(this::count);
    }
  }

  private int size(Code code) {
    if (numbers.containsKey(code)) {
      return CALL;
    }
    Integer known = sizes.get(code);
    if (known != null) {
      return known;
    }
    int size = sumOfParts(code);
    while (size > LARGEST) {
      outline(Collections.max(code.parts, Comparator.comparingInt(this::size)));
      size = sumOfParts(code);
    }
    sizes.put(code, size);
    if (size > LARGEST_REPEATED && uses.getOrDefault(code, 0) > 1) {
      outline(code);
      return CALL;
    }
    return size;
  }

  private int sumOfParts(Code code) {
    int sum = 1;
    for (Code part : code.parts) {
      sum += size(part);
    }
    return sum;
  }

  private void outline(Code code) {
    if (numbers.putIfAbsent(code, bodies.size()) == null) {
      bodies.add(code);
    }
  }

  private void collect(Code code, Set<Code> found) {
    if (code.kind == Code.Kind.VARIABLE) {
      found.add(code);
    }
    for (Code part : code.parts) {
      if (part.isTrivial() || !numbers.containsKey(part)) {
        collect(part, found);
      }
    }
  }
}
