package alloy2tla.checker.step;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.UnsupportedException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resolves an expression that may name the atoms of an instance, which no model can. */
public final class Expressions {
  /** A string, which is left alone, or a name such as {@code Node$0}. */
  private static final Pattern NAME =
      Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|([\\p{L}\\p{N}_/]++)\\$\\d++");

  private Expressions() {}

  /**
   * {@code Node$0.f} is resolved as {@code let Node_0 = Node | Node_0.f}, which gives the name its
   * type, and the atom then takes the place of the signature.
   */
  public static Term of(Program program, int command, String text, Map<Atom, String> names) {
    Map<String, Atom> atoms = new HashMap<>();
    names.forEach((atom, name) -> atoms.put(name, atom));
    Set<Atom> used = new LinkedHashSet<>();
    StringBuilder lets = new StringBuilder();
    String body =
        NAME.matcher(text)
            .replaceAll(
                match -> {
                  Atom atom = atoms.get(match.group());
                  if (atom == null) {
                    return Matcher.quoteReplacement(match.group());
                  }
                  String alias = match.group().replace('$', '_').replace('/', '_');
                  if (used.add(atom)) {
                    lets.append("let ")
                        .append(alias)
                        .append(" = ")
                        .append(match.group(1))
                        .append(" | ");
                  }
                  return alias;
                });
    return bind(
        program.expression(used.isEmpty() ? body : lets + "(\n" + body + "\n)", command),
        List.copyOf(used));
  }

  private static Term bind(Term term, List<Atom> atoms) {
    if (atoms.isEmpty()) {
      return term;
    }
    if (term instanceof Term.Let let) {
      return new Term.Let(let.variable(), atoms.get(0), bind(let.body(), Lists.tail(atoms)));
    }
    throw new UnsupportedException("an atom's name in this expression", Span.NONE);
  }
}
