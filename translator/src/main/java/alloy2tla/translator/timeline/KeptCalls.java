package alloy2tla.translator.timeline;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries the model's predicates and functions through the timeline, so that {@code checkin[t,
 * t.next, g]} ends as the action {@code checkin(g)}. A call is first {@linkplain #marked marked}:
 * its body stands in place, where other passes can rewrite it. This rewriter then makes each marked
 * body a definition again.
 */
final class KeptCalls extends Rewriter {
  private final Map<Definition, Mark> marks = new HashMap<>();
  private final Map<List<Object>, Definition> definitions = new HashMap<>();
  private final Map<List<Object>, Variable> numbered = new HashMap<>();

  /**
   * The definition that a body came from, and how many {@code let}s around it are its arguments.
   */
  private record Mark(Definition original, int arguments) {}

  /** A term that means the body with the arguments in the place of the parameters. */
  Term marked(Term.Call call, Map<Variable, Term> arguments, Term body) {
    Term term = body;
    for (Map.Entry<Variable, Term> each : arguments.entrySet()) {
      term = new Term.Let(each.getKey(), each.getValue(), term);
    }
    Variable value = aliasFor("value", body);
    Definition identity = like(call.definition(), List.of(value), value);
    marks.put(identity, new Mark(call.definition(), arguments.size()));
    return new Term.Call(identity, List.of(term), call.origin());
  }

  @Override
  public Term call(Term.Call node) {
    Mark mark = marks.get(node.definition());
    if (mark == null) {
      return super.call(node);
    }
    Reads reads = Reads.of(node);
    if (!reads.next().isEmpty() && reads.current().stream().noneMatch(Relation::variable)) {
      return Terms.primed(rewrite(withoutPrimes(node)));
    }

    List<Variable> parameters = new ArrayList<>();
    List<Term> arguments = new ArrayList<>();
    Term body = node.arguments().get(0);
    for (int i = 0; i < mark.arguments(); i++) {
      Term.Let let = (Term.Let) body;
      parameters.add(0, let.variable());
      arguments.add(0, rewrite(let.value()));
      body = let.body();
    }
    body = rewrite(body);

    // A time that is not the state's own, or an argument that reads a timed relation, stays free.
    Map<Variable, Variable> captured = new HashMap<>();
    for (Variable free : Reads.of(body).freeVariables()) {
      if (!parameters.contains(free)) {
        Variable parameter = aliasFor(free.name(), free);
        captured.put(free, parameter);
        parameters.add(parameter);
        arguments.add(free);
      }
    }
    Definition definition = like(mark.original(), parameters, Substitution.apply(body, captured));
    return new Term.Call(
        definitions.computeIfAbsent(key(mark, definition), key -> definition),
        arguments,
        node.origin());
  }

  /** What two definitions share if they differ only in their variables' names. */
  private List<Object> key(Mark mark, Definition definition) {
    Numbering numbering = new Numbering();
    return List.of(
        mark,
        definition.parameters().stream().map(numbering::number).toList(),
        numbering.rewrite(definition.body()));
  }

  private static Term withoutPrimes(Term term) {
    return new Rewriter() {
      @Override
      public Term primed(Term.Primed node) {
        return node.operand();
      }
    }.rewrite(term);
  }

  private static Variable aliasFor(String name, Term term) {
    return Variable.alias(name, term.sort(), term.arity());
  }

  private static Definition like(Definition original, List<Variable> parameters, Term body) {
    return new Definition(
        original.name(), original.title(), original.kind(), parameters, body, original.span());
  }

  /** Replaces each variable by one that depends only on its kind and on where it is bound. */
  private final class Numbering extends Rewriter {
    private final Map<Variable, Variable> replaced = new HashMap<>();
    private int count;

    Variable number(Variable variable) {
      Variable standard =
          numbered.computeIfAbsent(
              List.of(count++, variable.kind(), variable.sort(), variable.arity()),
              key -> variable.fresh());
      replaced.put(variable, standard);
      return standard;
    }

    @Override
    protected Variable bind(Variable variable, Bound bound) {
      return number(variable);
    }

    @Override
    public Term let(Term.Let node) {
      Term value = rewrite(node.value());
      return new Term.Let(number(node.variable()), value, rewrite(node.body()));
    }

    @Override
    public Term variable(Variable node) {
      return replaced.getOrDefault(node, node);
    }
  }
}
