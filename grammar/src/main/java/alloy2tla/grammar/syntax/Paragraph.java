package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Span;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** A top-level declaration of Alloy. */
public sealed interface Paragraph {
  Span span();

  /** The outermost expressions in this paragraph, bounds included. */
  default List<Expr> expressions() {
    return List.of();
  }

  /** {@code module name[parameters]}. */
  record Header(Expr.Name name, List<Parameter> parameters, Span span) implements Paragraph {
    /** A signature that the opener supplies. */
    public record Parameter(Expr.Name name, boolean exact) {}

    public Header {
      parameters = List.copyOf(parameters);
    }
  }

  /** {@code open path[arguments] as alias}. */
  record Open(
      String path, List<Expr.Name> arguments, Optional<String> alias, boolean isPrivate, Span span)
      implements Paragraph {
    public Open {
      arguments = List.copyOf(arguments);
    }
  }

  /** One or more signatures with the same parents, fields and fact. */
  record Sigs(
      List<Expr.Name> names,
      Set<Qualifier> qualifiers,
      Link link,
      List<Expr.Name> parents,
      List<Decl> fields,
      Optional<Expr> fact,
      Span span)
      implements Paragraph {
    /** The words before {@code sig}. */
    public enum Qualifier {
      ABSTRACT,
      PRIVATE,
      VAR,
      LONE,
      ONE,
      SOME
    }

    /** The word before the parents. */
    public enum Link {
      NONE,
      EXTENDS,
      IN,
      EQUALS
    }

    public Sigs {
      names = List.copyOf(names);
      qualifiers = Set.copyOf(qualifiers);
      parents = List.copyOf(parents);
      fields = List.copyOf(fields);
    }

    @Override
    public List<Expr> expressions() {
      return Stream.concat(fields.stream().map(Decl::bound), fact.stream()).toList();
    }

    /** {@code sig name {}}. */
    public static Sigs plain(Expr.Name name) {
      return new Sigs(
          List.of(name), Set.of(), Link.NONE, List.of(), List.of(), Optional.empty(), name.span());
    }
  }

  /** {@code enum name { members }}. */
  record Enumeration(Expr.Name name, List<Expr.Name> members, boolean isPrivate, Span span)
      implements Paragraph {
    public Enumeration {
      members = List.copyOf(members);
    }
  }

  /** A fact, whose name may be empty. */
  record Fact(String name, Expr body, Span span) implements Paragraph {
    @Override
    public List<Expr> expressions() {
      return List.of(body);
    }
  }

  /** An assertion, whose name may be empty. */
  record Assertion(String name, Span nameSpan, Expr body, Span span) implements Paragraph {
    @Override
    public List<Expr> expressions() {
      return List.of(body);
    }
  }

  /**
   * A function, or with no result a predicate. A receiver is the first parameter, named {@code
   * this}.
   */
  record Function(
      Expr.Name name,
      List<Decl> parameters,
      Optional<Expr> result,
      Expr body,
      boolean isPrivate,
      Span span)
      implements Paragraph {
    public Function {
      parameters = List.copyOf(parameters);
    }

    @Override
    public List<Expr> expressions() {
      return Stream.concat(
              parameters.stream().map(Decl::bound), Stream.concat(result.stream(), Stream.of(body)))
          .toList();
    }
  }

  /** A top-level {@code let}. */
  record Macro(Expr.Name name, List<Expr.Name> parameters, Expr body, boolean isPrivate, Span span)
      implements Paragraph {
    public Macro {
      parameters = List.copyOf(parameters);
    }

    @Override
    public List<Expr> expressions() {
      return List.of(body);
    }
  }

  /**
   * A {@code run} or {@code check}, of either a target or a body.
   *
   * @param label as written, or empty
   */
  record Command(
      boolean isCheck,
      String label,
      Optional<Expr.Name> target,
      Optional<Expr> body,
      ScopeDecl scope,
      OptionalInt expect,
      Span span)
      implements Paragraph {
    @Override
    public List<Expr> expressions() {
      return body.stream().toList();
    }

    public Command withScope(ScopeDecl newScope) {
      return new Command(isCheck, label, target, body, newScope, expect, span);
    }
  }
}
