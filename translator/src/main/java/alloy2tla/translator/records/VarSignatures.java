package alloy2tla.translator.records;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Restates a pool of var signatures as static ones. That is exact if no step deletes an atom or
 * changes the fields of one that exists. Each var signature and field is then the part of a static
 * one that is about the atoms alive, and only the outermost signature remains a variable.
 */
final class VarSignatures {
  private final Machine machine;
  private final Pool pool;
  private final Relation root;

  /** The static relation for each var signature and field. */
  private final Map<Relation, Relation> statics = new LinkedHashMap<>();

  /** The signature that each other signature extends, and that each field belongs to. */
  private final Map<Relation, Relation> parents = new HashMap<>();

  private final List<Declaration> declarations = new ArrayList<>();

  private VarSignatures(Machine machine, Pool pool, Declaration outermost) {
    this.machine = machine;
    this.pool = pool;
    root = outermost.relation();
    Relation all = Records.added(root.name(), pool.name(), 1, false);
    statics.put(root, all);
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    for (Declaration each : machine.declarations()) {
      if (each.equals(outermost)) {
        declarations.add(new Declaration(all, Bound.set(pool), each.role(), each.span()));
        declarations.add(each.withBound(Bound.set(all)));
      } else if (!shapes.columns(each.relation()).get(0).contains(pool) || !restate(each)) {
        declarations.add(each);
      }
    }
  }

  /** The var signatures of a pool, if its outermost signature is one. */
  static Optional<VarSignatures> of(Machine machine, Pool pool) {
    return machine.declarations().stream()
        .filter(each -> each.relation().variable() && each.role() == Declaration.Role.SIGNATURE)
        .filter(each -> each.bound().equals(Bound.set(pool)))
        .findFirst()
        .map(root -> new VarSignatures(machine, pool, root));
  }

  /** Puts a static declaration in the place of one about the pool, unless it is a var subset. */
  private boolean restate(Declaration declaration) {
    Relation relation = declaration.relation();
    if (!relation.variable()) {
      Declined.unless(
          declaration.role() == Declaration.Role.SIGNATURE, "a static relation on var atoms");
      Rewriter within =
          new Rewriter() {
            @Override
            public Term pool(Pool node) {
              return staticOf(root);
            }
          };
      declarations.add(declaration.withBound(within.rewrite(declaration.bound())));
      return true;
    }
    if (declaration.bound() instanceof Bound.Exactly exactly
        && exactly.value() instanceof Term.Binary part
        && part.op() == Term.Binary.Op.INTERSECTION
        && part.left() instanceof Relation parent
        && statics.containsKey(parent)
        && part.right() instanceof Relation home
        && !home.variable()) {
      statics.put(relation, home);
      parents.put(relation, parent);
      return true;
    }
    if (declaration.bound() instanceof Bound.Rows rows
        && rows.owners() instanceof Relation owners
        && statics.containsKey(owners)
        && Reads.of(rows.row()).isStatic()) {
      Relation field =
          Records.added(relation.name(), relation.shortName(), relation.arity(), false);
      statics.put(relation, field);
      parents.put(relation, owners);
      declarations.add(
          new Declaration(
              field,
              new Bound.Rows(rows.owner(), staticOf(owners), rows.row()),
              declaration.role(),
              declaration.span()));
      return true;
    }
    return false;
  }

  Map<Relation, Relation> living() {
    return statics;
  }

  Relation root() {
    return root;
  }

  Relation staticOf(Relation relation) {
    return Objects.requireNonNull(statics.get(relation));
  }

  /** A signature or field, and then the signatures around it. */
  List<Relation> lineage(Relation relation) {
    Relation parent = parents.get(relation);
    return parent == null ? List.of(relation) : Lists.prepend(relation, lineage(parent));
  }

  /** Whether each atom of a signature is in one of its children. */
  boolean isAbstract(Relation signature) {
    return machine.invariant().stream()
        .anyMatch(each -> abstractIn(each).equals(Optional.of(signature)));
  }

  private Optional<Relation> abstractIn(Constraint constraint) {
    return constraint.kind().isImplied()
            && constraint.formula() instanceof Term.Compare inclusion
            && inclusion.op() == Term.Compare.Op.IN
            && inclusion.left() instanceof Relation signature
            && statics.containsKey(signature)
            && inclusion
                .right()
                .equals(Terms.union(children(signature).stream().map(this::staticOf).toList()))
        ? Optional.of(signature)
        : Optional.empty();
  }

  List<Relation> children(Relation signature) {
    return statics.keySet().stream()
        .filter(each -> each.arity() == 1 && signature.equals(parents.get(each)))
        .toList();
  }

  Machine asStatic() {
    Creation creation = new Creation(this);
    List<Constraint> step = new ArrayList<>(machine.step());
    List<Constraint> actions =
        step.stream().filter(each -> creation.changes(each.formula())).toList();
    Declined.unless(!actions.isEmpty(), "no step constrains the pool");
    step.removeAll(actions);
    step.add(
        0,
        actions
            .get(0)
            .withFormula(
                creation.action(Terms.and(actions.stream().map(Constraint::formula).toList()))));
    List<Constraint> invariant = new ArrayList<>();
    for (Constraint each : machine.invariant()) {
      invariant.add(
          abstractIn(each)
              .map(
                  sig -> each.withFormula(Terms.in(staticOf(sig), Parts.of(each.formula()).get(1))))
              .orElse(each));
    }
    Machine restated =
        new Machine(
            machine.heading(),
            machine.universe(),
            declarations,
            machine.config(),
            machine.init(),
            invariant,
            step,
            machine.objective());
    return restated.rewritten(
        new Alive(creation.created(), !readsAhead(restated, creation.created())));
  }

  /** Whether a variable other than a created atom may stand for an atom that is not yet alive. */
  private boolean readsAhead(Machine restated, Set<Variable> created) {
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    Predicate<Relation> ofPool =
        each -> shapes.columns(each).stream().anyMatch(column -> column.contains(pool));
    Predicate<Term> ahead =
        term ->
            term.arity() > 0
                && (Reads.of(term).next().stream().anyMatch(ofPool)
                    || Parts.any(
                        term,
                        part ->
                            part.equals(pool)
                                || (part instanceof Variable variable && created.contains(variable))
                                || (part instanceof Relation relation
                                    && statics.containsValue(relation))));
    Predicate<Term> binds =
        term -> {
          if (term instanceof Term.Call || term instanceof Term.Let) {
            return Parts.of(term).stream().anyMatch(ahead);
          }
          if (term instanceof Term.Quantified some
              && created.contains(some.bindings().get(0).variable())) {
            return false;
          }
          boolean binder =
              term instanceof Term.Quantified
                  || term instanceof Term.Comprehension
                  || term instanceof Term.Sum;
          return binder && Lists.front(Parts.of(term)).stream().anyMatch(ahead);
        };
    return restated.formulas().anyMatch(formula -> Parts.any(formula, binds));
  }

  /** Reads each var signature and field through its static one. */
  private final class Alive extends DeepRewriter {
    private final Set<Variable> created;
    private final boolean variablesAreAlive;

    Alive(Set<Variable> created, boolean variablesAreAlive) {
      this.created = created;
      this.variablesAreAlive = variablesAreAlive;
    }

    @Override
    public Term relation(Relation node) {
      if (node.equals(root) || !statics.containsKey(node)) {
        return node;
      }
      return node.arity() == 1
          ? Terms.intersection(root, staticOf(node))
          : Terms.binary(Term.Binary.Op.DOMAIN, root, staticOf(node));
    }

    @Override
    public Term binary(Term.Binary node) {
      if (variablesAreAlive
          && node.op() == Term.Binary.Op.JOIN
          && node.right() instanceof Relation field
          && statics.containsKey(field)
          && field.arity() > 1) {
        Reads owner = Reads.of(node.left());
        if (owner.next().isEmpty() && Collections.disjoint(owner.freeVariables(), created)) {
          return Terms.join(rewrite(node.left()), staticOf(field));
        }
      }
      return super.binary(node);
    }
  }
}
