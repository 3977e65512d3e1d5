package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;

/** Resolves declarations, and the quantifiers, sums and comprehensions that are made of them. */
final class Binders {
  /**
   * Some declarations, resolved.
   *
   * @param guard what their {@code disj} words say
   * @param inside the place where their names are bound
   */
  record Declared(List<Binding> bindings, List<Type> types, Term guard, Place inside) {}

  private Binders() {}

  /** An expression where a bound is due, so that {@code one A} is a multiplicity and no formula. */
  static Draft draftBound(Expr expr, Place place) {
    if (expr instanceof Expr.Unary unary
        && (unary.op() == Operator.ONE
            || unary.op() == Operator.LONE
            || unary.op() == Operator.SOME)) {
      return counted(unary, place);
    }
    return place.draft(expr);
  }

  /** {@code set e}, {@code lone e} and the like, as a bound. */
  static Draft counted(Expr.Unary node, Place place) {
    Draft operand = place.draft(node.operand());
    Drafts.requireRelation(operand);
    Multiplicity count = multiplicity(node.op());
    if (count == Multiplicity.SET && operand instanceof Draft.Constrained) {
      return operand;
    }
    return new Draft.Constrained(
        operand.type(),
        operand.weight(),
        node.span(),
        relevant -> {
          Typed set =
              Drafts.set(operand, count == Multiplicity.SET ? relevant : relevant.withArity(1));
          if (count != Multiplicity.SET && set.type().arity() != 1) {
            throw new Fault(
                Code.DECLARATION,
                node.span(),
                "`" + node.op().symbol() + "` in a bound needs a set, but is given " + set.type());
          }
          return new TypedBound(new Bound.Subset(count, set.term()), set.type());
        });
  }

  /** {@code seq e}. */
  static Draft sequence(Expr.Unary node, Place place) {
    Draft items = place.draft(node.operand());
    Drafts.requireRelation(items);
    Type indices = Type.of(Sector.SEQ_INT);
    return new Draft.Constrained(
        indices.product(items.type()),
        items.weight(),
        node.span(),
        relevant -> {
          TypedBound item = Relations.side(items, items.type());
          return new TypedBound(
              new Bound.Sequence(Builtins.SEQ_INT, Builtins.INT_NEXT, item.bound()),
              indices.product(item.type()));
        });
  }

  static Multiplicity multiplicity(Operator word) {
    return Multiplicity.valueOf(word.name());
  }

  /** The right side of a declaration, where a bare set means {@code one}. */
  static TypedBound bound(Expr expr, Place place) {
    Draft draft = draftBound(expr, place);
    if (draft instanceof Draft.Constrained) {
      return Drafts.bound(draft, draft.type());
    }
    Typed set = Drafts.set(draft);
    return new TypedBound(
        set.type().arity() == 1 ? Bound.one(set.term()) : Bound.set(set.term()), set.type());
  }

  static TypedBound bound(Decl decl, Place place) {
    if (!decl.is(Decl.Modifier.DEFINED)) {
      return bound(decl.bound(), place);
    }
    Typed value = Drafts.set(place.draft(decl.bound()));
    return new TypedBound(new Bound.Exactly(value.term()), value.type());
  }

  /** Makes a quantified variable of each name. */
  static Declared declare(List<Decl> decls, Place outside) {
    List<Binding> bindings = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    List<Term> guards = new ArrayList<>();
    Place place = outside;
    for (Decl decl : decls) {
      if (decl.is(Decl.Modifier.VAR) || decl.is(Decl.Modifier.DISJOINT_VALUES)) {
        throw new Fault(
            Code.DECLARATION,
            decl.span(),
            "only a field can be `var`, or have `disj` after its colon");
      }
      TypedBound bound = bound(decl, place);
      List<Term> variables = new ArrayList<>();
      for (Expr.Name name : decl.names()) {
        Variable variable = Variable.over(name.text(), bound.bound());
        variables.add(variable);
        bindings.add(new Binding(variable, bound.bound()));
        types.add(bound.type());
        place = place.with(name, new Typed(variable, bound.type()));
      }
      guards.add(
          decl.is(Decl.Modifier.DISJOINT_NAMES)
              ? Terms.at(decl.span(), disjoint(variables))
              : Terms.TRUE);
    }
    return new Declared(bindings, types, Terms.and(guards), place);
  }

  /** That no two of some relations share a tuple. */
  static Term disjoint(List<Term> relations) {
    List<Term> pairs = new ArrayList<>();
    for (int i = 0; i < relations.size(); i++) {
      for (Term other : relations.subList(i + 1, relations.size())) {
        Term one = relations.get(i);
        boolean atoms =
            one instanceof Variable a && a.isAtom() && other instanceof Variable b && b.isAtom();
        pairs.add(
            atoms ? Terms.not(Terms.equal(one, other)) : Terms.no(Terms.intersection(one, other)));
      }
    }
    return Terms.and(pairs);
  }

  static Typed quantified(Expr.Quantified node, Place place) {
    Declared declared = declare(node.decls(), place);
    if (isOverMetaAtoms(node, declared, place)) {
      return unrolled(node, declared, place);
    }
    Typed result = bind(node, declared);
    // A comprehension's variables are its columns, and those of a sum or a `disj` count even if
    // unnamed.
    boolean counts =
        node.kind() == Expr.Quantified.Kind.COMPREHENSION
            || node.kind() == Expr.Quantified.Kind.SUM
            || !declared.guard().equals(Terms.TRUE);
    if (!counts) {
      declared
          .inside()
          .warnUnused(node.decls().stream().flatMap(decl -> decl.names().stream()).toList());
    }
    return result;
  }

  private static Typed bind(Expr.Quantified node, Declared declared) {
    List<Binding> bindings = declared.bindings();
    Place inside = declared.inside();
    return switch (node.kind()) {
      case ALL ->
          Typed.formula(
              Terms.all(bindings, Terms.implies(declared.guard(), inside.formula(node.body()))));
      case SOME, NO, ONE, LONE ->
          Typed.formula(
              Terms.quantified(
                  Term.Quantified.Op.valueOf(node.kind().name()),
                  bindings,
                  Terms.and(declared.guard(), inside.formula(node.body()))));
      case SUM ->
          new Typed(
              new Term.Sum(
                  overAtoms(node, bindings),
                  Terms.conditional(
                      declared.guard(),
                      Drafts.number(inside.draft(node.body())),
                      new Term.Literal(0))),
              Type.INT);
      case COMPREHENSION ->
          new Typed(
              new Term.Comprehension(
                  overAtoms(node, bindings),
                  Terms.and(declared.guard(), inside.formula(node.body()))),
              declared.types().stream()
                  .reduce((a, b) -> a.product(b).limited(node.span()))
                  .orElseThrow());
    };
  }

  private static List<Binding> overAtoms(Expr.Quantified node, List<Binding> bindings) {
    for (Binding binding : bindings) {
      if (!binding.bound().isAtom()) {
        throw new Fault(
            Code.DECLARATION,
            node.span(),
            "`"
                + binding.variable().name()
                + "` must range over single atoms in a sum or comprehension");
      }
    }
    return bindings;
  }

  private static boolean isOverMetaAtoms(Expr.Quantified node, Declared declared, Place place) {
    boolean unrollable =
        node.kind() == Expr.Quantified.Kind.ALL
            || node.kind() == Expr.Quantified.Kind.SOME
            || node.kind() == Expr.Quantified.Kind.COMPREHENSION;
    return unrollable
        && !place.session().metaAtoms().isEmpty()
        && declared.bindings().size() == 1
        && declared.bindings().get(0).bound().isAtom()
        && declared.types().get(0).isMeta();
  }

  /**
   * Each meta atom's {@code value} has a type of its own, so the body is resolved once for each.
   */
  private static Typed unrolled(Expr.Quantified node, Declared declared, Place place) {
    Binding binding = declared.bindings().get(0);
    Term range = ((Bound.Subset) binding.bound()).of();
    Type type = declared.types().get(0);
    List<Term> cases = new ArrayList<>();
    place
        .session()
        .metaAtoms()
        .forEach(
            (atom, atomType) -> {
              if (atomType.intersects(type)) {
                Term member = lists(range, atom) ? Terms.TRUE : Terms.in(atom, range);
                Term body =
                    place
                        .as(Place.Role.MACRO)
                        .with(node.decls().get(0).names().get(0), new Typed(atom, atomType))
                        .formula(node.body());
                cases.add(
                    switch (node.kind()) {
                      case ALL -> Terms.implies(member, body);
                      case SOME -> Terms.and(member, body);
                      default -> Terms.conditional(Terms.and(member, body), atom, Terms.NONE);
                    });
              }
            });
    return switch (node.kind()) {
      case ALL -> Typed.formula(Terms.and(cases));
      case SOME -> Typed.formula(Terms.or(cases));
      default -> new Typed(Terms.union(cases), type);
    };
  }

  private static boolean lists(Term union, Term atom) {
    return (union instanceof Term.Binary pair && pair.op() == Term.Binary.Op.UNION)
        ? lists(pair.left(), atom) || lists(pair.right(), atom)
        : union.equals(atom);
  }
}
