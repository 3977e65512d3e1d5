package alloy2tla.translator.dynalloy;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.core.View;
import alloy2tla.translator.lower.Lowering;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a task into a problem over finite traces. The counter {@code pc} holds the location, each
 * edge is an action, and the goal is to be at the end with what is sought.
 *
 * <p>A local is empty wherever nothing will read it, so that its stale values do not multiply the
 * states. Hence its declaration allows the empty value, and each write checks the real bound.
 */
final class Encoder {
  private static final Relation COUNTER = new Relation("program counter", "pc", 1, true);

  private final Task task;
  private final Lowering lowering;
  private final List<Set<Relation>> live;
  private final Flow flow;
  private final Map<Flow.Location, Atom> locations = new LinkedHashMap<>();

  /** For a variable whose first value is read at the end, the copy that keeps it. */
  private final Map<Relation, Relation> firstValues = new LinkedHashMap<>();

  Encoder(Task task, Lowering lowering) {
    this.task = task;
    this.lowering = lowering;
    this.live = task.flow().live();
    this.flow =
        task.flow()
            .skipping(edge -> edge.formula().equals(Terms.TRUE) && entry(edge).equals(Terms.TRUE));
    Set<String> names =
        lowering.universe().pools().stream()
            .flatMap(pool -> pool.atoms().stream())
            .map(Atom::name)
            .collect(Collectors.toCollection(HashSet::new));
    Stream.concat(Stream.of(Flow.START), flow.edges().stream().map(Flow.Edge::to))
        .forEach(
            node ->
                locations.computeIfAbsent(flow.location(node), location -> atom(location, names)));
    Set<Relation> written =
        flow.edges().stream()
            .flatMap(edge -> Reads.of(edge.formula()).next().stream())
            .collect(Collectors.toSet());
    for (Relation read : Reads.of(task.sought()).current()) {
      if (written.contains(read)) {
        firstValues.put(
            read,
            new Relation(
                read.name() + " (first)", read.shortName() + "_first", read.arity(), true));
      }
    }
  }

  Problem problem(Heading heading) {
    Pool counter =
        new Pool("pc_values", COUNTER.name(), Pool.Kind.NAMED, List.copyOf(locations.values()));
    List<Declaration> declarations = new ArrayList<>(lowering.declarations());
    List<View> views = new ArrayList<>(lowering.views());
    declarations.add(
        new Declaration(COUNTER, Bound.one(counter), Declaration.Role.DATA, heading.span()));
    views.add(new View(COUNTER.shortName(), View.Kind.CONTROL, COUNTER, true));
    for (Cell cell : task.cells()) {
      Bound bound = lowering.lower(cell.declared().bound());
      declarations.add(
          new Declaration(
              cell.relation(),
              cell.local() ? orEmpty(bound) : bound,
              Declaration.Role.DATA,
              cell.span()));
      views.add(new View(cell.relation().name(), View.Kind.VARIABLE, cell.relation(), true));
      Optional.ofNullable(firstValues.get(cell.relation()))
          .ifPresent(
              copy ->
                  declarations.add(
                      new Declaration(copy, bound, Declaration.Role.AUXILIARY, cell.span())));
    }
    List<Constraint> facts = new ArrayList<>(lowering.facts());
    facts.add(
        new Constraint(
            "pre",
            Constraint.Kind.FACT,
            lowering.lower(task.pre()),
            task.pre().origin().span().or(heading.span())));
    facts.add(new Constraint("start", Constraint.Kind.STRUCTURE, start(), heading.span()));
    facts.add(
        new Constraint("program", Constraint.Kind.STRUCTURE, Terms.always(step()), heading.span()));
    Term goal =
        Terms.eventually(
            Terms.and(
                at(Flow.Location::mayEnd),
                lowering.lower(new AtEnd(firstValues).rewrite(task.sought()))));
    return new Problem(
        heading,
        lowering.universe().plus(List.of(counter)),
        declarations,
        facts,
        goal,
        Problem.Semantics.FINITE,
        views,
        List.of());
  }

  private Term start() {
    List<Term> parts = new ArrayList<>(List.of(Terms.equal(COUNTER, atom(Flow.START))));
    task.cells().stream().filter(Cell::local).forEach(cell -> parts.add(Terms.no(cell.relation())));
    firstValues.forEach((variable, copy) -> parts.add(Terms.equal(copy, variable)));
    return Terms.and(parts);
  }

  private Term step() {
    Term kept = Terms.and(firstValues.values().stream().map(Terms::unchanged).toList());
    return Terms.and(
        Terms.or(IntStream.range(0, flow.edges().size()).mapToObj(this::action).toList()), kept);
  }

  private Term action(int index) {
    Flow.Edge edge = flow.edges().get(index);
    Set<Relation> written = Reads.of(edge.formula()).next();
    List<Term> effects = new ArrayList<>(List.of(edge.formula(), entry(edge)));
    for (Cell cell : task.cells()) {
      Relation variable = cell.relation();
      if (written.contains(variable)) {
        effects.add(
            cell.local() && !admitsEmpty(cell.declared().bound()) ? fits(cell) : Terms.TRUE);
      } else if (cell.local() && !live.get(edge.to()).contains(variable)) {
        effects.add(Terms.no(Terms.primed(variable)));
      } else if (!edge.fresh().contains(cell)) {
        effects.add(Terms.unchanged(variable));
      }
    }
    Term body =
        Terms.and(
            at(location -> location.edges().contains(index)),
            lowering.lower(Terms.and(effects)),
            Terms.equal(Terms.primed(COUNTER), atom(edge.to())));
    return Terms.at(
        edge.span(),
        Terms.call(
            new Definition(
                edge.name(), edge.title(), Definition.Kind.ACTION, List.of(), body, edge.span())));
  }

  /** A new local takes any value. If that will not be read, it is enough that there is one. */
  private Term entry(Flow.Edge edge) {
    return Terms.and(
        edge.fresh().stream()
            .map(
                cell -> {
                  Bound bound = cell.declared().bound();
                  if (live.get(edge.to()).contains(cell.relation())) {
                    return fits(cell);
                  }
                  return admitsEmpty(bound)
                      ? Terms.TRUE
                      : Terms.exists(
                          List.of(new Binding(Variable.over(cell.name(), bound), bound)),
                          Terms.TRUE);
                })
            .toList());
  }

  private static Term fits(Cell cell) {
    return Terms.at(
        cell.span(), Terms.conforms(Terms.primed(cell.relation()), cell.declared().bound()));
  }

  private static boolean admitsEmpty(Bound bound) {
    return bound instanceof Bound.Subset subset && subset.multiplicity().min() == 0;
  }

  private Bound orEmpty(Bound bound) {
    boolean single = bound instanceof Bound.Subset subset && subset.multiplicity().max() == 1;
    return new Bound.Subset(
        single ? Multiplicity.LONE : Multiplicity.SET,
        new Bounds(lowering.universe()).upper(bound));
  }

  private Term at(Predicate<Flow.Location> test) {
    List<Atom> atoms =
        locations.entrySet().stream()
            .filter(each -> test.test(each.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    return atoms.size() == 1
        ? Terms.equal(COUNTER, atoms.get(0))
        : Terms.in(COUNTER, Terms.union(atoms));
  }

  private Atom atom(int node) {
    return Objects.requireNonNull(locations.get(flow.location(node)));
  }

  /** A location goes by the line of the first statement that can follow. */
  private Atom atom(Flow.Location location, Set<String> taken) {
    String base =
        location.edges().isEmpty()
            ? "end"
            : "line" + flow.edges().get(location.edges().get(0)).span().line();
    String name = base;
    for (int i = 2; !taken.add(name); i++) {
      name = base + "_" + i;
    }
    return Atom.named(name);
  }

  /**
   * Reads a postcondition in the last state: {@code x'} is then {@code x}, and {@code x} its copy.
   */
  private static final class AtEnd extends Rewriter {
    private final Map<Relation, Relation> copies;

    AtEnd(Map<Relation, Relation> copies) {
      this.copies = copies;
    }

    @Override
    public Term relation(Relation node) {
      return copies.getOrDefault(node, node);
    }

    @Override
    public Term primed(Term.Primed node) {
      return new AtEnd(Map.of()).rewrite(node.operand());
    }

    @Override
    public Term let(Term.Let node) {
      return rewrite(Substitution.unfold(node));
    }

    @Override
    public Term call(Term.Call node) {
      return Reads.of(node.definition().body()).hasPrime()
          ? rewrite(Substitution.unfold(node))
          : super.call(node);
    }
  }
}
