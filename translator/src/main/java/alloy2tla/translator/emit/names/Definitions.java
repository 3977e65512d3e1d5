package alloy2tla.translator.emit.names;

import alloy2tla.templates.Identifiers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The global names and the definitions of the module being written. */
public final class Definitions {
  /** How much of a behaviour an expression reads. */
  public enum Level {
    CONSTANT,
    CONFIGURATION,
    STATE,
    STEP
  }

  private final Identifiers identifiers = new Identifiers();
  private final Map<String, TlaModule.Definition> defined = new LinkedHashMap<>();
  private final Map<String, List<TlaModule.Definition>> byWantedName = new HashMap<>();
  private final Map<Tla, Level> levels = new HashMap<>();
  private final Set<String> branching = new HashSet<>();

  private final Map<Tla.Local, Boolean> primedParameters = new HashMap<>();
  private final Redirections redirections = new Redirections(this);
  private final boolean embedded;

  public Definitions(boolean embedded) {
    this.embedded = embedded;
  }

  /** Whether the module is written for people, so that a definition is worth a slower call. */
  public boolean isForReaders() {
    return !embedded;
  }

  public String freshName(String wanted) {
    return identifiers.fresh(wanted);
  }

  public String freshModelValue(String wanted) {
    return identifiers.freshModelValue(wanted);
  }

  public Tla.Name variable(String wanted, boolean changes) {
    Tla.Name name = new Tla.Name(freshName(wanted));
    levels.put(name, changes ? Level.STATE : Level.CONFIGURATION);
    return name;
  }

  /** A name for a {@code LET}, which reads what its value does. */
  public Tla.Local abbreviation(String wanted, Tla value) {
    Tla.Local name = new Tla.Local(wanted);
    levels.put(name, level(value));
    return name;
  }

  public Tla define(String wanted, Tla body, String comment) {
    return new Tla.Name(define(wanted, List.of(), body, comment));
  }

  /**
   * The name of a definition: an earlier one, if it was meant to have this name and is the same.
   */
  public String define(String wanted, List<Tla.Local> parameters, Tla body, String comment) {
    List<TlaModule.Definition> namesakes =
        byWantedName.computeIfAbsent(wanted, key -> new ArrayList<>());
    TlaModule.Definition draft = new TlaModule.Definition(wanted, parameters, body, comment);
    for (TlaModule.Definition known : namesakes) {
      if (known.comment().equals(comment) && known.sameAs(draft)) {
        return known.name();
      }
    }
    TlaModule.Definition definition =
        new TlaModule.Definition(freshName(wanted), parameters, body, comment);
    namesakes.add(definition);
    add(definition);
    return definition.name();
  }

  /** Adds a definition whose name came from {@link #freshName}. */
  public Tla add(TlaModule.Definition definition) {
    Tla name = new Tla.Name(definition.name());
    defined.put(definition.name(), definition.withBody(redirections.apply(definition.body())));
    levels.put(name, level(definition.body()));
    if (branches(definition.body())) {
      branching.add(definition.name());
    }
    return name;
  }

  public Tla add(String name, Tla body, String comment) {
    return add(new TlaModule.Definition(name, List.of(), body, comment));
  }

  /**
   * A definition applied to arguments. In an embedded run a small one is written out: TLC searches
   * the parameters of every enclosing call for each name that it meets.
   */
  public Tla apply(String name, List<Tla> arguments, int largest) {
    TlaModule.Definition definition = defined.get(name);
    if (!embedded
        || definition == null
        || !arguments.stream().allMatch(Tla::isLeaf)
        || size(definition.body()) > largest) {
      return new Tla.Name(name, arguments);
    }
    return substituted(definition.body(), definition.parameters(), arguments);
  }

  /** In later definitions, has the calls of a test go to an action where its guard holds. */
  public void redirect(String test, Redirections.Target target) {
    boolean sameLevel = level(new Tla.Name(test)) == level(new Tla.Name(target.action()));
    if (sameLevel && !test.equals(target.action())) {
      redirections.add(test, target);
    }
  }

  public Optional<TlaModule.Definition> find(String name) {
    return Optional.ofNullable(defined.get(name));
  }

  /** Puts a definition in the place of one with the same name and meaning. */
  public void replace(TlaModule.Definition definition) {
    defined.replace(definition.name(), definition);
  }

  /** The body of a call, with its arguments in place. */
  public Optional<Tla> unfolded(Tla.Name call) {
    return find(call.text())
        .map(each -> substituted(each.body(), each.parameters(), call.arguments()));
  }

  public Level level(Tla expression) {
    Tla head = expression instanceof Tla.Name name ? new Tla.Name(name.text()) : expression;
    Level level =
        head instanceof Tla.Name || head instanceof Tla.Local
            ? levels.getOrDefault(head, Level.CONSTANT)
            : Level.CONSTANT;
    for (Tla part : expression.parts()) {
      level = Collections.max(List.of(level, level(part)));
    }
    return expression.is(Operator.PRIME) || expression.is(Operator.UNCHANGED) ? Level.STEP : level;
  }

  /**
   * Whether a definition may be given an expression for a parameter. TLA+ passes it by name, so a
   * prime in the definition would reach it.
   */
  public boolean accepts(String name, int parameter, Tla argument) {
    return isRigid(argument) || !primes(name, parameter);
  }

  private boolean primes(String name, int index) {
    TlaModule.Definition definition = defined.get(name);
    if (definition == null) {
      return Arrays.stream(Library.values()).noneMatch(each -> each.text().equals(name));
    }
    Tla.Local parameter = definition.parameters().get(index);
    // A definition that comes back to itself is taken to prime what it passes on.
    if (primedParameters.putIfAbsent(parameter, true) == null) {
      primedParameters.put(parameter, primes(definition.body(), parameter));
    }
    return primedParameters.getOrDefault(parameter, true);
  }

  private boolean primes(Tla expression, Tla.Local name) {
    List<Tla.Local> names = List.of(name);
    return expression.has(
        part -> {
          if (part instanceof Tla.Name call) {
            return IntStream.range(0, call.arguments().size())
                .anyMatch(i -> call.arguments().get(i).mentions(names) && primes(call.text(), i));
          }
          if (part instanceof Tla.Binding let && let.binder() == Tla.Binder.LET) {
            return let.ranges().stream()
                .anyMatch(
                    each -> each.set().mentions(names) && primes(let.body(), each.names().get(0)));
          }
          return (part.is(Operator.PRIME) || part.is(Operator.UNCHANGED)) && part.mentions(names);
        });
  }

  /** Whether a prime leaves an expression's value as it is. */
  public boolean isRigid(Tla expression) {
    return level(expression).compareTo(Level.CONFIGURATION) <= 0;
  }

  /**
   * A formula that, in an action, goes on at most once. TLC would go on once for each true disjunct
   * and each witness, unless it is made to compute a value.
   */
  public Tla asTest(Tla formula) {
    return Logic.and(Logic.conjuncts(formula).stream().map(this::unbranched).toList());
  }

  /** Whether a name stands for work that is worth doing only once. */
  public boolean isCostly(Tla.Name name) {
    return name.isLeaf()
        ? defined.containsKey(name.text()) && level(name) != Level.CONSTANT
        : !name.text().equals(Library.CARDINALITY.text());
  }

  private Tla unbranched(Tla formula) {
    if (formula.is(Operator.OR)
        && formula.parts().size() == 2
        && !branches(formula.parts().get(1))) {
      return Logic.implies(Logic.not(formula.parts().get(0)), formula.parts().get(1));
    }
    // TLC runs these far more slowly as actions, which a reader need not be troubled with.
    boolean slow =
        embedded
            && formula.has(
                part ->
                    part instanceof Tla.Binding
                        || (part instanceof Tla.Name name && isCostly(name)))
            && !(formula instanceof Tla.Operation node
                && node.operator() != Operator.IMPLIES
                && node.operator() != Operator.IF);
    return slow || branches(formula) ? Operator.EQUAL.of(formula, Logic.TRUE) : formula;
  }

  /** Adds to some names all that their definitions use, and gives those definitions in order. */
  public List<TlaModule.Definition> usedBy(Set<String> names) {
    Deque<String> pending = new ArrayDeque<>(names);
    while (!pending.isEmpty()) {
      TlaModule.Definition definition = defined.get(pending.pop());
      Set<String> used = new HashSet<>();
      if (definition != null) {
        definition.body().collectNames(used);
      }
      used.stream().filter(names::add).forEach(pending::push);
    }
    return defined.values().stream().filter(each -> names.contains(each.name())).toList();
  }

  private boolean branches(Tla formula) {
    if (formula instanceof Tla.Name name) {
      return branching.contains(name.text()) || name.arguments().stream().anyMatch(this::branches);
    }
    if (formula instanceof Tla.Binding binding) {
      return switch (binding.binder()) {
        case EXISTS -> true;
        case FOR_ALL, LET -> binding.parts().stream().anyMatch(this::branches);
        case CHOOSE, FILTER, MAP, FUNCTION, LAMBDA -> false;
      };
    }
    List<Tla> parts =
        formula.is(Operator.IMPLIES) || formula.is(Operator.IF)
            ? Lists.tail(formula.parts())
            : formula.is(Operator.AND) ? formula.parts() : List.of();
    return formula.is(Operator.OR) || parts.stream().anyMatch(this::branches);
  }

  public static int size(Tla expression) {
    return 1 + expression.parts().stream().mapToInt(Definitions::size).sum();
  }

  static Tla substituted(Tla body, List<Tla.Local> parameters, List<Tla> arguments) {
    int index = body instanceof Tla.Local name ? parameters.indexOf(name) : -1;
    return index < 0
        ? body.map(part -> substituted(part, parameters, arguments))
        : arguments.get(index);
  }
}
