package alloy2tla.checker.invariant;

import alloy2tla.grammar.InvalidModelException;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.View;
import alloy2tla.translator.eval.Evaluator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What a command may call its relations and atoms. The model's own resolver tries each spelling.
 */
final class Names {
  private final Program program;
  private final Problem problem;
  private final Map<String, Optional<Term>> meanings = new HashMap<>();

  Names(Program program, Problem problem) {
    this.program = program;
    this.problem = problem;
  }

  /** What a text means in the command, if it is valid there. */
  Optional<Term> meaning(String text) {
    return meanings.computeIfAbsent(text, this::resolve);
  }

  private Optional<Term> resolve(String text) {
    try {
      return Optional.of(program.expression(text, problem.heading().index()));
    } catch (InvalidModelException | UnsupportedException invalid) {
      return Optional.empty();
    }
  }

  Optional<View> view(Term value) {
    return problem.views().stream().filter(view -> view.value().equals(value)).findFirst();
  }

  /** A monitor or a witness gets a name with a {@code $}, which no model can write. */
  String of(Relation relation) {
    Optional<View> view = view(relation);
    if (view.isEmpty()) {
      return "$" + relation.name().replaceAll("^[$_]+|[()]", "").replace(' ', '_');
    }
    String name = view.get().name();
    return switch (view.get().kind()) {
      case FIELD -> within(owner(view.get()), relation.shortName());
      case ORDER -> within(name.substring(0, name.lastIndexOf('/')), "next");
      default -> shortest(name);
    };
  }

  String of(Atom atom) {
    if (atom.kind() != Atom.Kind.NAMED) {
      return atom.toString();
    }
    Pool pool = problem.universe().poolOf(atom);
    Optional<View> singleton =
        view(atom).or(() -> pool.size() == 1 ? view(pool) : Optional.empty());
    if (singleton.isPresent()) {
      return shortest(singleton.get().name());
    }
    return view(new Term.Successor(pool)).flatMap(order -> byPlace(atom, pool)).orElse(atom.name());
  }

  /** Whether a pool holds the places of a Dash+ buffer, whose order has its own words. */
  boolean isBufferIndex(Pool pool) {
    return of(pool.atoms().get(0)).contains("firstIdx");
  }

  /** An atom of an ordered pool, counted from the nearer end. */
  private Optional<String> byPlace(Atom atom, Pool pool) {
    int place = pool.atoms().indexOf(atom);
    int fromLast = pool.size() - 1 - place;
    String signature = shortest(pool.signature());
    return Stream.concat(
            place <= fromLast
                ? walks(signature, "first", ".next".repeat(place))
                : walks(signature, "last", ".prev".repeat(fromLast)),
            walks(signature, "firstIdx", ".nextIdx".repeat(place)))
        .filter(text -> meaning(text).filter(term -> denotes(term, atom)).isPresent())
        .findFirst();
  }

  private static Stream<String> walks(String signature, String start, String steps) {
    return Stream.of(start + steps, "(" + signature + " <: " + start + ")" + steps);
  }

  private boolean denotes(Term term, Atom atom) {
    Instance nothing = new Instance(Map.of(), List.of(), OptionalInt.empty());
    return term.arity() == 1
        && Reads.of(term).relations().isEmpty()
        && new Evaluator(problem.universe(), nothing).tuples(term, 0).equals(Tuples.of(atom));
  }

  /** The name of the signature that declares a field. */
  static String owner(View field) {
    return field.name().substring(0, field.name().lastIndexOf('.'));
  }

  /** The shortest ending of a path that means the same. */
  String shortest(String path) {
    List<String> steps = List.of(path.split("/", -1));
    for (int from = steps.size() - 1; from > 0; from--) {
      String ending = String.join("/", steps.subList(from, steps.size()));
      if (meaning(ending).isPresent() && meaning(ending).equals(meaning(path))) {
        return ending;
      }
    }
    return path;
  }

  private String within(String signature, String name) {
    return meaning(name).isPresent() ? name : "(" + shortest(signature) + " <: " + name + ")";
  }
}
