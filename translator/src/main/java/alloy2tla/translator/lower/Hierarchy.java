package alloy2tla.translator.lower;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.resolve.Sig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the top-level and {@code extends} signatures into constants where the scope fixes them, and
 * otherwise into declarations whose bounds keep siblings apart.
 *
 * <p>An atom never moves between siblings, so the hierarchy is built on static <i>homes</i>. A
 * static signature is its own home, and a var one is the part of its home that is alive.
 */
final class Hierarchy {
  private final SigTree tree;
  private final Sizes sizes;
  private final Allocation allocation;
  private final Map<Relation, Term> constants = new HashMap<>();
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<Constraint> facts = new ArrayList<>();

  Hierarchy(SigTree tree, Sizes sizes, Allocation allocation) {
    this.tree = tree;
    this.sizes = sizes;
    this.allocation = allocation;
    tree.sigs().stream()
        .filter(allocation::isConstant)
        .forEach(
            sig ->
                constants.put(sig.relation(), named(sig, Terms.union(allocation.reserved(sig)))));
    tree.roots().forEach(this::addRoot);
  }

  Map<Relation, Term> constants() {
    return constants;
  }

  List<Declaration> declarations() {
    return declarations;
  }

  List<Constraint> facts() {
    return facts;
  }

  private void addRoot(Sig sig) {
    Term atoms =
        Terms.union(
            Terms.union(allocation.reserved(sig)),
            Terms.union(allocation.shared(sig).stream().toList()));
    if (!allocation.isConstant(sig)) {
      declare(sig, sig.relation(), new Bound.Subset(sig.multiplicity(), atoms));
    }
    addBelow(sig, sig.relation().variable() ? atoms : value(sig));
  }

  private void addBelow(Sig sig, Term home) {
    List<Sig> children = tree.children(sig);
    List<Sig> loose = children.stream().filter(child -> !allocation.isConstant(child)).toList();
    // The last loose child of an abstract signature has what the others leave, so no fact need say
    // so.
    boolean lastTakesRest = tree.isAbstract(sig) && !loose.isEmpty() && !sig.relation().variable();
    addOwnFacts(sig);
    List<Term> homes = new ArrayList<>();
    for (Sig child : children) {
      Term childHome = value(child);
      if (!allocation.isConstant(child)) {
        List<Term> taken = new ArrayList<>(homes);
        children
            .subList(homes.size() + 1, children.size())
            .forEach(later -> taken.addAll(allocation.reserved(later)));
        childHome =
            addLoose(
                child,
                sig,
                Terms.difference(home, Terms.union(taken)),
                lastTakesRest && child.equals(Lists.last(loose)));
      }
      if (sig.relation().variable() && !child.relation().variable()) {
        require(child, "lies in " + sig.name(), Terms.in(childHome, sig.relation()));
      }
      homes.add(childHome);
      addBelow(child, childHome);
    }
    boolean filled =
        allocation.isConstant(sig)
            && allocation.reservedSize(sig)
                == children.stream().mapToInt(allocation::reservedSize).sum();
    if (tree.isAbstract(sig) && !lastTakesRest && !filled) {
      require(
          Constraint.Kind.DECLARATION,
          sig,
          "is abstract",
          Terms.in(value(sig), Terms.union(homes)));
    }
  }

  /** Declares a child that the scope does not fix, and returns its home. */
  private Term addLoose(Sig sig, Sig parent, Term room, boolean takesAll) {
    boolean variable = sig.relation().variable();
    Relation home = variable ? Lowering.home(sig.relation()) : sig.relation();
    Multiplicity multiplicity = variable || takesAll ? Multiplicity.SET : sig.multiplicity();
    declare(sig, home, takesAll ? new Bound.Exactly(room) : new Bound.Subset(multiplicity, room));
    if (variable) {
      declare(sig, sig.relation(), new Bound.Exactly(Terms.intersection(value(parent), home)));
    }
    if (multiplicity != sig.multiplicity()) {
      require(
          Constraint.Kind.DECLARATION,
          sig,
          "has its multiplicity",
          Terms.has(sig.multiplicity(), sig.relation()));
    }
    int most = sizes.of(sig);
    if (variable && sig.multiplicity() == Multiplicity.ONE && most > 0) {
      // It has one atom at a time, and its scope does not limit how many it goes through.
      return home;
    }
    int roomSize =
        sizes.of(parent)
            - tree.children(parent).stream()
                .filter(each -> !each.equals(sig))
                .mapToInt(allocation::reservedSize)
                .sum();
    if (sizes.isExact(sig)
        ? multiplicity != Multiplicity.ONE || most != 1
        : most < Math.min(roomSize, multiplicity.max())) {
      require(sig, "keeps to its scope", Terms.size(home, sizes.isExact(sig) ? most : 0, most));
    }
    return home;
  }

  private void addOwnFacts(Sig sig) {
    int reserved = allocation.reservedSize(sig);
    if (allocation.isConstant(sig)) {
      require(
          Constraint.Kind.DECLARATION,
          sig,
          "has its multiplicity",
          Terms.truth(
              sig.multiplicity().min() <= reserved && reserved <= sig.multiplicity().max()));
    } else if (reserved > 0) {
      require(
          sig,
          "holds its exact children",
          Terms.in(Terms.union(allocation.reserved(sig)), sig.relation()));
    }
  }

  private Term value(Sig sig) {
    return constants.getOrDefault(sig.relation(), sig.relation());
  }

  private void declare(Sig sig, Relation relation, Bound bound) {
    declarations.add(new Declaration(relation, bound, Declaration.Role.SIGNATURE, sig.span()));
  }

  private void require(Sig sig, String what, Term formula) {
    require(Constraint.Kind.STRUCTURE, sig, what, formula);
  }

  private void require(Constraint.Kind kind, Sig sig, String what, Term formula) {
    if (!formula.equals(Terms.TRUE)) {
      Term placed = Terms.at(sig.span(), formula);
      facts.add(
          new Constraint(
              "sig " + sig.name() + " " + what,
              kind,
              Reads.of(formula).isStatic() ? placed : Terms.always(placed),
              sig.span()));
    }
  }

  /** A union gets the signature's name, so that the TLA+ reads as the model does. */
  private static Term named(Sig sig, Term value) {
    return value instanceof Term.Binary
        ? Terms.call(
            new Definition(
                sig.relation().shortName(),
                sig.name(),
                Definition.Kind.GENERATED,
                List.of(),
                value,
                sig.span()))
        : value;
  }
}
