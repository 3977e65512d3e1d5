package alloy2tla.templates;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes legal, distinct TLA+ names out of any text. */
public final class Identifiers {
  /**
   * The keywords of modules and of .cfg files, and what the standard modules define. Newer releases
   * of TLC add TLCExt, Json and their own trace modules to any module that they check.
   */
  private static final Set<String> RESERVED =
      Stream.concat(
              Arrays.stream(Library.values()).map(Library::text),
              Arrays.stream(
                  """
                  ACTION ACTIONS ACTION_CONSTRAINT ACTION_CONSTRAINTS ALIAS ASSUME ASSUMPTION AXIOM BOOLEAN BY
                  CASE CHECK_DEADLOCK CHOOSE CONSTANT CONSTANTS CONSTRAINT CONSTRAINTS COROLLARY DEF DEFINE DEFS
                  DOMAIN ELSE ENABLED EXCEPT EXTENDS FALSE HAVE HIDE IF IN INIT INSTANCE INVARIANT INVARIANTS
                  LAMBDA LEMMA LET LOCAL MODULE NEW NEXT OBVIOUS OMITTED ONLY OTHER PICK POSTCONDITION PROOF
                  PROPERTIES PROPERTY PROPOSITION PROVE QED RECURSIVE SPECIFICATION STATE STRING SUBSET SUFFICES
                  SYMMETRY TAKE TEMPORAL TEMPORALS THEN THEOREM TRUE TYPE TYPE_CONSTRAINT UNCHANGED UNION USE
                  VARIABLE VARIABLES VIEW WITH WITNESS Naturals Integers FiniteSets Sequences TLC Nat Int
                  IsFiniteSet Seq Len Append Head Tail SubSeq SelectSeq Print PrintT Assert JavaTime TLCGet
                  TLCSet Permutations Orbits Relations SortSeq RandomElement Any ToString TLCEval
                  POSTCONDITIONS _PERIODIC _POSSIBLE _RL_REWARD
                  TLCExt AssertEq AssertError CounterExample PickSuccessor TLCCache TLCDefer TLCEvalDefinition
                  TLCFP TLCGetAndSet TLCGetOrDefault TLCModelValue TLCNoOp ToTrace Trace TraceFrom
                  Json JsonDeserialize JsonSerialize ToJson ToJsonArray ToJsonObject ndJsonDeserialize
                  ndJsonSerialize Toolbox _TEPosition _TETrace _TLCTrace _TLCTraceFile _TLCTraceInputFile
                  _TLCTraceSilent _JsonTrace _JsonTraceFile _JsonTraceInputFile _DotTrace _DotTraceFile
                  Bags BagCardinality BagIn BagOfAll BagToSet BagUnion CopiesIn EmptyBag IsABag SetToBag SubBag
                  Randomization RandomSetOfSubsets RandomSubset RandomSubsetSet Reals RealTime\
                  """
                      .split("\\s+")))
          .collect(Collectors.toUnmodifiableSet());

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> suffixes = new HashMap<>();

  /** A name like the one wanted, which no earlier call gave. */
  public String fresh(String wanted) {
    String base = legal(wanted);
    String name = base;
    while (!taken.add(name)) {
      name = base + (base.length() == 1 ? "" : "_") + (suffixes.merge(base, 1, Integer::sum) + 1);
    }
    return name;
  }

  /**
   * As {@link #fresh}. TLC gives {@code A_0} the type A, and will not compare it with other types.
   */
  public String freshModelValue(String wanted) {
    return fresh(legal(wanted).replaceFirst("^(.)_+", "$1"));
  }

  /** The text as an ASCII identifier that is no keyword. */
  public static String legal(String text) {
    StringBuilder name = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFD)
        .codePoints()
        .forEach(
            c -> {
              if (c < 128 && Character.isLetterOrDigit(c)) {
                name.append((char) c);
              } else if (Character.isLetterOrDigit(c)) {
                name.append('u').append(Integer.toHexString(c));
              } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
                name.append('_');
              }
            });
    String word = name.toString();
    boolean illegal =
        word.chars().noneMatch(Character::isLetter)
            || Character.isDigit(word.charAt(0))
            || word.startsWith("WF_")
            || word.startsWith("SF_");
    if (illegal) {
      return "x" + word;
    }
    return RESERVED.contains(word) ? word + "_" : word;
  }

  /** The text as one line of ASCII that neither opens nor closes a comment. */
  static String comment(String text) {
    StringBuilder line = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (c >= ' ' && c <= '~') {
                line.append((char) c);
              } else {
                line.append(
                    Character.isWhitespace(c)
                        ? " "
                        : "<U+" + Integer.toHexString(c).toUpperCase(Locale.ROOT) + ">");
              }
            });
    return line.toString().replace("(*", "( *").replace("*)", "* )");
  }
}
