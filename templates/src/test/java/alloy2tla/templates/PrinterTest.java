package alloy2tla.templates;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PrinterTest {
  private static final Tla A = new Tla.Name("a");
  private static final Tla B = new Tla.Name("b");
  private static final Tla C = new Tla.Name("c");

  @Test
  void bracketsFollowPrecedence() {
    assertEquals(
        "X == a /\\ (b \\/ c) => ~(a => b)",
        text(Logic.implies(Logic.and(A, Logic.or(B, C)), Logic.not(Logic.implies(A, B)))));
    assertEquals("X == (a \\ b) \\cup c", text(Sets.union(Sets.without(A, B), C)));
    assertEquals("X == -2..(-1)", text(Integers.interval(-2, -1)));
  }

  @Test
  void aBulletedPremiseIsBracketed() {
    Tla premise = Logic.and(new Tla.Name("p".repeat(60)), new Tla.Name("q".repeat(60)));
    assertEquals(
        "X ==\n  (/\\ " + "p".repeat(60) + "\n   /\\ " + "q".repeat(60) + ") => c",
        text(Logic.implies(premise, C)));
  }

  @Test
  void boundNamesShadowNothing() {
    Tla.Local outer = new Tla.Local("a");
    Tla.Local inner = new Tla.Local("a");
    Tla formula =
        Logic.forAll(
            new Tla.Range(outer, A), Logic.exists(new Tla.Range(inner, outer), Sets.in(inner, B)));
    assertEquals("X == \\A a2 \\in a : \\E a3 \\in a2 : a3 \\in b", text(formula));
  }

  @Test
  void namesAreLegalAndDistinct() {
    Identifiers names = new Identifiers();
    assertEquals(
        List.of("Seq_", "xWF_a", "cafe", "cafe_2", "u3b1", "x_", "x1st"),
        Stream.of("Seq", "WF_a", "café", "cafe", "α", "$", "1st").map(names::fresh).toList());
    assertEquals("A0", names.freshModelValue("A$0"));
  }

  @Test
  void aModuleHoldsJustTheLibraryThatItUses() {
    String text = Printer.print(module("", Library.CLOSURE.of(A)));
    assertTrue(
        text.contains("\nClosure(R) ==")
            && text.contains("\nReach(S, Step(_)) ==")
            && text.contains("\nImage(S, R) =="),
        text);
    assertFalse(text.contains("EXTENDS") || text.contains("Join"), text);
  }

  @Test
  void aUsersTextStaysInItsComment() {
    assertTrue(
        Printer.print(module("(* $x$ *)\n==== é", A)).contains("\n\\* ( * $x$ * ) ==== <U+E9>\n"));
  }

  @Test
  void aTestThatItsGuardDecidesIsDropped() {
    Tla guard = Logic.equal(A, B);
    Tla branch = Logic.choose(Logic.equal(B, A), C, A);
    assertEquals(Logic.and(guard, C), Simplifier.simplify(Logic.and(guard, branch)));
    assertEquals(Logic.or(guard, branch), Simplifier.simplify(Logic.or(guard, branch)));
  }

  private static TlaModule module(String header, Tla body) {
    return new TlaModule(
        "M",
        List.of(header),
        List.of(),
        List.of(),
        List.of(new TlaModule.Names(List.of("a"), "")),
        List.of(new TlaModule.Definition("X", List.of(), body, "")),
        List.of());
  }

  private static String text(Tla body) {
    return new Typesetter(Set.of("a", "b", "c"))
        .definition(new TlaModule.Definition("X", List.of(), body, ""));
  }
}
