package alloy2tla.analyzer;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Observation;
import edu.mit.csail.sdg.alloy4.Pos;
import edu.mit.csail.sdg.ast.Decl;
import edu.mit.csail.sdg.ast.Expr;
import edu.mit.csail.sdg.ast.ExprConstant;
import edu.mit.csail.sdg.ast.ExprList;
import edu.mit.csail.sdg.ast.ExprUnary;
import edu.mit.csail.sdg.ast.Sig;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;

/**
 * An observation as a formula of the Analyzer's, true only of its renamings. Each atom is an
 * existential variable, bound in the first state where it is alive.
 */
final class Pins {
  private final Observation observation;
  private final Map<String, Expr> views = new LinkedHashMap<>();
  private final List<Expr> variables = new ArrayList<>();
  private final Map<Atom, Expr> atoms = new LinkedHashMap<>();

  Pins(Iterable<Sig> sigs, Observation observation) {
    this.observation = observation;
    for (Sig sig : sigs) {
      if (!sig.builtin) {
        add(Labels.sig(sig.label), sig, sig.isVariable != null);
        for (Sig.Field field : sig.getFields()) {
          if (Labels.isOrder(sig.label, field.label)) {
            Labels.ordered(sig)
                .ifPresent(elements -> add(Labels.order(elements.label), sig.join(field), false));
          }
          add(Labels.field(sig.label, field.label), field, field.isVariable != null);
        }
      }
    }
  }

  Expr formula() {
    Set<String> unknown = new TreeSet<>(observation.config().keySet());
    observation.states().forEach(state -> unknown.addAll(state.keySet()));
    unknown.removeAll(views.keySet());
    if (!unknown.isEmpty()) {
      throw new IllegalArgumentException("the Analyzer has no relation named " + unknown);
    }
    return from(0);
  }

  private void add(String name, Expr relation, boolean variable) {
    if (observation.value(name, 0).isPresent()) {
      views.put(name, relation);
      if (variable) {
        variables.add(relation);
      }
    }
  }

  private Expr from(int state) {
    Map<String, Tuples> values = new LinkedHashMap<>(state == 0 ? observation.config() : Map.of());
    if (!observation.states().isEmpty()) {
      values.putAll(observation.states().get(state));
    }
    List<Decl> newcomers = new ArrayList<>();
    values.values().stream()
        .flatMap(Tuples::stream)
        .flatMap(List::stream)
        .distinct()
        .filter(atom -> atom.kind() == Atom.Kind.NAMED && !atoms.containsKey(atom))
        .forEach(atom -> newcomers.add(declare(atom, state)));
    Expr body =
        atoms.size() < 2 || newcomers.isEmpty()
            ? ExprConstant.TRUE
            : ExprList.makeDISJOINT(Pos.UNKNOWN, Pos.UNKNOWN, List.copyOf(atoms.values()));
    for (Map.Entry<String, Tuples> entry : values.entrySet()) {
      Expr relation = Objects.requireNonNull(views.get(entry.getKey()));
      body =
          body.and(
              entry.getValue().isEmpty()
                  ? relation.no()
                  : relation.equal(union(entry.getValue().stream().map(this::tuple).toList())));
    }
    if (observation.loop().equals(OptionalInt.of(state))) {
      body = body.and(repeats(observation.length() - state));
    }
    if (state + 1 < observation.length()) {
      body = body.and(ExprUnary.Op.AFTER.make(Pos.UNKNOWN, from(state + 1)));
    }
    for (Decl each : newcomers) {
      body = body.forSome(each);
    }
    return body;
  }

  private Decl declare(Atom atom, int state) {
    Expr home = Sig.UNIV;
    for (Map.Entry<String, Expr> view : views.entrySet()) {
      if (view.getValue() instanceof Sig.PrimSig sig
          && observation
              .value(view.getKey(), state)
              .orElseThrow()
              .tuples()
              .contains(List.of(atom))) {
        home = sig;
      }
    }
    Decl declaration = home.oneOf("a" + atoms.size());
    atoms.put(atom, declaration.get());
    return declaration;
  }

  private Expr repeats(int period) {
    Expr all = ExprConstant.TRUE;
    for (Expr variable : variables) {
      Expr later = variable;
      for (int i = 0; i < period; i++) {
        later = ExprUnary.Op.PRIME.make(Pos.UNKNOWN, later);
      }
      all = all.and(ExprUnary.Op.ALWAYS.make(Pos.UNKNOWN, later.equal(variable)));
    }
    return all;
  }

  private Expr tuple(List<Atom> tuple) {
    return tuple.stream().map(this::atom).reduce(Expr::product).orElseThrow();
  }

  private Expr atom(Atom atom) {
    return switch (atom.kind()) {
      case NAMED -> Objects.requireNonNull(atoms.get(atom));
      case INTEGER -> ExprConstant.makeNUMBER(atom.value()).cast2sigint();
      case STRING -> ExprConstant.Op.STRING.make(Pos.UNKNOWN, atom.toString());
    };
  }

  private static Expr union(List<Expr> tuples) {
    int half = tuples.size() / 2;
    return half == 0
        ? tuples.get(0)
        : union(tuples.subList(0, half)).plus(union(tuples.subList(half, tuples.size())));
  }
}
