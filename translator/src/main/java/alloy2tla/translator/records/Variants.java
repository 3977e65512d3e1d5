package alloy2tla.translator.records;

import alloy2tla.templates.Identifiers;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Reads a pool's declarations as record types. A variant is one way for an atom to be in the pool's
 * signatures.
 */
final class Variants {
  private static final int MOST_VARIANTS = 32;

  /** TLC lists the set of all records once. */
  private static final double MOST_RECORDS = 200_000;

  private final Pool pool;
  private final Shapes shapes;
  private final List<Declaration> signatures = new ArrayList<>();
  private final Map<Records.Field, Term> owners = new LinkedHashMap<>();

  /** What the declarations ask beyond the record types. */
  private final List<Term> facts = new ArrayList<>();

  private final List<Declaration> witnesses = new ArrayList<>();
  private List<Set<Relation>> memberships = List.of(Set.of());

  Variants(Machine machine, Pool pool) {
    this.pool = pool;
    shapes = new Shapes(machine.universe(), machine.declarations());
    machine.declarations().forEach(this::read);
    Declined.unless(!signatures.isEmpty(), "the scope is exact");
    memberships = memberships.stream().filter(each -> !each.isEmpty()).toList();
  }

  private void read(Declaration declaration) {
    Relation relation = declaration.relation();
    List<Set<Pool>> columns = shapes.columns(relation);
    List<Set<Pool>> own = columns.stream().filter(column -> column.contains(pool)).toList();
    if (own.isEmpty()) {
      return;
    }
    Declined.unless(own.equals(List.of(Set.of(pool))), "a relation mixes or links its atoms");
    if (relation.variable()) {
      Declined.unless(Lists.last(columns).contains(pool), "its atoms have state");
    } else if (declaration.role() == Declaration.Role.SIGNATURE) {
      addSignature(declaration);
    } else if (declaration.bound().isAtom()) {
      witnesses.add(declaration);
    } else if (relation.arity() == 2
        && declaration.bound() instanceof Bound.Rows rows
        && rows.row() instanceof Bound.Subset row
        && columns.get(0).contains(pool)) {
      addField(relation, rows, row);
    } else {
      throw new Declined("a static relation is no field of a record");
    }
  }

  private void addSignature(Declaration declaration) {
    Term room = Parts.of(declaration.bound()).get(0);
    List<Set<Relation>> split = new ArrayList<>();
    for (Set<Relation> each : memberships) {
      boolean fits = holds(room, each).orElseThrow(() -> new Declined("a signature's bound"));
      if (fits) {
        split.add(Set.copyOf(Lists.append(List.copyOf(each), declaration.relation())));
      }
      if (!fits || declaration.bound() instanceof Bound.Subset) {
        split.add(each);
      }
    }
    Declined.unless(split.size() <= MOST_VARIANTS, "too many variants");
    if (declaration.bound() instanceof Bound.Subset subset) {
      facts.add(Terms.has(subset.multiplicity(), declaration.relation()));
    }
    memberships = split;
    signatures.add(declaration);
  }

  private void addField(Relation field, Bound.Rows rows, Bound.Subset row) {
    Reads reads = Reads.of(row.of());
    boolean constant = reads.relations().isEmpty() && reads.freeVariables().isEmpty();
    Term range = constant ? row.of() : Terms.union(List.copyOf(shapes.columns(field).get(1)));
    Term value = Terms.join(rows.owner(), field);
    facts.add(
        Terms.all(
            rows.owner(),
            rows.owners(),
            Terms.and(
                constant ? Terms.TRUE : Terms.in(value, row.of()),
                row.multiplicity() == Multiplicity.SOME ? Terms.some(value) : Terms.TRUE)));
    owners.put(new Records.Field(field, row.multiplicity(), range), rows.owners());
  }

  /** Leaves out the variants that break a formula {@code A in B}, if it is one about signatures. */
  boolean obey(Term formula) {
    if (!(formula instanceof Term.Compare inclusion && inclusion.op() == Term.Compare.Op.IN)) {
      return false;
    }
    Term excess = Terms.difference(inclusion.left(), inclusion.right());
    if (!holds(excess, Set.of()).equals(Optional.of(false))) {
      return false;
    }
    memberships = memberships.stream().filter(each -> !holds(excess, each).orElseThrow()).toList();
    return true;
  }

  /** Whether a set holds an atom that is in just some signatures, if they decide that. */
  private Optional<Boolean> holds(Term set, Set<Relation> membership) {
    if (set instanceof Term.Binary node) {
      Optional<Boolean> right = holds(node.right(), membership);
      return holds(node.left(), membership)
          .filter(any -> right.isPresent())
          .flatMap(
              left ->
                  switch (node.op()) {
                    case UNION -> Optional.of(left || right.orElseThrow());
                    case INTERSECTION -> Optional.of(left && right.orElseThrow());
                    case DIFFERENCE -> Optional.of(left && !right.orElseThrow());
                    case OVERRIDE, JOIN, PRODUCT, DOMAIN, RANGE, STAR -> Optional.empty();
                  });
    }
    if (set instanceof Relation relation && signatures().contains(relation)) {
      return Optional.of(membership.contains(relation));
    }
    return set.equals(pool) ? Optional.of(true) : Optional.empty();
  }

  List<Relation> signatures() {
    return signatures.stream().map(Declaration::relation).toList();
  }

  List<Records.Field> fields() {
    return List.copyOf(owners.keySet());
  }

  List<Term> facts() {
    return facts;
  }

  /** The static relations that are one atom of the pool. */
  List<Declaration> witnesses() {
    return witnesses;
  }

  /**
   * The variants, if records pay: where there are fewer different ones than atoms, the
   * configurations are few, and the atoms are better known by name.
   */
  List<Records.Variant> all(Function<Relation, String> names) {
    List<Records.Variant> variants = new ArrayList<>();
    for (Set<Relation> each : memberships) {
      variants.add(
          new Records.Variant(
              name(each, names),
              each,
              fields().stream().filter(field -> owns(each, field)).toList()));
    }
    Declined.unless(
        variants.stream().map(Records.Variant::name).distinct().count() == variants.size(),
        "namesakes");
    double contents = variants.stream().mapToDouble(this::contents).sum();
    Declined.unless(
        variants.stream().allMatch(each -> each.has(signatures().get(0))),
        "no signature holds all records");
    Declined.unless(!owners.isEmpty() && contents >= pool.size(), "few different records");
    Declined.unless(contents * pool.size() <= MOST_RECORDS, "too many different records");
    return variants;
  }

  private boolean owns(Set<Relation> membership, Records.Field field) {
    return holds(Objects.requireNonNull(owners.get(field)), membership)
        .orElseThrow(() -> new Declined("a field's owners"));
  }

  private double contents(Records.Variant variant) {
    double count = 1;
    for (Records.Field field : variant.fields()) {
      double atoms = shapes.maxSize(field.range());
      count *=
          switch (field.multiplicity()) {
            case ONE -> atoms;
            case LONE -> atoms + 1;
            case SET, SOME -> Math.pow(2, atoms);
          };
    }
    return count;
  }

  /** After its innermost signatures. */
  private String name(Set<Relation> membership, Function<Relation, String> names) {
    List<Relation> own = signatures().stream().filter(membership::contains).toList();
    List<Relation> innermost =
        own.stream()
            .filter(
                outer ->
                    own.subList(own.indexOf(outer) + 1, own.size()).stream()
                        .noneMatch(inner -> members(outer).containsAll(members(inner))))
            .toList();
    boolean partial = innermost.size() == 1 && members(innermost.get(0)).size() > 1;
    return Identifiers.legal(
        innermost.stream().map(names).collect(Collectors.joining("_")) + (partial ? "_only" : ""));
  }

  private List<Set<Relation>> members(Relation signature) {
    return memberships.stream().filter(each -> each.contains(signature)).toList();
  }
}
