package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The readings of an overloaded name, with whatever it has been applied to so far. */
record Choice(String name, List<Draft> options, Type type, int weight, Span span, Session session)
    implements Draft {
  private static final int MOST_LISTED = 4;

  static Draft of(String name, List<Draft> options, Span span, Session session) {
    if (options.size() == 1) {
      return options.get(0);
    }
    Type type = Type.INVALID;
    int weight = Integer.MAX_VALUE;
    for (Draft option : options) {
      type = type.merge(option.type());
      weight = option.type().isValid() ? Math.min(weight, option.weight()) : weight;
    }
    return new Choice(name, options, type, type.isValid() ? weight : 0, span, session);
  }

  @Override
  public Draft applyTo(Draft argument, Span whole, Place place) {
    Drafts.requireRelation(argument);
    List<Draft> applied = new ArrayList<>();
    for (Draft option : options) {
      try {
        applied.add(option.applyTo(argument, whole, place));
      } catch (Fault fault) {
        applied.add(new Broken(fault, whole));
      }
    }
    return of(name, applied, whole, session);
  }

  @Override
  public Typed finish(Type relevant) {
    session.charge(span);
    List<Draft> valid = options.stream().filter(option -> option.type().isValid()).toList();
    if (valid.isEmpty()) {
      throw noReading();
    }
    List<Draft> fitting = best(valid, Draft::type, relevant);
    if (fitting.size() <= 1) {
      return (fitting.isEmpty() ? valid : fitting).get(0).finish(relevant);
    }
    // The operands of a reading may be overloaded too, and settling them can narrow its type.
    IdentityHashMap<Draft, Type> settled = new IdentityHashMap<>();
    fitting.forEach(
        option ->
            session
                .trial(() -> option.finish(relevant))
                .ifPresent(value -> settled.put(option, value.type())));
    Function<Draft, Type> narrowed = option -> settled.getOrDefault(option, Type.INVALID);
    List<Draft> left = best(fitting, narrowed, relevant);
    if (left.size() <= 1) {
      return (left.isEmpty() ? fitting : left).get(0).finish(relevant);
    }
    Type all = left.stream().map(narrowed).reduce(Type.INVALID, Type::merge);
    if (!all.isFormula() && !all.hasTuples() && all.arity() > 0) {
      return new Typed(new Term.Empty(all.arity()), all);
    }
    throw new Fault(
        Code.AMBIGUOUS_NAME,
        span,
        subject()
            + " has "
            + left.size()
            + " meanings that fit here"
            + (all.isFormula()
                ? ""
                : ", of the types " + listed(left.stream().map(option -> option.type().toString())))
            + ": name the module, or restrict a field as in `Sig <: "
            + name
            + "`");
  }

  /** The lightest of the readings that share a tuple with the context, or failing that an arity. */
  private static List<Draft> best(
      List<Draft> readings, Function<Draft, Type> typeOf, Type relevant) {
    List<Draft> fitting =
        readings.stream().filter(each -> typeOf.apply(each).intersects(relevant)).toList();
    if (fitting.isEmpty()) {
      fitting = readings.stream().filter(each -> typeOf.apply(each).sharesArity(relevant)).toList();
    }
    int least = fitting.stream().mapToInt(Draft::weight).min().orElse(0);
    return fitting.stream().filter(each -> each.weight() == least).toList();
  }

  private Fault noReading() {
    List<String> reasons = new ArrayList<>();
    for (Draft option : options) {
      try {
        option.finish(Type.INVALID);
      } catch (Fault fault) {
        reasons.add(fault.reason());
      }
    }
    return new Fault(
        Code.ARGUMENTS,
        span,
        "no meaning of " + subject() + " fits here: " + listed(reasons.stream()));
  }

  private String subject() {
    return name.isEmpty() ? "this" : "`" + name + "`";
  }

  private static String listed(Stream<String> items) {
    return items.distinct().limit(MOST_LISTED).collect(Collectors.joining("; "));
  }
}
