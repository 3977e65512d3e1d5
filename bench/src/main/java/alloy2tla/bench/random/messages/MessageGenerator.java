package alloy2tla.bench.random.messages;

import alloy2tla.bench.random.AlloyGenerator;
import alloy2tla.bench.random.Choices;
import alloy2tla.bench.random.Generator;
import alloy2tla.bench.random.Outcome;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.records.OnDemand;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayList;
import java.util.List;

/** Random message protocols, judged as other Alloy models are. */
public final class MessageGenerator implements Generator {
  /** The tag of a command whose pool of messages is planned as records. */
  public static final String ON_RECORDS = "on records";

  @Override
  public String model(long seed) {
    return new RandomProtocol(Choices.fromSeed(seed)).text();
  }

  @Override
  public List<Outcome> run(String model, Tlc tlc) {
    Program program = Programs.load(Source.of("m.als", model));
    List<Outcome> outcomes = new ArrayList<>();
    for (Outcome each : new AlloyGenerator(true).run(model, tlc)) {
      Automaton traces = Machines.traces(program.problem(outcomes.size()));
      outcomes.add(
          OnDemand.plan(traces.machine()).isEmpty()
              ? each
              : new Outcome(
                  each.command(),
                  each.verdict(),
                  Lists.append(each.tags(), ON_RECORDS),
                  each.disagreements()));
    }
    return outcomes;
  }
}
