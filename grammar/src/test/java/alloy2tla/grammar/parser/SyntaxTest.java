package alloy2tla.grammar.parser;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostic;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  @Test
  void eachFaultyParagraphHasOneError() {
    Source source =
        Source.of(
            "m.als",
            """
        sig A { f: A g: A }
        pred unclosed { some A
        pred fine { no f }
        fact { A = A ) }
        fact { all a: A | a.f[a }
        run fine for
        """);
    InvalidModelException failure =
        assertThrows(InvalidModelException.class, () -> Syntax.alloy(source, new Diagnostics()));
    assertEquals(
        List.of(1, 3, 4, 5, 7),
        failure.diagnostics().stream().map(each -> each.span().line()).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          a or b and c                      ==> (or a (and b c))
          a => b <=> c                      ==> (iff (implies a b) c)
          a => b => c else d                ==> (implies a (else b c d))
          a => b else c => d else e         ==> (else a b (else c d e))
          not a until b until c             ==> (until (until (not a) b) c)
          not a in b                        ==> (not (in a b))
          a not in b and a != b             ==> (and (not in a b) (not (= a b)))
          a and all x: A | b or c; d        ==> (; (and a (ALL A (or b c))) d)
          some x, y: one A, z: B { a b }    ==> (SOME (one A) B (and a b))
          no a + b = c                      ==> (= (no (+ a b)) c)
          ` #a & b + #c`                    ==> (+ (# (& a b)) (# c))
          a - b + c + d - e                 ==> (- (+ (+ (- a b) c) d) e)
          a -> b -> c & d                   ==> (& (-> a (-> b c)) d)
          a <: b :> c                       ==> (<: a (:> b c))
          a.b[c].d                          ==> (. ([] (. a b) c) d)
          ~a.^b[c]                          ==> ([] (. (~ a) (^ b)) c)
          a.b'[c]'                          ==> (' ([] (. a (' b)) c))
          3 -1 = f[-1]                      ==> (= (- 3 1) ([] f -1))
          1 fun/add 2 fun/mul 0x0a          ==> (fun/add 1 (fun/mul 2 10))
          x.Node[i]/v'                      ==> (. x (' (Node/v i)))
          { x: A | a } + { a }              ==> (+ (COMPREHENSION A a) a)
          """)
  void operatorsGroupAsAlloySays(String text, String tree) {
    assertEquals(tree, show(Syntax.expression(Source.of("e", text), new Diagnostics())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
          sig A { f: A          ==> m.als:1:13: error: expected `}`, but found the end of the text
          sig A { once: A }     ==> m.als:1:9: error: expected a name, but `once` is a reserved word
          sig Int {}            ==> m.als:1:5: error: expected a name, but `Int` is a reserved word
          fact { a and }        ==> m.als:1:14: error: expected an expression, but found `}`
          fact { a else b }     ==> m.als:1:10: error: this `else` follows no `implies`
          sig A {} /* sig       ==> m.als:1:10: error: this comment is never closed
          fact { "a }           ==> m.als:1:8: error: this string is never closed
          fact { a % b }        ==> m.als:1:10: error: the character `%` cannot stand here
          run {} for 9999999999 ==> m.als:1:12: error: expected a number of at most 2147483647
          """)
  void aSyntaxErrorNamesItsPlaceAndCause(String text, String headline) {
    assertEquals(headline + " [E102]", refusal(text).headline());
  }

  @Test
  void theCaretStandsUnderTheFault() {
    assertEquals(
        "m.als:2:9: error: expected `}`, but found `sig` [E102]\n   fact { sig }\n          ^^^",
        refusal("sig A {}\r\n\tfact { sig }").render());
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "not ", "all x: A | ", "a.", "a => ", "a; ", "{ "})
  void deepNestingIsRefusedBeforeTheStackEnds(String level) throws Exception {
    FutureTask<Diagnostic> parse =
        new FutureTask<>(() -> refusal("fact { " + level.repeat(20_000) + "a }"));
    new Thread(null, parse, "parse", 16 << 20).start();
    assertEquals(Code.LIMIT, parse.get().code());
  }

  @ParameterizedTest
  @ValueSource(strings = {" and ", " or ", " + ", "\n"})
  void aLongListIsNotNesting(String separator) {
    AlloyFile file =
        Syntax.alloy(
            Source.of("m.als", "fact { " + ("a" + separator).repeat(5_000) + "z }"),
            new Diagnostics());
    assertTrue(file.contains(expr -> expr instanceof Expr.Name name && name.text().equals("z")));
  }

  @Test
  void theWordsOfOneLanguageAreNamesInAnother() {
    Source source = Source.of("m", "sig state { from, action: set state }");
    assertEquals(
        2,
        Syntax.alloy(source, new Diagnostics())
            .all(Paragraph.Sigs.class)
            .get(0)
            .fields()
            .get(0)
            .names()
            .size());
    assertThrows(InvalidModelException.class, () -> Syntax.dash(source, new Diagnostics()));
    assertThrows(InvalidModelException.class, () -> Syntax.dynAlloy(source, new Diagnostics()));
  }

  @Test
  void inPropertiesOnlyADeclaredPrimeIsPartOfAName() {
    AlloyFile file =
        Syntax.properties(
            Source.of("p.ver", "assert { all s, s': S | ag (s'.v' = s) }"), new Diagnostics());
    assertEquals(
        "(and (ALL S ([] ag (= (. s' (' v)) s))))",
        show(file.all(Paragraph.Assertion.class).get(0).body()));
  }

  @Test
  void markdownKeepsItsLineNumbers() {
    AlloyFile file =
        Syntax.alloy(
            Source.of("m.MD", "# sig Title\n```\nsig No {}\n```\n```alloy\nsig A {}\n```\n"),
            new Diagnostics());
    assertEquals(List.of(6), file.paragraphs().stream().map(each -> each.span().line()).toList());
  }

  private static Diagnostic refusal(String text) {
    return assertThrows(
            InvalidModelException.class,
            () -> Syntax.alloy(Source.of("m.als", text), new Diagnostics()))
        .diagnostics()
        .get(0);
  }

  private static String show(Expr expr) {
    String head = expr.accept(new Head());
    return expr.children().isEmpty()
        ? head
        : expr.children().stream()
            .map(SyntaxTest::show)
            .collect(Collectors.joining(" ", "(" + head + " ", ")"));
  }

  private static final class Head implements Expr.Visitor<String> {
    @Override
    public String name(Expr.Name node) {
      return node.text();
    }

    @Override
    public String wholeField(Expr.WholeField node) {
      return "@" + node.text();
    }

    @Override
    public String member(Expr.Member node) {
      return node.path() + "/" + node.member();
    }

    @Override
    public String number(Expr.Numeral node) {
      return Integer.toString(node.value());
    }

    @Override
    public String string(Expr.Text node) {
      return node.value();
    }

    @Override
    public String unary(Expr.Unary node) {
      return node.op().symbol();
    }

    @Override
    public String binary(Expr.Binary node) {
      return node.op().symbol();
    }

    @Override
    public String arrow(Expr.Arrow node) {
      return "->";
    }

    @Override
    public String conditional(Expr.Conditional node) {
      return "else";
    }

    @Override
    public String apply(Expr.Apply node) {
      return "[]";
    }

    @Override
    public String junction(Expr.Junction node) {
      return node.op().symbol();
    }

    @Override
    public String let(Expr.Let node) {
      return "let";
    }

    @Override
    public String quantified(Expr.Quantified node) {
      return node.kind().name();
    }
  }
}
