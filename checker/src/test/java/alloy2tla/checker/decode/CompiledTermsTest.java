package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import alloy2tla.grammar.Span;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.Emitted;
import alloy2tla.translator.emit.Emitter;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sets TLC's values for compiled terms against the evaluator's, many terms to a module. */
class CompiledTermsTest {
  private static final int STARTS = 4;

  /** The environment variable {@code ROUNDS} asks for a longer run. */
  private static final int ROUNDS = Integer.parseInt(System.getenv().getOrDefault("ROUNDS", "1"));

  private static final Tlc TLC = new Tlc();

  private record Run(World world, Encoding encoding, boolean embedded) {}

  @AfterAll
  static void stop() {
    TLC.close();
  }

  @ParameterizedTest
  @CsvSource({
    "PLANNED, 3, 3, true",
    "PLANNED, 2, 4, false",
    "PLANNED, 3, 2, false",
    "PLANNED, 0, 3, true",
    "PLAIN, 2, 3, true",
    "PLAIN, 1, 3, false"
  })
  void randomTermsHaveTheEvaluatorsValues(
      Encoding encoding, int bitWidth, int times, boolean embedded) {
    for (int round = 0; round < ROUNDS; round++) {
      World world = new World(bitWidth, times);
      Random random = new Random(bitWidth + 100L * round);
      RandomTerms terms = new RandomTerms(world, random);
      List<Term> all = new ArrayList<>();
      for (int i = 0; i < 15; i++) {
        all.addAll(
            List.of(
                terms.relation(1, 3),
                terms.relation(2, 3),
                terms.relation(3, 2),
                new Term.Box(terms.number(2))));
        Stream.generate(() -> terms.formula(3))
            .limit(3)
            .forEach(each -> all.add(new Term.Conditional(each, world.desk, Terms.NONE)));
      }
      compare(new Run(world, encoding, embedded), random, all);
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "3", "4"})
  void arithmeticIsRightForAllOperands(int bitWidth) {
    World world = new World(bitWidth);
    List<Term> tables = new ArrayList<>();
    for (Term.Arithmetic.Op op : Term.Arithmetic.Op.values()) {
      List<Binding> columns =
          Stream.of("a", "b").map(name -> Binding.of(Variable.atom(name), world.ints)).toList();
      Term result =
          new Term.Arithmetic(
              op,
              new Term.Unbox(columns.get(0).variable()),
              new Term.Unbox(columns.get(1).variable()));
      tables.add(
          new Term.Comprehension(
              List.of(
                  columns.get(0),
                  columns.get(1),
                  Binding.of(Variable.atom("c"), new Term.Box(result))),
              Terms.TRUE));
    }
    compare(new Run(world, Encoding.PLANNED, false), new Random(0), tables);
  }

  /** An assignment must go through exactly when its value meets the declaration. */
  @Test
  void anAssignmentStoresItsValueOrFails() {
    for (int round = 0; round < ROUNDS; round++) {
      World world = new World(2);
      Random random = new Random(round);
      RandomTerms terms = new RandomTerms(world, random);
      Map<Relation, Tuples> config = world.draw(random, Map.of(), false);
      Map<Relation, Tuples> state = world.draw(random, config, true);
      Evaluator evaluator =
          new Evaluator(world.universe, new Instance(config, List.of(state), OptionalInt.of(0)));
      List<Declaration> declarations = new ArrayList<>(world.declarations);
      List<Plan> steps = new ArrayList<>();
      Set<Map<Relation, Tuples>> expected = new HashSet<>();
      Relation done = declare(declarations, "done", Bound.set(world.desk));
      for (Declaration target :
          world.declarations.stream()
              .filter(each -> each.relation().variable() && !each.relation().name().equals("live"))
              .toList()) {
        for (int i = 0; i < 12; i++) {
          Term value =
              unprimed(
                  terms.update(
                      i % 3 == 0 ? terms.update(target.relation(), 0) : target.relation(), 1));
          Map<Relation, Tuples> next = new LinkedHashMap<>(state);
          next.remove(target.relation());
          steps.add(
              Plans.sequence(
                  new Plan.Keep(List.copyOf(next.keySet())),
                  new Plan.Assign(new Target(target.relation(), true), value, false),
                  Plans.test(Terms.primed(target.formula())),
                  new Plan.Assign(new Target(done, true), world.desk, true)));
          next.put(target.relation(), evaluator.tuples(value, 0));
          next.put(done, Tuples.ofAtoms(world.desk.atoms()));
          if (evaluator.holds(Terms.conforms(value, target.bound()), 0)) {
            expected.add(next);
          }
        }
      }
      Plan init =
          Plans.sequence(
              assign(state, false), new Plan.Assign(new Target(done, false), Terms.NONE, true));
      List<Instance> found =
          run(
              new Run(world, Encoding.PLANNED, round % 2 == 0),
              declarations,
              done,
              List.of(assign(config, false), init, Plans.branch(steps)),
              steps.size());
      assertEquals(
          expected,
          found.stream().map(each -> each.states().get(1)).collect(Collectors.toSet()),
          "round " + round);
    }
  }

  private static Term unprimed(Term term) {
    return new DeepRewriter() {
      @Override
      public Term primed(Term.Primed node) {
        return rewrite(node.operand());
      }
    }.rewrite(term);
  }

  /** Takes one step between random states, which stores the value of each term. */
  private static void compare(Run how, Random random, List<Term> terms) {
    World world = how.world();
    List<Declaration> declarations = new ArrayList<>(world.declarations);
    Relation done = declare(declarations, "done", Bound.set(world.desk));
    List<Plan> start =
        new ArrayList<>(List.of(new Plan.Assign(new Target(done, false), Terms.NONE, true)));
    List<Plan> store =
        new ArrayList<>(List.of(new Plan.Assign(new Target(done, true), world.desk, true)));
    Map<Relation, Term> results = new LinkedHashMap<>();
    for (Term term : terms) {
      Term all =
          Terms.product(Collections.nCopies(term.arity(), Terms.union(world.universe.pools())));
      Relation result = declare(declarations, "r" + results.size(), Bound.set(all));
      results.put(result, term);
      start.add(new Plan.Assign(new Target(result, false), new Term.Empty(term.arity()), true));
      store.add(new Plan.Assign(new Target(result, true), term, true));
    }
    Map<Relation, Tuples> config = world.draw(random, Map.of(), false);
    List<Plan> firsts =
        Stream.generate(() -> assign(world.draw(random, config, true), false))
            .limit(STARTS)
            .toList();
    Plan step =
        Plans.sequence(
            Plans.branch(
                Stream.generate(() -> assign(world.draw(random, config, true), true))
                    .limit(STARTS)
                    .toList()),
            Plans.sequence(store));
    Plan init = Plans.sequence(Plans.branch(firsts), Plans.sequence(start));
    for (Instance instance :
        run(how, declarations, done, List.of(assign(config, false), init, step), STARTS * STARTS)) {
      assertEquals(config, instance.config());
      Evaluator evaluator = new Evaluator(world.universe, instance);
      results.forEach(
          (result, term) ->
              assertEquals(
                  evaluator.tuples(term, 0),
                  instance.value(result, 1),
                  () -> result + " = " + term));
    }
  }

  private static List<Instance> run(
      Run how, List<Declaration> declarations, Relation done, List<Plan> plans, int most) {
    Heading heading =
        new Heading(
            "terms.als", 0, "Terms", Heading.Kind.CHECK, "", OptionalInt.empty(), 0, Span.NONE);
    Objective objective =
        new Objective.Violation(
            new Constraint("", Constraint.Kind.GOAL, Terms.no(done), Span.NONE));
    Machine machine =
        new Machine(
            heading,
            how.world().universe,
            declarations,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            objective);
    Plan step = Plans.sequence(Plans.test(Terms.no(done)), plans.get(2));
    Emitted emitted =
        Emitter.emit(
            new PlannedMachine(
                machine, how.encoding(), plans.get(0), plans.get(1), step, List.of()),
            how.embedded() ? Set.of(Emitter.Option.EMBEDDED) : Set.of());
    Outcome outcome =
        TLC.run(new Job(Specs.of(emitted), new Task.Safety(most, false), Limits.DEFAULT));
    assertNotEquals(0, outcome.traces().size(), outcome::toString);
    assertEquals("", outcome.message());
    return outcome.traces().stream().map(new Decoder(emitted.legend())::instance).toList();
  }

  private static Relation declare(List<Declaration> declarations, String name, Bound bound) {
    Relation relation = new Relation(name, name, bound.arity(), true);
    declarations.add(new Declaration(relation, bound, Declaration.Role.DATA, Span.NONE));
    return relation;
  }

  private static Plan assign(Map<Relation, Tuples> values, boolean primed) {
    return Plans.sequence(
        values.entrySet().stream()
            .<Plan>map(
                each ->
                    new Plan.Assign(
                        new Target(each.getKey(), primed), each.getValue().asTerm(), false))
            .toList());
  }
}
