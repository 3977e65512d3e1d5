package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.View;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Instances;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Region;
import alloy2tla.translator.dash.chart.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One part of a snapshot's control, such as its active leaves. It is a relation for each family
 * that has members of its kind, from the family's instances to atoms that stand for those members.
 */
public final class Register {
  /** The kinds of control, with their names in TLA+ and in traces. */
  public enum Kind {
    CONF("_conf", "_States", "conf", Declaration.Role.DATA),
    EVENTS("_events", "_Events", "events", Declaration.Role.DATA),
    INPUTS("_env_events", "_EnvEvents", "inputs", Declaration.Role.INPUT),
    USED("_scopes_used", "_Scopes", "used", Declaration.Role.DATA),
    TAKEN("_trans_taken", "_Transitions", "taken", Declaration.Role.HISTORY);

    private final String relation;
    private final String pool;
    private final String view;
    private final Declaration.Role role;

    Kind(String relation, String pool, String view, Declaration.Role role) {
      this.relation = relation;
      this.pool = pool;
      this.view = view;
      this.role = role;
    }
  }

  /** The relation of one family, and the atoms of its members. */
  public record Part(State family, Relation relation, Pool pool) {}

  private final Kind kind;
  private final Map<State, Part> parts = new LinkedHashMap<>();

  Register(Kind kind, List<? extends Element> members) {
    this.kind = kind;
    Map<State, List<Atom>> atoms = new LinkedHashMap<>();
    members.forEach(
        each ->
            atoms
                .computeIfAbsent(each.home().family(), family -> new ArrayList<>())
                .add(atom(each)));
    atoms.forEach(
        (family, own) -> {
          String suffix = family.level() == 0 ? "" : "_" + family.flatName();
          // A set of one atom is a Boolean in TLA+, so the variable has to say which event it is.
          boolean oneEvent = own.size() == 1 && (kind == Kind.EVENTS || kind == Kind.INPUTS);
          String name =
              kind.relation + (oneEvent ? "_" + own.get(0).name().replace('/', '_') : suffix);
          parts.put(
              family,
              new Part(
                  family,
                  new Relation(kind.relation + qualifier(family), name, family.level() + 1, true),
                  new Pool(
                      kind.pool + suffix, kind.pool + qualifier(family), Pool.Kind.NAMED, own)));
        });
  }

  private static String qualifier(State family) {
    return family.level() == 0 ? "" : "[" + family.name() + "]";
  }

  /** The atom that stands for a member. */
  public Atom atom(Element member) {
    return Atom.named(kind == Kind.USED ? member.name() + " scope" : member.name());
  }

  public List<Part> parts() {
    return List.copyOf(parts.values());
  }

  /** The part for the members that no parameterised state encloses. */
  public Optional<Part> outermost() {
    return parts.values().stream().filter(part -> part.family().level() == 0).findFirst();
  }

  public List<Relation> relations() {
    return parts.values().stream().map(Part::relation).toList();
  }

  /** The relation that holds a member. */
  public Relation relation(Element member) {
    return Objects.requireNonNull(parts.get(member.home().family())).relation();
  }

  /** Whether the register holds a member in all the instances of a reference. */
  public Term holds(Reference<?> reference) {
    return holds(reference, relation(reference.element()));
  }

  /** The same, of a value that takes the place of the member's relation. */
  Term holds(Reference<?> reference, Term value) {
    Atom atom = atom(reference.element());
    return reference.isCurrent()
        ? Terms.in(atom, reference.rowOf(value))
        : Terms.in(reference.instances().times(atom), value);
  }

  /**
   * Whether such a value holds a member in any instance whose outer parameters have some arguments.
   */
  Term holdsInAny(Element member, List<Term> arguments, Term value) {
    Term row = new Reference<>(member, arguments).rowOf(value);
    return row.arity() == 1
        ? Terms.in(atom(member), row)
        : Terms.some(Terms.join(row, atom(member)));
  }

  /** The tuples of a part that stand for those of some regions that are in its family. */
  Term tuples(Part part, List<Region> regions) {
    Map<Instances, List<Term>> groups = new LinkedHashMap<>();
    regions.stream()
        .filter(region -> region.state().family().equals(part.family()))
        .forEach(
            region ->
                groups
                    .computeIfAbsent(region.instances(), key -> new ArrayList<>())
                    .add(atom(region.state())));
    return groups.entrySet().stream()
        .map(group -> group.getKey().times(Terms.union(group.getValue())))
        .reduce(new Term.Empty(part.relation().arity()), Terms::union);
  }

  /** The tuples of a part that stand for a reference; none if it is to another family. */
  Term tuples(Part part, Reference<?> reference) {
    return reference.element().home().family().equals(part.family())
        ? reference.instances().times(atom(reference.element()))
        : new Term.Empty(part.relation().arity());
  }

  /** The union of the relations of one level. */
  public Term atLevel(int level) {
    return relations().stream()
        .filter(relation -> relation.arity() == level + 1)
        .map(Term.class::cast)
        .reduce(new Term.Empty(level + 1), Terms::union);
  }

  /** All the atoms. */
  public Term atoms() {
    return Terms.union(parts.values().stream().map(Part::pool).toList());
  }

  /** That the register is empty. */
  public Term isEmpty() {
    return Terms.and(relations().stream().map(Terms::no).toList());
  }

  Stream<Declaration> declarations() {
    Multiplicity multiplicity = kind == Kind.TAKEN ? Multiplicity.LONE : Multiplicity.SET;
    return parts.values().stream()
        .map(
            part ->
                new Declaration(
                    part.relation(),
                    part.family().perInstance(new Bound.Subset(multiplicity, part.pool())),
                    kind.role,
                    part.family().span()));
  }

  Stream<View> views() {
    View.Kind shown = kind == Kind.INPUTS ? View.Kind.INPUT : View.Kind.CONTROL;
    return parts.values().stream()
        .map(part -> new View(kind.view + qualifier(part.family()), shown, part.relation(), true));
  }
}
