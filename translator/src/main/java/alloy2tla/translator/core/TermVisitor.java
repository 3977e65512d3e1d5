package alloy2tla.translator.core;

/** One case for each kind of term. None has a default, so that the compiler finds a missing one. */
public interface TermVisitor<R> {
  R relation(Relation node);

  R variable(Variable node);

  R atom(Atom node);

  R pool(Pool node);

  R empty(Term.Empty node);

  R successor(Term.Successor node);

  R unary(Term.Unary node);

  R binary(Term.Binary node);

  R comprehension(Term.Comprehension node);

  R box(Term.Box node);

  R conditional(Term.Conditional node);

  R let(Term.Let node);

  R call(Term.Call node);

  R primed(Term.Primed node);

  R literal(Term.Literal node);

  R count(Term.Count node);

  R unbox(Term.Unbox node);

  R arithmetic(Term.Arithmetic node);

  R sum(Term.Sum node);

  R truth(Term.Truth node);

  R compare(Term.Compare node);

  R size(Term.Size node);

  R conforms(Term.Conforms node);

  R not(Term.Not node);

  R logic(Term.Logic node);

  R quantified(Term.Quantified node);

  R temporal(Term.Temporal node);
}
