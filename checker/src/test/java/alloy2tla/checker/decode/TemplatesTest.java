package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Printer;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Tlc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Has TLC evaluate what the printer writes. */
class TemplatesTest {
  private static final Tlc TLC = new Tlc();
  private static final Tla ATOM = Library.NO_ATOM.of();

  private final Random random = new Random(7);

  /** A formula, and whether it is true. */
  private record Known(Tla formula, boolean value) {}

  @AfterAll
  static void stop() {
    TLC.close();
  }

  @Test
  void lineBreaksNeverChangeAFormulasMeaning() {
    List<Known> formulas = Stream.generate(() -> formula(4)).limit(120).toList();
    assertEquals(
        formulas.stream().map(each -> new TlaValue.Bool(each.value())).toList(),
        evaluate(formulas.stream().map(Known::formula).toList(), false));
  }

  @Test
  void javaOperatorsHaveTheValuesOfTheirDefinitions() {
    List<Tla> uses = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      Tla.Local each = new Tla.Local("a");
      Tla step = Logic.lambda(each, Library.IMAGE.of(Sets.singleton(each), relation(2, true)));
      uses.addAll(
          List.of(
              Library.REACH.of(relation(1, true), step),
              Library.FUNCTIONS.of(relation(1, true), step),
              Library.CLOSURE.of(relation(2, true)),
              Library.JOIN.of(relation(2 + i % 2, true), relation(2 + i / 2 % 2, true)),
              Library.PREIMAGE.of(relation(2, true), relation(1, true)),
              Library.LEAST.of(relation(1, false)),
              Library.GREATEST.of(relation(1, false)),
              Library.SUM.of(relation(1, false), Logic.lambda(each, Operator.TIMES.of(each, each))),
              Library.SUBSETS.of(
                  relation(1, true), Integers.of(i % 4 - 1), Integers.of(i % 5 - 1))));
    }
    // A map makes TLC list a set that it would otherwise keep lazy.
    List<Tla> listed =
        uses.stream()
            .map(
                use ->
                    use instanceof Tla.Name name && name.text().equals(Library.FUNCTIONS.text())
                        ? listed(use)
                        : use)
            .toList();
    assertEquals(evaluate(listed, false), evaluate(listed, true));
  }

  private static Tla listed(Tla set) {
    Tla.Local each = new Tla.Local("f");
    return Tla.Binder.MAP.of(new Tla.Range(each, set), each);
  }

  private Tla relation(int arity, boolean mixed) {
    Supplier<Tla> atom =
        () -> mixed && random.nextInt(4) == 0 ? ATOM : Integers.of(random.nextInt(4) - 1);
    return Operator.SET.of(
        Stream.generate(() -> Sets.tuple(Stream.generate(atom).limit(arity).toList()))
            .limit(random.nextInt(4 * arity))
            .toList());
  }

  private Known formula(int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      boolean value = random.nextBoolean();
      Tla padding = Operator.SET.of(Collections.nCopies(1 + random.nextInt(12), Integers.of(1)));
      return new Known(Operator.IN.of(Integers.of(value ? 1 : 0), padding), value);
    }
    Known a = formula(depth - 1);
    Known b = formula(depth - 1);
    Tla.Range once = new Tla.Range(new Tla.Local("x"), Sets.singleton(ATOM));
    return switch (random.nextInt(9)) {
      case 0, 1 -> new Known(Operator.AND.of(a.formula(), b.formula()), a.value() && b.value());
      case 2 -> new Known(Operator.OR.of(a.formula(), b.formula()), a.value() || b.value());
      case 3 -> new Known(Operator.IMPLIES.of(a.formula(), b.formula()), !a.value() || b.value());
      case 4 -> new Known(Operator.IFF.of(a.formula(), b.formula()), a.value() == b.value());
      case 5 ->
          new Known(
              Operator.EQUAL.of(a.formula(), Operator.NOT.of(b.formula())), a.value() != b.value());
      case 6 ->
          new Known(Operator.IF.of(a.formula(), b.formula(), Logic.FALSE), a.value() && b.value());
      case 7 ->
          new Known(
              Tla.Binder.LET.of(new Tla.Range(new Tla.Local("v"), a.formula()), b.formula()),
              b.value());
      default -> new Known(Tla.Binder.EXISTS.of(once, a.formula()), a.value());
    };
  }

  private static List<TlaValue> evaluate(List<Tla> expressions, boolean inJava) {
    Tla variable = new Tla.Name("values");
    TlaModule module =
        new TlaModule(
            "Values",
            List.of(),
            inJava ? List.of(Library.MODULE) : List.of(),
            List.of(),
            List.of(new TlaModule.Names(List.of("values"), "")),
            List.of(
                new TlaModule.Definition(
                    "Init",
                    List.of(),
                    Operator.EQUAL.of(variable, Operator.TUPLE.of(expressions)),
                    ""),
                new TlaModule.Definition("Next", List.of(), Operator.UNCHANGED.of(variable), ""),
                new TlaModule.Definition(
                    "Never", List.of(), Operator.UNEQUAL.of(variable, variable), "")),
            List.of());
    Spec spec =
        new Spec(
            "Values",
            Map.of("Values", Printer.print(module), Library.MODULE, Printer.printLibrary(module)),
            "CONSTANT NoAtom = NoAtom\nINIT Init\nNEXT Next\nINVARIANT Never\n",
            module.extended());
    Outcome outcome = TLC.run(new Job(spec, Task.Safety.FIRST, Limits.DEFAULT));
    assertEquals(Outcome.Ending.FOUND, outcome.ending(), outcome::message);
    return ((TlaValue.Mapping)
            Objects.requireNonNull(outcome.traces().get(0).states().get(0).get("values")))
        .values();
  }
}
