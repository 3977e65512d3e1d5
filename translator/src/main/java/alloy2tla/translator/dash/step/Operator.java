package alloy2tla.translator.dash.step;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Transition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A definition made from a body that reads some variables, and so can be called on those same
 * variables or on others.
 */
public record Operator(Definition definition, List<Term> variables) {
  public Operator {
    variables = List.copyOf(variables);
  }

  /** A generated definition whose parameters take the place of some {@link Variable}s. */
  public static Operator of(String name, List<? extends Term> variables, Term body, Span span) {
    return of(name, name, Definition.Kind.GENERATED, variables, body, span);
  }

  public static Operator of(
      String name,
      String title,
      Definition.Kind kind,
      List<? extends Term> variables,
      Term body,
      Span span) {
    Map<Variable, Variable> parameters = new LinkedHashMap<>();
    for (Term each : variables) {
      Variable variable = (Variable) each;
      parameters.put(variable, Variable.alias(variable.name(), Sort.RELATION, variable.arity()));
    }
    return new Operator(
        new Definition(
            name,
            title,
            kind,
            List.copyOf(parameters.values()),
            Substitution.apply(body, parameters),
            span),
        List.copyOf(variables));
  }

  /** A part of a transition. It needs no source line in the TLA+, where it stands by the whole. */
  static Operator part(String prefix, Transition transition, Term body) {
    return of(
        prefix + transition.flatName(),
        transition.home().self(),
        Terms.at(transition.span(), body),
        Span.NONE);
  }

  /** A call on the variables that the body was written with. */
  public Term call() {
    return call(variables);
  }

  public Term call(List<? extends Term> arguments) {
    return Terms.at(definition.span(), Terms.call(definition, arguments));
  }
}
