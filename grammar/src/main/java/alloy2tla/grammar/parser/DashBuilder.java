package alloy2tla.grammar.parser;

import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns the parse tree of a Dash+ model into its syntax tree. */
final class DashBuilder {
  /** What stands in for the root until one is written. */
  private static final DashFile.State NO_ROOT =
      new DashFile.State(
          new Expr.Name("Root", Span.NONE),
          false,
          false,
          Optional.empty(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          Span.NONE);

  private final Reporter reporter;
  private final ExpressionBuilder expressions;
  private final Map<ModelParser.TransitionContext, Integer> numbers = new HashMap<>();

  DashBuilder(Reporter reporter) {
    this.reporter = reporter;
    this.expressions = new ExpressionBuilder(reporter);
  }

  DashFile file(Source source, ModelParser.DashFileContext file) {
    List<ModelParser.StateContext> roots = file.state();
    if (roots.size() != 1) {
      reporter.note(
          roots.isEmpty() ? file.getStart() : roots.get(1).getStart(),
          "a Dash+ model has exactly one root state"
              + (roots.isEmpty()
                  ? ""
                  : ": put `state Root { ... }` around them, and make each a `conc`"));
    }
    if (!roots.isEmpty() && roots.get(0).parameter != null) {
      reporter.note(
          roots.get(0).parameter,
          "the root takes no parameter: put `state Root { ... }` around it");
    }
    reporter.diagnostics().throwIfErrors();
    roots.forEach(this::numberUnnamed);
    return new DashFile(
        new ParagraphBuilder(reporter).file(source, file.paragraph()),
        roots.isEmpty() ? NO_ROOT : state(roots.get(0)));
  }

  private DashFile.State state(ModelParser.StateContext state) {
    return new DashFile.State(
        expressions.declared(state.NAME(0)),
        state.DEFAULT() != null,
        state.CONC() != null,
        Optional.ofNullable(state.parameter).map(expressions::name),
        items(state, ModelParser.SubstateContext.class).map(item -> state(item.state())).toList(),
        items(state, ModelParser.EventsContext.class)
            .flatMap(
                item ->
                    names(item.names()).map(name -> new DashFile.Event(name, item.ENV() != null)))
            .toList(),
        items(state, ModelParser.VariablesContext.class)
            .flatMap(
                item ->
                    names(item.names())
                        .map(
                            name ->
                                new DashFile.StateVariable(
                                    name, item.ENV() != null, expressions.expr(item.expr()))))
            .toList(),
        items(state, ModelParser.BuffersContext.class)
            .flatMap(
                item ->
                    names(item.names())
                        .map(name -> new DashFile.Buffer(name, expressions.name(item.NAME()))))
            .toList(),
        Stream.concat(
                items(state, ModelParser.ConditionContext.class)
                    .flatMap(
                        item -> reporter.diagnostics().attempt(() -> condition(item)).stream()),
                items(state, ModelParser.NamedFormulaContext.class).map(this::predicate))
            .toList(),
        items(state, ModelParser.TransitionContext.class).map(this::transition).toList(),
        reporter.span(state));
  }

  private DashFile.Condition condition(ModelParser.ConditionContext item) {
    if (item.PRED() != null && item.NAME() == null) {
      throw reporter.error(item.kind, "a `pred` needs a name");
    }
    return new DashFile.Condition(
        DashFile.Condition.Kind.valueOf(item.kind.getText().toUpperCase(Locale.ROOT)),
        Optional.ofNullable(item.NAME()).map(expressions::declared),
        expressions.block(item.block()),
        reporter.span(item));
  }

  private DashFile.Condition predicate(ModelParser.NamedFormulaContext item) {
    return new DashFile.Condition(
        DashFile.Condition.Kind.PRED,
        Optional.of(expressions.declared(item.NAME())),
        new Expr.Junction(
            Operator.AND,
            item.sequence().stream().map(expressions::sequence).toList(),
            reporter.span(item)),
        reporter.span(item));
  }

  private DashFile.Transition transition(ModelParser.TransitionContext item) {
    Map<String, ModelParser.PartContext> parts = new HashMap<>();
    for (ModelParser.PartContext part : item.part()) {
      if (parts.put(part.kind.getText(), part) != null) {
        reporter.refuse(
            reporter.span(part.kind), "a transition has at most one `" + part.kind.getText() + "`");
      }
    }
    Function<String, Optional<DashFile.Reference>> reference =
        word -> Optional.ofNullable(parts.get(word)).map(part -> reference(part.reference()));
    Function<String, Optional<Expr>> formula =
        word -> Optional.ofNullable(parts.get(word)).map(part -> expressions.expr(part.expr()));
    return new DashFile.Transition(
        item.NAME() == null ? unnamed(item) : expressions.declared(item.NAME()),
        reference.apply("from"),
        reference.apply("goto"),
        reference.apply("on"),
        reference.apply("send"),
        formula.apply("when"),
        formula.apply("do"),
        reporter.span(item));
  }

  /** Transitions with no name are {@code t1}, {@code t2} and so on, in the order of the file. */
  private Expr.Name unnamed(ModelParser.TransitionContext item) {
    return new Expr.Name("t" + numbers.get(item), reporter.span(item.getStart()));
  }

  private void numberUnnamed(ModelParser.StateContext state) {
    for (ModelParser.ItemContext item : state.item()) {
      if (item instanceof ModelParser.SubstateContext inner) {
        numberUnnamed(inner.state());
      } else if (item instanceof ModelParser.TransitionContext each && each.NAME() == null) {
        numbers.put(each, numbers.size() + 1);
      }
    }
  }

  private DashFile.Reference reference(ModelParser.ReferenceContext reference) {
    String path =
        reference.path.getText()
            + (reference.member == null ? "" : "/" + reference.member.getText());
    return new DashFile.Reference(
        path, expressions.arguments(reference.arguments()), reporter.span(reference));
  }

  private Stream<Expr.Name> names(ModelParser.NamesContext names) {
    return expressions.declared(names).stream();
  }

  private static <I extends ModelParser.ItemContext> Stream<I> items(
      ModelParser.StateContext state, Class<I> kind) {
    return state.getRuleContexts(kind).stream();
  }
}
