package alloy2tla.translator.plan.witness;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Searches the fields of a signature only at the goal's witnesses. For {@code some b, c: Book |
 * c.addr = b.addr + n->a}, the planner chooses a new relation {@code b_addr} and assigns {@code
 * c_addr}, and every other book is a copy of {@code b}.
 *
 * <p>A field takes part only if it is read nowhere but at a witness, or in a fact about all atoms
 * of the signature that tells them apart by such fields alone. A copy then meets every fact that
 * its original meets. So each solution of the new machine is one of the old, and there is one if
 * the old machine has any.
 */
public final class WitnessRows {

  /** Fields that can hold no more tuples than this are cheap to choose whole. */
  private static final int SMALL = 9;

  private final Machine machine;

  private final Term signature;

  private final List<Relation> witnesses;
  private final List<Declaration> fields;
  private final Map<Relation, Declaration> byRelation = new HashMap<>();

  private WitnessRows(
      Machine machine, Term signature, List<Relation> witnesses, List<Declaration> fields) {
    this.machine = machine;
    this.signature = signature;
    this.witnesses = witnesses;
    this.fields = fields;
    fields.forEach(each -> byRelation.put(each.relation(), each));
  }

  /** A static machine that has a solution exactly if the given one has. */
  public static Machine of(Machine machine) {
    return of(machine, SMALL);
  }

  /** As {@link #of(Machine)} with another limit, so that tiny tests reach the rule. */
  public static Machine of(Machine machine, int small) {
    Machine result = machine;

    for (Term signature :
        machine.declarations().stream()
            .flatMap(each -> owners(each).stream())
            .distinct()
            .toList()) {
      result = along(result, signature, small);
    }
    return result;
  }

  private static Optional<Term> owners(Declaration declaration) {
    return declaration.bound() instanceof Bound.Rows rows
        ? Optional.of(rows.owners())
        : Optional.empty();
  }

  private static Machine along(Machine machine, Term signature, int small) {
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    List<Relation> witnesses =
        machine.declarations().stream()
            .filter(each -> each.role() == Declaration.Role.WITNESS && each.bound().isAtom())
            .map(Declaration::relation)
            .filter(each -> shapes.within(each, signature))
            .toList();
    if (witnesses.isEmpty() || shapes.maxSize(signature) <= 1) {
      return machine;
    }

    List<Declaration> large =
        machine.declarations().stream()
            .filter(
                each -> owners(each).filter(owners -> shapes.within(owners, signature)).isPresent())
            .filter(each -> possibleTuples(each.relation(), shapes) > small)
            .toList();

    // Each field that must stay whole may keep others whole, and with a large one nothing is
    // gained.
    List<Declaration> fields =
        machine.declarations().stream()
            .filter(each -> owners(each).equals(Optional.of(signature)))
            .toList();
    while (!large.isEmpty() && fields.containsAll(large)) {
      WitnessRows attempt = new WitnessRows(machine, signature, witnesses, fields);
      List<Constraint> config = attempt.constraints();
      RowLinks links =
          new RowLinks(
              signature,
              witnesses,
              fields,
              witnesses.stream()
                  .filter(
                      witness ->
                          large.stream()
                              .allMatch(field -> isDefined(RowLinks.row(witness, field), config)))
                  .toList());
      List<Declaration> declarations = attempt.declarations(links);
      Set<Relation> whole = attempt.stillRead(declarations, config);
      if (whole.isEmpty()) {
        return DomainSets.defined(
            with(machine, declarations, Lists.concat(config, links.constraints())));
      }
      fields = fields.stream().filter(each -> !whole.contains(each.relation())).toList();
    }
    return machine;
  }

  private static boolean isDefined(Relation row, List<Constraint> config) {
    return config.stream()
        .anyMatch(
            each ->
                each.formula() instanceof Term.Compare node
                    && node.op() == Term.Compare.Op.EQUAL
                    && Parts.of(node).contains(row));
  }

  private static double possibleTuples(Relation relation, Shapes shapes) {
    return shapes.columns(relation).stream()
        .mapToDouble(pools -> pools.stream().mapToInt(Pool::size).sum())
        .reduce(1, (a, b) -> a * b);
  }

  /** The declarations, with the rows of each witness right before it. */
  private List<Declaration> declarations(RowLinks links) {
    List<Declaration> declarations = new ArrayList<>();
    for (Declaration each : machine.declarations()) {
      Declaration named = each.withBound(new Naming(Map.of()).rewrite(each.bound()));
      if (witnesses.contains(each.relation())) {
        fields.forEach(field -> declarations.add(rowDeclaration(each.relation(), field)));
        declarations.add(links.declaration(named));
      } else {
        declarations.add(fields.contains(each) ? each : named);
      }
    }
    return declarations;
  }

  private Declaration rowDeclaration(Relation witness, Declaration field) {
    Bound.Rows rows = (Bound.Rows) field.bound();
    Bound bound = new Naming(Map.of(rows.owner(), witness)).rewrite(rows.row());
    return new Declaration(
        RowLinks.row(witness, field),
        Substitution.apply(bound, Map.of()),
        Declaration.Role.AUXILIARY,
        field.span());
  }

  /** The constraints on the rows. One that reads no field stays as it was written. */
  private List<Constraint> constraints() {
    Conjuncts parts = Conjuncts.opening(this::readsFields).distributing(this::readsFields);
    return machine.config().stream()
        .flatMap(
            each ->
                !readsFields(each.formula())
                    ? Stream.of(each)
                    : parts.of(each.formula()).stream()
                        .flatMap(part -> instances(part, Map.of()).stream())
                        .map(part -> new Constraint("", each.kind(), part, each.span())))
        .toList();
  }

  /**
   * A formula about all atoms of the signature as one for each witness, where that leaves no trace
   * of its variable.
   *
   * @param standIns the witness for each variable that is already taken off
   */
  private List<Term> instances(Term formula, Map<Term, Relation> standIns) {
    if (readsFields(formula)
        && NormalForm.exposeUpToCases(formula) instanceof Term.Quantified node
        && node.op() == Term.Quantified.Op.ALL) {
      Binding first = node.bindings().get(0);
      Term rest =
          Terms.at(node.origin().span(), Terms.all(Lists.tail(node.bindings()), node.body()));
      if (first.bound().equals(Bound.one(signature))) {
        List<Term> instances = new ArrayList<>();
        for (Relation witness : witnesses) {
          Map<Term, Relation> more = new HashMap<>(standIns);
          more.put(first.variable(), witness);
          instances.addAll(instances(rest, more));
        }
        if (instances.stream().noneMatch(each -> Reads.of(each).has(first.variable()))) {
          return instances;
        }
      }
      Binding named = new Binding(first.variable(), new Naming(standIns).rewrite(first.bound()));
      return instances(rest, standIns).stream()
          .map(each -> Terms.at(node.origin().span(), Terms.all(List.of(named), each)))
          .map(each -> Substitution.apply(each, Map.of()))
          .toList();
    }
    return List.of(Substitution.apply(new Naming(standIns).rewrite(formula), Map.of()));
  }

  /** The fields that something still reads whole, or whose bound tells their owners apart. */
  private Set<Relation> stillRead(List<Declaration> declarations, List<Constraint> config) {
    Set<Relation> read = new HashSet<>();
    config.forEach(each -> read.addAll(Reads.of(each.formula()).relations()));
    declarations.stream()
        .filter(each -> !fields.contains(each))
        .forEach(each -> read.addAll(Reads.of(each.bound()).relations()));
    fields.stream()
        .filter(
            each ->
                !Reads.of(rowDeclaration(witnesses.get(0), each).bound()).freeVariables().isEmpty())
        .forEach(each -> read.add(each.relation()));
    read.retainAll(byRelation.keySet());
    return read;
  }

  /** A static machine with other declarations and constraints. */
  static Machine with(Machine machine, List<Declaration> declarations, List<Constraint> config) {
    return new Machine(
        machine.heading(),
        machine.universe(),
        declarations,
        config,
        machine.init(),
        machine.invariant(),
        machine.step(),
        machine.objective());
  }

  private boolean readsFields(Term term) {
    return !Collections.disjoint(Reads.of(term).relations(), byRelation.keySet());
  }

  /** Puts the new relations in the place of the rows, and unfolds the calls that read a field. */
  private final class Naming extends Rewriter {
    private final Map<Term, Relation> owners = new HashMap<>();

    /** Takes the witness whose rows some variables have. */
    Naming(Map<Term, Relation> standIns) {
      owners.putAll(standIns);
      witnesses.forEach(each -> owners.put(each, each));
    }

    @Override
    public Term rewrite(Term term) {
      return readsFields(term) ? Substitution.exposed(term).accept(this) : term;
    }

    @Override
    public Term binary(Term.Binary node) {
      Relation witness = owners.get(Substitution.exposed(node.left()));
      Declaration field =
          Substitution.exposed(node.right()) instanceof Relation read ? byRelation.get(read) : null;
      return node.op() == Term.Binary.Op.JOIN && witness != null && field != null
          ? RowLinks.row(witness, field)
          : super.binary(node);
    }
  }
}
