package alloy2tla.translator.emit;

import alloy2tla.templates.Config;
import alloy2tla.templates.Integers;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.emit.names.Definitions;
import alloy2tla.translator.spec.Property;
import alloy2tla.translator.spec.Specification;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes what one command adds to its system: the assertion, and the monitors and premises if it
 * has any, which are conjoined to {@code Init} and {@code Next} in definitions of their own.
 */
final class QuestionWriter {
  private final Specification specification;
  private final SystemWriter system;
  private final Definitions definitions;
  private final Machine machine;
  private final Goals goals;
  private final List<TlaModule.Names> declared = new ArrayList<>();
  private final List<Tla> statics = new ArrayList<>();
  private final List<Tla> changing = new ArrayList<>();

  /** What stands for each flag that holds in one state of a trace. */
  private final Map<Tla, Tla> positions = new HashMap<>();

  /** The parts of the behaviour that TLC is to search. */
  private record Behaviour(Tla spec, Tla next, Tla vars) {}

  QuestionWriter(Specification specification, SystemWriter system) {
    this.specification = specification;
    this.system = system;
    definitions = system.definitions;
    machine = specification.whole().machine();
    goals = new Goals(system.emission, machine.heading(), system::anchored);
  }

  Modules write() {
    TlaModule base = system.module();
    Behaviour behaviour = writeBehaviour();
    goals.invariants.add(system.typeOk.text());
    String reading = writeGoal(behaviour);
    List<Config.Entry> entries =
        Stream.of(
                new Config.Entry("SPECIFICATION", List.of(Headers.text(behaviour.spec()))),
                new Config.Entry("INVARIANTS", goals.invariants),
                new Config.Entry("PROPERTY", goals.properties),
                new Config.Entry(
                    "SYMMETRY", new Symmetries(specification, system).define().stream().toList()))
            .filter(entry -> !entry.names().isEmpty())
            .toList();

    Set<String> used = new HashSet<>();
    entries.forEach(entry -> used.addAll(entry.names()));
    List<Tla> assumptions =
        system.emission.vocabulary.assumptions().stream()
            .filter(each -> !base.assumptions().contains(each))
            .toList();
    assumptions.forEach(each -> each.collectNames(used));
    Set<String> inherited = base.names();
    List<TlaModule.Definition> own =
        SystemWriter.inOrder(definitions.usedBy(used)).stream()
            .filter(each -> !inherited.contains(each.name()))
            .map(each -> each.withBody(withCounter(each.body())))
            .toList();
    used.addAll(inherited);
    List<Config.Constant> constants = system.constants(used);
    Heading heading = machine.heading();
    TlaModule question =
        new TlaModule(
            Headers.moduleName(heading),
            List.of(Headers.source(heading), reading, scopeNote(constants)),
            List.of(),
            Headers.constants(
                constants.stream().filter(each -> !inherited.contains(each.name())).toList()),
            declared,
            own,
            assumptions);
    return new Modules(
        base, question, new Config(Headers.source(heading), constants, entries, checksDeadlock()));
  }

  private Behaviour writeBehaviour() {
    Specification.Added added = specification.added();
    declareMonitors();
    List<Tla> first = new ArrayList<>();
    List<Tla> step = new ArrayList<>();
    if (!statics.isEmpty()) {
      step.add(Operator.UNCHANGED.of(Sets.tuple(statics)));
    }
    addCounter(first, step);
    Tla init = system.procedures.compile(added.init());
    // The counter comes first, since the plans may read it.
    first.addAll(added.ownInit() ? List.of(init) : List.of(system.init, init));
    Tla next = system.procedures.compile(added.step());
    step.addAll(
        added.ownStep() ? List.of(system.frames.complete(next)) : List.of(system.next, next));
    if (specification.isLiveness() && specification.claim().isEmpty()) {
      Tla stays = Operator.UNCHANGED.of(Sets.tuple(Lists.prepend(system.vars, changing)));
      Tla tick = variable("tick", "flipped by a step that changes nothing else");
      first.add(Logic.equal(tick, Logic.FALSE));
      step.add(Logic.equal(Operator.PRIME.of(tick), Logic.and(stays, Logic.not(tick))));
    }
    if (Logic.and(first).equals(system.init) && Logic.and(step).equals(system.next)) {
      return new Behaviour(system.spec, system.next, system.vars);
    }
    List<Tla> more = Lists.concat(statics, changing);
    Tla vars =
        more.isEmpty()
            ? system.vars
            : definitions.define(
                "allVars", Operator.TUPLE.of(Lists.prepend(system.vars, more)), "");
    Tla start = part("Init", Logic.and(first), added.ownInit() ? system.init : Logic.TRUE);
    Tla move = part("Next", Logic.and(step), added.ownStep() ? system.next : Logic.TRUE);
    return new Behaviour(
        part("Spec", Logic.and(start, Operator.EVERY_STEP.of(move, vars)), Logic.TRUE), move, vars);
  }

  /**
   * @param replaced the system's definition that the body stands in the place of, or true
   */
  private Tla part(String role, Tla body, Tla replaced) {
    if (body.equals(system.init) || body.equals(system.next)) {
      return body;
    }
    return definitions.define(
        (machine.heading().kind() == Heading.Kind.CHECK ? "Check" : "Run") + role,
        system.anchored(body),
        Logic.isTruth(replaced)
            ? ""
            : Headers.text(replaced) + ", with the command's own conditions worked in");
  }

  private void declareMonitors() {
    List<Relation> inherited =
        specification.system().machine().declarations().stream()
            .map(Declaration::relation)
            .toList();
    system.emission.stored.forEach(
        (relation, stored) -> {
          if (!inherited.contains(relation) && !specification.positions().containsKey(relation)) {
            (relation.variable() ? changing : statics).add(stored.value());
            declared.add(
                Headers.names(
                    List.of(stored.value()),
                    specification
                        .meanings()
                        .getOrDefault(
                            relation,
                            relation.variable() ? "" : "a value that the command asks for")));
          }
        });
  }

  /** One counter does the work of all the flags that say how far a scenario has come. */
  private void addCounter(List<Tla> first, List<Tla> step) {
    if (specification.positions().isEmpty()) {
      return;
    }
    int last = Collections.max(specification.positions().values()) + 1;
    Tla counter = variable("steps", "the steps so far, counted up to " + last);
    specification
        .positions()
        .forEach(
            (flag, position) ->
                positions.put(
                    system.emission.variable(flag).value(),
                    Logic.equal(counter, Integers.of(position))));
    first.add(Logic.equal(counter, Integers.of(0)));
    step.add(
        Logic.equal(
            Operator.PRIME.of(counter),
            Logic.choose(
                Operator.LESS.of(counter, Integers.of(last)), Integers.plus(counter, 1), counter)));
  }

  private Tla withCounter(Tla formula) {
    if (formula.is(Operator.NOT) && positions.containsKey(formula.parts().get(0))) {
      return Logic.not(withCounter(formula.parts().get(0)));
    }
    return formula.isLeaf()
        ? positions.getOrDefault(formula, formula)
        : formula.map(this::withCounter);
  }

  private Tla variable(String wanted, String comment) {
    Tla name = definitions.variable(wanted, true);
    changing.add(name);
    declared.add(Headers.names(List.of(name), comment));
    return name;
  }

  private String writeGoal(Behaviour behaviour) {
    Objective objective = machine.objective();
    if (specification.claim().isPresent()) {
      return writeClaim(specification.claim().get(), behaviour);
    }
    if (objective instanceof Objective.FairTrace trace) {
      return goals.noTrace(trace.conditions(), behaviour.vars());
    }
    return objective instanceof Objective.Violation violation
        ? goals.violation(violation.invariant())
        : goals.graph(List.of());
  }

  private String writeClaim(Specification.Claim claim, Behaviour behaviour) {
    if (!specification.isLiveness()) {
      return goals.property(claim.conclusion().accept(system.properties()), true, false);
    }
    Tla premises = system.properties().all(claim.premises());
    Tla assumed =
        Logic.and(
            claim.progress() ? progress(behaviour) : Logic.TRUE,
            system.fairness,
            claim.premises().size() > 1 && !Logic.isTruth(premises)
                ? definitions.define("Premises", premises, "")
                : premises);
    boolean concludes = !claim.conclusion().equals(Property.FALSE);
    Tla property =
        Logic.implies(
            assumed, concludes ? claim.conclusion().accept(system.properties()) : Logic.FALSE);
    return goals.property(
        Logic.isTruth(property)
            ? Operator.INFINITELY_OFTEN.of(system.anchored(property))
            : property,
        concludes,
        true);
  }

  private Tla progress(Behaviour behaviour) {
    Tla stutters = Logic.and(Operator.UNCHANGED.of(behaviour.vars()), behaviour.next());
    return definitions.define(
        "Progress",
        Logic.or(
            Operator.INFINITELY_OFTEN.of(Operator.ANGLE.of(Logic.TRUE, behaviour.vars())),
            Operator.INFINITELY_OFTEN.of(Operator.ENABLED.of(stutters))),
        "A trace goes on for ever, and stutters only where the model says that it may.");
  }

  private boolean checksDeadlock() {
    return specification.claim().isEmpty()
        && (machine.objective() instanceof Objective.Graph
            || (specification.proof() == Specification.Proof.NO_DEADLOCK
                && specification.whole().records().isEmpty()));
  }

  private String scopeNote(List<Config.Constant> constants) {
    String note = Headers.scopeNote(system.emission, constants);
    if (specification.proof() == Specification.Proof.FORM || !note.contains(".cfg")) {
      return note;
    }
    return note
        + (checksDeadlock()
            ? " If TLC then finds a deadlock, translate at that scope."
            : " That this form of the goal is exact was proved at this scope only.");
  }
}
