package alloy2tla.checker.invariant;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.View;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formulas in which a Dash+ property speaks of a snapshot's control. */
final class ChartWords {
  private static final Pattern REGISTER =
      Pattern.compile("(conf|events|inputs|used|taken|stable)(?:\\[(.*)])?");
  private static final String SCOPE = " scope";

  private final Names names;

  ChartWords(Names names) {
    this.names = names;
  }

  boolean isControl(Relation relation) {
    return register(relation).isPresent();
  }

  /** Whether the atom stands for the opposite of its {@link #formula}. */
  boolean isNegated(Relation relation, Atom member) {
    return register(relation).filter(each -> each.group(1).equals("stable")).isPresent()
        && names.of(member).endsWith("False");
  }

  /** That a state is active, an event present or a transition taken, in the given instance. */
  String formula(Relation relation, List<String> instance, Atom member) {
    Matcher register = register(relation).orElseThrow();
    String name = member.name();
    if (register.group(1).equals("stable")) {
      return "stable";
    }
    if (name.endsWith(SCOPE)) {
      String state = names.shortest(name.substring(0, name.length() - SCOPE.length()));
      return String.join("", instance.stream().map(each -> each + "->").toList())
          + state.replace('/', '_')
          + "_Scope in sc_used"
          + instance.size();
    }
    String family = register.group(2);
    return family == null
        ? names.shortest(name)
        : names.shortest(family)
            + "["
            + String.join(", ", instance)
            + "]"
            + name.substring(family.length());
  }

  private Optional<Matcher> register(Relation relation) {
    return names
        .view(relation)
        .filter(view -> view.kind() == View.Kind.CONTROL || view.kind() == View.Kind.INPUT)
        .map(view -> REGISTER.matcher(view.name()))
        .filter(Matcher::matches);
  }
}
