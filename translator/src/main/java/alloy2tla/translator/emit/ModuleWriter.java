package alloy2tla.translator.emit;

import alloy2tla.templates.Config;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Printer;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.emit.action.Procedures;
import alloy2tla.translator.emit.layout.Legend;
import alloy2tla.translator.emit.names.Definitions;
import alloy2tla.translator.emit.term.Emission;
import alloy2tla.translator.emit.term.RecordTypes;
import alloy2tla.translator.plan.form.PlannedMachine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Puts one module and its .cfg together, and leaves out whatever the .cfg does not lead to. */
final class ModuleWriter {
  private static final String ORBITS = "Orbits";

  private final PlannedMachine planned;
  private final Machine machine;
  private final Set<Emitter.Option> options;
  private final Definitions definitions;
  private final Map<String, String> fixedNames = new HashMap<>();
  private final Emission emission;
  private final Goals goals;
  private final List<Tla> statics;
  private final List<Tla> variables;
  private final List<Config.Entry> entries = new ArrayList<>();
  private final List<String> extended = new ArrayList<>();

  /** The variable that the machine does not have, if the module needs one. */
  private final Optional<Tla> tick;

  ModuleWriter(PlannedMachine planned, Set<Emitter.Option> options) {
    this.planned = planned;
    this.machine = planned.machine();
    this.options = options;
    definitions = new Definitions(isEmbedded());
    String prefix = Headers.prefix(machine.heading());
    Stream.of("TypeOK", "Config", "Init", "Next")
        .forEach(name -> fixedNames.put(name, definitions.freshName(prefix + name)));
    emission = new Emission(planned, definitions, isEmbedded());
    statics = variables(relation -> !relation.variable());
    variables = variables(Relation::variable);
    tick =
        isTemporal() || emission.stored.isEmpty()
            ? Optional.of(definitions.variable("tick", true))
            : Optional.empty();
    goals = new Goals(emission, machine.heading(), this::anchored);
  }

  Emitted write() {
    Tla fixed = unchanged("config", statics);
    Tla stays = unchanged("vars", variables);
    if (!isEmbedded() && !emission.stored.isEmpty()) {
      goals.invariants.add(name("TypeOK"));
      definitions.add(name("TypeOK"), anchored(new Types(emission).invariant()), "");
    }
    writeBehaviour(fixed, stays);
    String reading = writeGoal();
    addEntry("INVARIANTS", goals.invariants);
    addEntry("PROPERTY", goals.properties);
    writeView();

    Set<String> used = new HashSet<>();
    Stream.concat(goals.roots(), entries.stream().flatMap(entry -> entry.names().stream()))
        .forEach(used::add);
    List<Tla> assumptions = isEmbedded() ? List.of() : emission.vocabulary.assumptions();
    assumptions.forEach(each -> each.collectNames(used));
    List<TlaModule.Definition> kept = definitions.usedBy(used);
    Library.complete(used);
    List<Config.Constant> constants =
        emission.vocabulary.constants().stream()
            .filter(each -> used.contains(each.name()))
            .toList();
    if (isEmbedded()
        && Arrays.stream(Library.values())
            .anyMatch(each -> each.isPrinted() && used.contains(each.text()))) {
      extended.add(Library.MODULE);
    }
    String name = Headers.moduleName(machine.heading());
    TlaModule module =
        new TlaModule(
            name,
            List.of(
                Headers.source(machine.heading()), reading, Headers.scopeNote(emission, constants)),
            extended,
            Headers.constants(constants),
            List.of(
                Headers.names(
                    statics,
                    variables.isEmpty() ? "" : "chosen by " + name("Init") + ", then fixed"),
                Headers.names(variables, ""),
                Headers.names(
                    tick.stream().toList(),
                    isTemporal()
                        ? "flipped by a step that changes nothing else, to tell it from stuttering"
                        : "TLC needs a variable")),
            kept,
            assumptions);
    List<Config.Constant> none =
        used.contains(Library.NO_ATOM.text())
            ? List.of(new Config.Constant(Library.NO_ATOM.text(), Optional.empty()))
            : List.of();
    boolean deadlock =
        machine.objective() instanceof Objective.Graph graph && graph.labels().isEmpty();
    Config config =
        new Config(
            Headers.source(machine.heading()), Lists.concat(constants, none), entries, deadlock);
    Map<String, String> libraries = new TreeMap<>();
    extended.forEach(
        each ->
            libraries.put(
                each, each.equals(ORBITS) ? Printer.printOrbits() : Printer.printLibrary(module)));
    return new Emitted(
        name,
        Printer.print(module),
        Printer.print(config),
        libraries,
        legend(),
        goals.labels,
        goals.fairness);
  }

  private void writeBehaviour(Tla fixed, Tla stays) {
    Procedures procedures = new Procedures(emission);
    Tla config = procedures.compile(planned.config());
    if (!variables.isEmpty() && !config.isLeaf()) {
      config = definitions.add(name("Config"), config, Headers.facts(machine.config(), config));
    }
    Tla start = tick.map(each -> Logic.equal(each, Logic.FALSE)).orElse(Logic.TRUE);
    Tla init = Logic.and(config, procedures.compile(planned.init()), start);
    definitions.add(name("Init"), anchored(init), Headers.facts(machine.init(), init));
    boolean safety = isEmbedded() && machine.objective() instanceof Objective.Violation;
    Tla step =
        machine.objective() instanceof Objective.Solution
            ? Logic.FALSE
            : procedures.compile((safety ? planned.withoutStutter() : planned).step());
    Tla flip =
        tick.map(
                each ->
                    Logic.equal(
                        Operator.PRIME.of(each),
                        isTemporal() ? Logic.and(stays, Logic.not(each)) : each))
            .orElse(Logic.TRUE);
    // The configuration comes first, so that a primed definition may read it.
    definitions.add(
        name("Next"), anchored(Logic.and(fixed, step, flip)), Headers.facts(machine.step(), step));
    addEntry("INIT", List.of(name("Init")));
    addEntry("NEXT", List.of(name("Next")));
  }

  private String writeGoal() {
    Objective objective = machine.objective();
    if (objective instanceof Objective.FairTrace trace) {
      return isTemporal()
          ? goals.noTrace(
              trace.conditions(),
              definitions.define(
                  "all", Operator.TUPLE.of(Lists.concat(variables, tick.stream().toList())), ""))
          : goals.fairnessLabels(trace.conditions());
    }
    if (objective instanceof Objective.Violation violation) {
      return goals.violation(violation.invariant());
    }
    return objective instanceof Objective.Graph graph
        ? goals.graph(graph.labels())
        : goals.solution();
  }

  private void writeView() {
    Set<Relation> hidden =
        options.contains(Emitter.Option.HIDE_HISTORY) ? History.hidden(planned) : Set.of();
    List<Tla> pools =
        !options.contains(Emitter.Option.SYMMETRY)
            ? List.of()
            : planned.symmetric().stream()
                .filter(pool -> pool.size() > 1)
                .map(pool -> emission.compiler().compile(pool).asSet())
                .toList();
    if (hidden.isEmpty() && pools.isEmpty()) {
      return;
    }
    Tla view =
        Operator.TUPLE.of(
            Lists.concat(
                variables(relation -> !hidden.contains(relation)), tick.stream().toList()));
    if (!pools.isEmpty()) {
      extended.add(ORBITS);
      view = Library.ORBIT.of(view, Operator.TUPLE.of(pools));
    }
    String name = definitions.freshName("view");
    definitions.add(name, anchored(view), "");
    addEntry("VIEW", List.of(name));
  }

  private Tla anchored(Tla body) {
    return Goals.anchored(
        body,
        Stream.of(statics, variables, tick.stream().toList())
            .flatMap(List::stream)
            .findFirst()
            .orElseThrow(),
        definitions);
  }

  private boolean isTemporal() {
    return machine.objective() instanceof Objective.FairTrace
        && !options.contains(Emitter.Option.FAIRNESS_LABELS);
  }

  private boolean isEmbedded() {
    return options.contains(Emitter.Option.EMBEDDED);
  }

  private Tla unchanged(String name, List<Tla> names) {
    if (names.isEmpty()) {
      return Logic.TRUE;
    }
    return Operator.UNCHANGED.of(
        names.size() == 1 ? names.get(0) : definitions.define(name, Operator.TUPLE.of(names), ""));
  }

  private void addEntry(String keyword, List<String> names) {
    if (!names.isEmpty()) {
      entries.add(new Config.Entry(keyword, names));
    }
  }

  private String name(String role) {
    return Objects.requireNonNull(fixedNames.get(role));
  }

  private List<Tla> variables(Predicate<Relation> test) {
    return emission.stored.keySet().stream()
        .filter(test)
        .map(each -> emission.variable(each).value())
        .toList();
  }

  private Legend legend() {
    return emission.vocabulary.legend(
        emission.stored.entrySet().stream()
            .map(
                each ->
                    new Legend.Slot(
                        each.getKey(),
                        Headers.text(each.getValue().value()),
                        each.getValue().shape().layout(),
                        emission.columns(each.getValue().shape())))
            .toList(),
        emission.records.map(RecordTypes::legend));
  }
}
