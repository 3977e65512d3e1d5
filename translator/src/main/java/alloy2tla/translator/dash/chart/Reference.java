package alloy2tla.translator.dash.chart;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;

/**
 * Some instances of an element.
 *
 * @param arguments a set of atoms for each parameter, outermost first
 */
public record Reference<T extends Element>(T element, List<Term> arguments) {
  public Reference {
    arguments = List.copyOf(arguments);
  }

  /** The instance of an element that is current where the reference stands. */
  public static <T extends Element> Reference<T> current(T element) {
    return new Reference<>(element, element.home().self());
  }

  public boolean isCurrent() {
    return arguments.equals(element.home().self());
  }

  /** The union of these instances' rows of a relation that has a column for each parameter. */
  public Term rowOf(Term relation) {
    return arguments.stream().reduce(relation, (rest, argument) -> Terms.join(argument, rest));
  }

  public Instances instances() {
    return Instances.of(arguments);
  }
}
