package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Resolves the commands of the main file. */
final class Commands {
  private final Place top;
  private final IdentityHashMap<Paragraph.Assertion, Term> assertions = new IdentityHashMap<>();

  Commands(Place top) {
    this.top = top;
  }

  List<Command> all() {
    List<Paragraph.Command> written = top.module().file().all(Paragraph.Command.class);
    if (written.isEmpty()) {
      return List.of(
          new Command(
              0,
              "Default",
              Heading.Kind.RUN,
              Terms.TRUE,
              Scope.DEFAULT,
              OptionalInt.empty(),
              Span.NONE));
    }
    List<Command> commands = new ArrayList<>();
    for (Paragraph.Command command : written) {
      top.session().recover(() -> commands.add(resolve(command, commands.size())));
    }
    return commands;
  }

  List<Command> ofAssertions(int first) {
    List<Command> checks = new ArrayList<>();
    for (Paragraph.Assertion each : top.module().file().all(Paragraph.Assertion.class)) {
      int index = first + checks.size();
      checks.add(
          new Command(
              index,
              each.name().isEmpty() ? "check$" + (index + 1) : each.name(),
              Heading.Kind.CHECK,
              assertion(each, top.module()),
              Scope.DEFAULT,
              OptionalInt.empty(),
              each.span()));
    }
    return checks;
  }

  Term assertion(Paragraph.Assertion assertion, Module module) {
    return assertions.computeIfAbsent(
        assertion, key -> Place.in(module, top.session()).formula(assertion.body()));
  }

  private Command resolve(Paragraph.Command command, int index) {
    Optional<Expr.Name> target = command.target();
    String label =
        !command.label().isEmpty()
            ? command.label()
            : target
                .map(Expr.Name::text)
                .orElse((command.isCheck() ? "check$" : "run$") + (index + 1));
    Term formula;
    if (target.isEmpty()) {
      formula = top.formula(command.body().orElseThrow());
    } else if (command.isCheck()) {
      Module.Assertion found = find(target.get(), Module.Assertion.class, "assertion");
      formula = assertion(found.syntax(), found.module());
    } else if (isForeign(target.get())) {
      formula = top.formula(target.get());
    } else {
      formula =
          run(find(target.get(), FunctionSymbol.class, "predicate or function"), command.span());
    }
    OptionalInt expect = command.expect().stream().map(count -> Math.min(count, 1)).findFirst();
    return new Command(
        index,
        label,
        command.isCheck() ? Heading.Kind.CHECK : Heading.Kind.RUN,
        formula,
        Scopes.resolve(command.scope(), top),
        expect,
        command.span());
  }

  /** Whether a name is a predicate of the language around Alloy, and not of the model. */
  private boolean isForeign(Expr.Name name) {
    return top.module().visible(name.text(), Module.Member.class).isEmpty()
        && !top.environment().meanings(name, new PlaceSite(top)).isEmpty();
  }

  /** That some arguments meet the declarations and the predicate, or give a result that fits. */
  private Term run(FunctionSymbol function, Span span) {
    Place header = Place.in(function.module(), top.session()).as(Place.Role.HEADER);
    Binders.Declared parameters = Binders.declare(function.syntax().parameters(), header);
    Term call =
        Terms.at(
            span,
            Terms.call(
                function.entered(top.session(), span),
                parameters.bindings().stream().map(Binding::variable).toList()));
    Term holds =
        function
            .syntax()
            .result()
            .map(
                result ->
                    Terms.conforms(
                        call.sort() == Sort.NUMBER ? new Term.Box(call) : call,
                        Binders.bound(result, parameters.inside()).bound()))
            .orElse(call);
    return Terms.at(
        span, Terms.exists(parameters.bindings(), Terms.and(parameters.guard(), holds)));
  }

  private <M extends Module.Member> M find(Expr.Name name, Class<M> kind, String noun) {
    Module main = top.module();
    main.offer(name, kind);
    List<M> own = main.own(name.text(), kind);
    List<M> found = own.isEmpty() ? main.visible(name.text(), kind) : own;
    if (found.size() > 1) {
      throw new Fault(
          Code.AMBIGUOUS_NAME,
          name.span(),
          "more than one " + noun + " is named `" + name.text() + "`");
    }
    if (found.isEmpty()) {
      boolean otherKind =
          !main.visible(name.text(), FunctionSymbol.class).isEmpty()
              || !main.visible(name.text(), Module.Assertion.class).isEmpty();
      throw new Fault(
          Code.COMMAND,
          name.span(),
          "no "
              + noun
              + " is named `"
              + name.text()
              + "`"
              + (otherKind
                  ? ": `check` takes an assertion, and `run` a predicate or function"
                      + (kind == Module.Assertion.class
                          ? "; write `check { " + name.text() + " }`"
                          : "")
                  : Suggestions.nearest(name.text(), main.names(kind))));
    }
    top.session().diagnostics().mention(name.span(), found.get(0)::symbol);
    return found.get(0);
  }
}
