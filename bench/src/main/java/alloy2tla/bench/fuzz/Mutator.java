package alloy2tla.bench.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Damages a model as a slip of the hand might: a few tokens are dropped, moved, swapped or added.
 */
public final class Mutator {
  private static final Pattern TOKEN =
      Pattern.compile("(?s)/\\*.*?\\*/|(?://|--)[^\\n]*|[\\p{L}\\d_$]+|->|=>|<:|:>|:=|\\+\\+|\\S");
  private static final List<String> EXTRA =
      List.of(
          ("( ) [ ] { } , : | ; . ' \" / /* @ # ~ ^ * + - & ++ -> <: :> = != < => <=> << := ? .. $"
                  + " é \0 0 1 -1 7 31 4000 99999999999 0x this univ none iden Int int String seq"
                  + " seq/Int sum disj let all some no one lone set in not else always after before"
                  + " until var sig fact pred fun assert check run for but exactly steps open as enum"
                  + " abstract extends private module state conc default trans event env buf init"
                  + " invariant from goto on send when do action program while if call fun/add"
                  + " fun/next pred/totalOrder util/ordering ag ctl_mc plus first next sig$")
              .split(" ", -1));

  private final Random random;

  public Mutator(long seed) {
    random = new Random(seed);
  }

  /** One of some texts, by its index. */
  public int pick(int count) {
    return random.nextInt(count);
  }

  public String mutate(String text) {
    List<String> tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(
                token ->
                    !token.startsWith("/*") && !token.startsWith("//") && !token.startsWith("--"))
            .collect(Collectors.toCollection(ArrayList::new));
    for (int changes = 1 + random.nextInt(3) / 2; changes > 0 && !tokens.isEmpty(); changes--) {
      change(tokens, pick(tokens.size()));
    }
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      // The characters of an operator such as `>=` were taken apart, and must meet again.
      boolean glued =
          i > 0 && "<>=!&|.".contains(tokens.get(i - 1)) && "<>=&|.=>".contains(tokens.get(i));
      joined.append(glued ? "" : tokens.get(i).equals("}") ? "\n" : " ").append(tokens.get(i));
    }
    return joined.toString();
  }

  private void change(List<String> tokens, int at) {
    int end = Math.min(tokens.size(), at + 1 + pick(8));
    switch (pick(16)) {
      case 0 -> tokens.remove(at);
      case 1 -> tokens.subList(at, end).clear();
      case 2 -> tokens.addAll(pick(tokens.size()), List.copyOf(tokens.subList(at, end)));
      case 3 -> tokens.add(at, EXTRA.get(pick(EXTRA.size())));
      case 4 -> Collections.swap(tokens, at, end - 1);
      case 5, 6 -> tokens.set(at, like(tokens.get(at), EXTRA));
      default -> tokens.set(at, like(tokens.get(at), tokens));
    }
  }

  /** A token of the same kind, since such a model often gets past the parser. */
  private String like(String token, List<String> candidates) {
    List<String> alike =
        candidates.stream().filter(each -> kind(each).equals(kind(token))).toList();
    return alike.isEmpty() ? token : alike.get(pick(alike.size()));
  }

  private static String kind(String token) {
    char first = token.charAt(0);
    if (Character.isDigit(first)) {
      return "number";
    }
    if (Character.isLetter(first)) {
      return EXTRA.contains(token)
          ? "keyword"
          : Character.isUpperCase(first) ? "signature" : "name";
    }
    return "()[]{},:|".contains(token) ? token : "operator";
  }
}
