package alloy2tla.translator.dash.property;

import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Type;
import alloy2tla.translator.resolve.Typed;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The snapshot signature and its order, in all their spellings, as the terms of {@link Snapshots}.
 */
final class SnapshotNames {
  private static final Set<String> STEPS = Set.of("nextStep", "ks_sigma", "next_step");

  private final Type type = Type.opaque("Snapshot");

  static boolean isSignature(String name) {
    return ChartNames.bare(name).equals("Snapshot");
  }

  /** What follows the snapshots' or a CTL module's qualifier; otherwise the whole name. */
  static String unqualified(String name) {
    int slash = name.indexOf('/');
    boolean qualified =
        slash > 0
            && (isSignature(name.substring(0, slash))
                || name.matches("(tcmc|ctl|path_ctl|ctl_path|snapshot|steps)/.*"));
    return qualified ? name.substring(slash + 1) : name;
  }

  /** {@code Snapshot <: x} as {@code x}: older files pick a field of the snapshots that way. */
  static Expr unrestricted(Expr expr, Environment.Site site) {
    return expr instanceof Expr.Binary restriction
            && restriction.op() == Operator.DOMAIN
            && restriction.left() instanceof Expr.Name owner
            && isSignature(owner.text())
            && !site.isDeclared(owner.text())
            && restriction.right() instanceof Expr.Name field
        ? field
        : expr;
  }

  Typed set(Term snapshots) {
    return new Typed(snapshots, type);
  }

  boolean isSet(Typed value) {
    return value.term().arity() == 1
        && value.type().intersects(type)
        && !value.type().intersects(Type.INT);
  }

  /** What a name that the model does not declare means. */
  Optional<Typed> meaning(String name) {
    return switch (unqualified(name)) {
      case "first" -> Optional.of(set(Snapshots.FIRST));
      case "last" -> Optional.of(set(Snapshots.LAST));
      case "back" -> Optional.of(set(Snapshots.BACK));
      case "infinite" -> Optional.of(Typed.formula(Terms.some(Snapshots.BACK)));
      default ->
          isSignature(name)
              ? Optional.of(set(Snapshots.ALL))
              : order(name).map(order -> new Typed(order, type.product(type)));
    };
  }

  /**
   * An expression as snapshots, if its form shows that it is some: a variable, {@code first}, or a
   * step along the order from one of those. Other orders have the same names, so types alone would
   * not tell.
   */
  Optional<Term> snapshots(Expr expr, Environment.Site site) {
    if (expr instanceof Expr.Name name) {
      return site.variable(name)
          .or(() -> site.isDeclared(name.text()) ? Optional.empty() : meaning(name.text()))
          .filter(this::isSet)
          .map(Typed::term);
    }
    if (expr instanceof Expr.Binary join && join.op() == Operator.JOIN) {
      return along(join.left(), join.right(), site);
    }
    return expr instanceof Expr.Apply apply && apply.arguments().size() == 1
        ? along(apply.arguments().get(0), apply.target(), site)
        : Optional.empty();
  }

  /** {@code lt[s, t]} and its kin, if the first argument is a snapshot. */
  Optional<Term> comparison(String name, List<Expr> arguments, Environment.Site site) {
    String word = unqualified(name);
    if (arguments.size() != 2 || !word.matches("[lg]te?")) {
      return Optional.empty();
    }
    return snapshots(arguments.get(0), site)
        .map(
            from -> {
              Term order = word.startsWith("l") ? Snapshots.NEXT : Terms.transpose(Snapshots.NEXT);
              Term beyond = Terms.join(from, Terms.closure(order));
              return Terms.in(
                  site.resolve(arguments.get(1)).term(),
                  word.endsWith("e") ? Terms.union(from, beyond) : beyond);
            });
  }

  private Optional<Term> along(Expr start, Expr step, Environment.Site site) {
    Optional<Operator> closure =
        step instanceof Expr.Unary unary
                && (unary.op() == Operator.CLOSURE || unary.op() == Operator.REFLEXIVE_CLOSURE)
            ? Optional.of(unary.op())
            : Optional.empty();
    if (!((closure.isPresent() ? step.children().get(0) : step) instanceof Expr.Name name)) {
      return Optional.empty();
    }
    return order(name.text())
        .flatMap(
            order ->
                snapshots(start, site)
                    .map(
                        from -> {
                          Term reached =
                              Terms.join(from, closure.isPresent() ? Terms.closure(order) : order);
                          return closure.equals(Optional.of(Operator.REFLEXIVE_CLOSURE))
                              ? Terms.union(from, reached)
                              : reached;
                        }));
  }

  private static Optional<Term> order(String name) {
    String word = unqualified(name);
    return Optional.ofNullable(
        switch (STEPS.contains(word) ? "next" : word) {
          case "next" -> Snapshots.NEXT;
          case "prev" -> Terms.transpose(Snapshots.NEXT);
          case "nexts" -> Terms.closure(Snapshots.NEXT);
          case "prevs" -> Terms.closure(Terms.transpose(Snapshots.NEXT));
          default -> null;
        });
  }
}
