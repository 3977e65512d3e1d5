package alloy2tla.translator.resolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostic;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.Err;
import edu.mit.csail.sdg.parser.CompUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ResolverTest {
  private static final Path MODELS = Path.of("testdata/alloy");
  private static final String OVERLOADED =
      """
      open util/ordering[A]
      sig A { f: set A, g: B -> A }
      sig B { f: lone A, next: set B }
      sig C extends B { n: Int }
      fun size[a: A]: Int { 1 }
      fun size[b: B]: Int { 2 }
      pred ok[a: A] { some a }
      pred ok[a: A, b: B] { a in b.f }
      let twice[r] = r.r
      """;

  static Stream<String> invalid() throws IOException {
    return Files.readAllLines(MODELS.resolve("invalid.tsv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("invalid")
  void anInvalidModelIsRefusedAtItsLine(String row) {
    String[] cells = row.split("\t", -1);
    List<Diagnostic> errors =
        assertThrows(
                InvalidModelException.class,
                () ->
                    Programs.load(MODELS.resolve(cells[0]), LoadOptions.DEFAULT, new Diagnostics())
                        .problem(0))
            .diagnostics();
    assertTrue(
        cells[1].isEmpty() || errors.get(0).span().line() == Integer.parseInt(cells[1]),
        errors.toString());
    assertFalse(errors.get(0).excerpt().isEmpty());
  }

  @Test
  void commandsHaveTheLabelsThatTheAnalyzerGave() throws IOException {
    Map<String, Program> programs = new HashMap<>();
    for (String row :
        Files.readAllLines(MODELS.resolve("verdicts.tsv")).stream().skip(1).toList()) {
      String[] cells = row.split("\t", -1);
      Program program =
          programs.computeIfAbsent(
              cells[0], file -> Programs.load(Source.read(MODELS.resolve(file))));
      assertEquals(cells[2], program.commands().get(Integer.parseInt(cells[1])).label(), row);
    }
  }

  /** Every operator over every pair of some overloaded operands. */
  @Test
  void overloadingSucceedsJustWhereTheAnalyzersDoes() {
    List<String> operands =
        List.of(
            "f",
            "next",
            "A",
            "C",
            "g",
            "B.f",
            "f.A",
            "^f",
            "~f",
            "size",
            "ok",
            "first",
            "twice[f]",
            "none",
            "n");
    List<String> forms =
        List.of(
            "some %s.(%s)",
            "some %s & %s",
            "%s = %s",
            "%s in %s",
            "some %s <: %s",
            "some %s - %s",
            "%s.(%s) > 1",
            "%s.(%s)",
            "some B.(%s + %s)");
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 200; i++) {
      String fact =
          forms
              .get(random.nextInt(forms.size()))
              .formatted(
                  operands.get(random.nextInt(operands.size())),
                  operands.get(random.nextInt(operands.size())));
      String text = OVERLOADED + "fact { " + fact + " }";
      boolean theirs =
          succeeds(
              () ->
                  CompUtil.parseEverything_fromFile(
                      A4Reporter.NOP, new HashMap<>(Map.of("/m.als", text)), "/m.als"));
      assertEquals(theirs, succeeds(() -> resolver(text).model()), fact);
      accepted += theirs ? 1 : 0;
    }
    assertTrue(accepted > 15 && accepted < 185, "the sample is one-sided: " + accepted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      textBlock =
          """
          A.f                ==> A A.f
          C.f                ==> C B.f
          f = B -> A         ==> B.f B A
          A.^f               ==> A A.f
          A.~f & B           ==> A B.f B
          B.next             ==> B B.next
          A.next             ==> A ordering/Ord ordering/Ord.Next
          C.n.next           ==> C C.n Int/next
          (f + g.A).A & C    ==> B.f A.g A C
          """)
  void theContextPicksAField(String expression, String relations) {
    assertEquals(
        Set.of(relations.split(" ")),
        Reads.of(resolver(OVERLOADED).expression(expression)).relations().stream()
            .map(Relation::name)
            .collect(Collectors.toSet()));
  }

  @Test
  void integerOperatorsNeedNoCallsAndNoCasts() {
    Relation a = new Relation("A", "A", 1, false);
    assertEquals(
        Terms.compare(
            Term.Compare.Op.LESS,
            new Term.Literal(2),
            new Term.Arithmetic(Term.Arithmetic.Op.PLUS, new Term.Count(a), new Term.Literal(1))),
        resolver("sig A {}").expression("gt[add[#A, 1], 2]"));
  }

  @Test
  void severalErrorsAreReportedWithTheNearestNames() {
    Resolver resolver =
        resolver("sig Node { owner: Node }\nfact { some onwer\n no node }\npred p { Node }");
    assertEquals(
        List.of(
            "nothing is named `onwer`; did you mean `owner`?",
            "nothing is named `node`; did you mean `Node`?",
            "expected a formula, but this has the type Node"),
        assertThrows(InvalidModelException.class, resolver::model).diagnostics().stream()
            .map(Diagnostic::message)
            .toList());
  }

  @Test
  void aBadExpressionLeavesTheResolverUsable() {
    Resolver resolver = resolver("sig A {}");
    assertThrows(InvalidModelException.class, () -> resolver.expression("some B"));
    assertEquals(1, resolver.expression("A").arity());
  }

  @Test
  void recursionFailsOnlyTheCommandsThatReachIt() {
    Program program =
        Programs.load(
            Source.of(
                "m.als",
                "sig A {} pred p { some A and q } pred q { no A or p } run q run { some A }"));
    assertEquals(
        Code.RECURSION,
        assertThrows(InvalidModelException.class, () -> program.problem(0))
            .diagnostics()
            .get(0)
            .code());
    assertEquals(Problem.Semantics.STATIC, program.problem(1).semantics());
  }

  @Test
  void modulesAreFoundInLibraryFolders(@TempDir Path folder) throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("kit")).resolve("box.als"),
        "module kit/box[T] sig Box { item: T }");
    AlloyFile file =
        Syntax.alloy(Source.of("m.als", "open kit/box[A] as b sig A {}"), new Diagnostics());
    assertEquals(
        "b/Box.item",
        Resolver.of(
                file,
                new ResolveOptions(List.of(folder), OptionalInt.empty()),
                Environment.EMPTY,
                new Diagnostics())
            .model()
            .fields()
            .get(0)
            .relation()
            .name());
  }

  private static Resolver resolver(String text) {
    Diagnostics diagnostics = new Diagnostics();
    return Resolver.of(
        Syntax.alloy(Source.of("m.als", text), diagnostics),
        ResolveOptions.DEFAULT,
        Environment.EMPTY,
        diagnostics);
  }

  private static boolean succeeds(Runnable load) {
    try {
      load.run();
      return true;
    } catch (Err | InvalidModelException e) {
      return false;
    }
  }
}
