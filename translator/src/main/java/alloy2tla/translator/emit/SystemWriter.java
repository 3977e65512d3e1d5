package alloy2tla.translator.emit;

import alloy2tla.templates.Config;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.emit.action.Procedures;
import alloy2tla.translator.emit.names.ActionNames;
import alloy2tla.translator.emit.names.Definitions;
import alloy2tla.translator.emit.rewrite.Frames;
import alloy2tla.translator.emit.term.Emission;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.spec.Specification;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Writes the part of a specification that no question changes: the variables, {@code TypeOK}, the
 * actions, {@code Init}, {@code Next}, {@code Spec} and fairness.
 */
final class SystemWriter {
  final Definitions definitions = new Definitions(false);
  final Emission emission;
  final Procedures procedures;
  final Frames frames;
  final Tla.Name typeOk;
  final Tla.Name init;
  final Tla.Name next;
  final Tla.Name spec;
  final Tla.Name vars;

  /** The name of the system's fairness conditions, or true. */
  final Tla fairness;

  private final Heading heading;
  private final List<Tla> statics;
  private final List<Tla> changing;
  private final Set<String> roots = new HashSet<>();

  SystemWriter(Specification specification) {
    PlannedMachine system = specification.system();
    Machine machine = system.machine();
    heading = machine.heading();
    String prefix = Headers.prefix(heading);
    typeOk = reserved(prefix + "TypeOK");
    Tla.Name configName = reserved(prefix + "Config");
    init = reserved(prefix + "Init");
    next = reserved(prefix + "Next");
    spec = reserved("Spec");
    vars = reserved("vars");
    emission = new Emission(specification.whole(), definitions, false);
    procedures = new Procedures(emission);

    statics = new ArrayList<>(variables(machine, false));
    changing = variables(machine, true);
    Tla config = withoutConstants(procedures.compile(system.config()));
    Optional<Tla> fixed =
        statics.size() > 1
            ? Optional.of(definitions.define("config", Operator.TUPLE.of(statics), ""))
            : statics.stream().findFirst();
    definitions.add(vars.text(), Operator.TUPLE.of(Lists.concat(statics, changing)), "");
    frames = new Frames(definitions, fixed, changing, vars);
    writeTypes();
    if (!config.isLeaf()) {
      config = definitions.add(configName.text(), config, Headers.facts(machine.config(), config));
    }
    Tla first = Logic.and(config, procedures.compile(system.init()));
    Tla whole = first instanceof Tla.Name call ? definitions.unfolded(call).orElse(first) : first;
    definitions.add(init.text(), anchored(whole), Headers.facts(machine.init(), first));
    Tla step = frames.complete(procedures.compile(system.step()));
    definitions.add(
        next.text(),
        anchored(new ActionNames(definitions).of(step)),
        Headers.facts(machine.step(), step));
    definitions.add(spec.text(), Logic.and(init, Operator.EVERY_STEP.of(next, vars)), "");
    roots.addAll(List.of(typeOk.text(), spec.text()));
    fairness = writeFairness(properties().all(specification.fairness()));
  }

  /** The system's part of a module. Its definitions then stay as they are. */
  TlaModule module() {
    Set<String> used = new HashSet<>(roots);
    List<Tla> assumptions = emission.vocabulary.assumptions();
    assumptions.forEach(each -> each.collectNames(used));
    List<TlaModule.Definition> kept = inOrder(definitions.usedBy(used));
    frames.close(used);
    return new TlaModule(
        Headers.modelName(heading),
        List.of(Headers.model(heading)),
        List.of(),
        Headers.constants(constants(used)),
        List.of(
            Headers.names(statics, "chosen by " + init.text() + ", then fixed"),
            Headers.names(changing, "")),
        kept,
        assumptions);
  }

  Properties properties() {
    return new Properties(this, emission.compiler());
  }

  List<Config.Constant> constants(Set<String> used) {
    return emission.vocabulary.constants().stream()
        .filter(each -> used.contains(each.name()))
        .toList();
  }

  /** Whether a relation is a definition, and no variable. */
  boolean isConstant(Relation relation) {
    return definitions.level(emission.variable(relation).value()) == Definitions.Level.CONSTANT;
  }

  /** The variables for a machine's static relations, or for its others. */
  List<Tla> variables(Machine machine, boolean variable) {
    return machine.declarations().stream()
        .map(Declaration::relation)
        .filter(each -> each.variable() == variable && emission.stored.containsKey(each))
        .map(each -> emission.variable(each).value())
        .toList();
  }

  Tla anchored(Tla body) {
    return Goals.anchored(body, changing.get(0), definitions);
  }

  /** Each definition after those that it uses, and otherwise in the order given. */
  static List<TlaModule.Definition> inOrder(List<TlaModule.Definition> definitions) {
    Map<String, TlaModule.Definition> pending = new LinkedHashMap<>();
    definitions.forEach(each -> pending.put(each.name(), each));
    List<TlaModule.Definition> sorted = new ArrayList<>();
    definitions.forEach(each -> place(each.name(), pending, sorted));
    return sorted;
  }

  private static void place(
      String name, Map<String, TlaModule.Definition> pending, List<TlaModule.Definition> sorted) {
    TlaModule.Definition definition = pending.remove(name);
    if (definition != null) {
      Set<String> used = new LinkedHashSet<>();
      definition.body().collectNames(used);
      used.forEach(each -> place(each, pending, sorted));
      sorted.add(definition);
    }
  }

  private Tla.Name reserved(String name) {
    return new Tla.Name(definitions.freshName(name));
  }

  /** Makes a definition of each static relation that has just one value, and gives the rest. */
  private Tla withoutConstants(Tla config) {
    List<Tla> rest = new ArrayList<>();
    for (Tla conjunct : Logic.conjuncts(config)) {
      if (conjunct.is(Operator.EQUAL)
          && conjunct.parts().get(0) instanceof Tla.Name name
          && definitions.level(conjunct.parts().get(1)) == Definitions.Level.CONSTANT
          && !picksAtoms(conjunct)
          && statics.remove(name)) {
        definitions.add(name.text(), conjunct.parts().get(1), "");
        // What was defined with the name may now be constant too.
        Set<String> used = new HashSet<>();
        config.collectNames(used);
        inOrder(definitions.usedBy(used)).forEach(definitions::add);
      } else {
        rest.add(conjunct);
      }
    }
    return Logic.and(rest);
  }

  /** Whether a value may stand for its renamings, and so is not the only one. */
  private boolean picksAtoms(Tla value) {
    return Frames.reaches(
        definitions,
        value,
        part ->
            (part instanceof Tla.Binding binding && binding.binder() == Tla.Binder.CHOOSE)
                || (part instanceof Tla.Name name
                    && List.of(Library.ANY_ATOM.text(), Library.PREFIXES.text())
                        .contains(name.text())));
  }

  private void writeTypes() {
    List<Tla> own = Lists.concat(statics, changing);
    List<Tla> others =
        emission.stored.keySet().stream()
            .filter(each -> !isConstant(each))
            .map(each -> emission.variable(each).value())
            .filter(each -> !own.contains(each))
            .toList();
    List<Tla> types =
        Logic.conjuncts(new Types(emission).invariant()).stream()
            .filter(each -> each.has(own::contains) && !each.has(others::contains))
            .toList();
    definitions.add(typeOk.text(), anchored(Logic.and(types)), "");
  }

  private Tla writeFairness(Tla conditions) {
    if (conditions.equals(Logic.TRUE)) {
      return conditions;
    }
    Tla name = definitions.define("Fairness", conditions, "");
    definitions.define("FairSpec", Logic.and(spec, name), "").collectNames(roots);
    return name;
  }
}
