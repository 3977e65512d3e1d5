package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.stream.Stream;

/** Lists the terms in a domain. */
final class DomainTerms implements Domain.Visitor<Stream<Term>> {
  @Override
  public Stream<Term> atoms(Domain.Atoms domain) {
    return Stream.of(domain.set());
  }

  @Override
  public Stream<Term> exactly(Domain.Exactly domain) {
    return Stream.of(domain.value());
  }

  @Override
  public Stream<Term> subsets(Domain.Subsets domain) {
    return Stream.of(domain.lower(), domain.upper());
  }

  @Override
  public Stream<Term> prefixes(Domain.Prefixes domain) {
    return Stream.of(domain.set());
  }

  @Override
  public Stream<Term> rows(Domain.Rows domain) {
    return with(domain.owners(), List.of(domain.row()));
  }

  @Override
  public Stream<Term> sequences(Domain.Sequences domain) {
    return Stream.of(domain.indices(), domain.next(), domain.items());
  }

  @Override
  public Stream<Term> filtered(Domain.Filtered domain) {
    return with(domain.condition(), List.of(domain.domain()));
  }

  @Override
  public Stream<Term> conditional(Domain.Conditional domain) {
    return with(domain.condition(), List.of(domain.then(), domain.otherwise()));
  }

  @Override
  public Stream<Term> union(Domain.Union domain) {
    return with(Terms.TRUE, domain.parts());
  }

  @Override
  public Stream<Term> over(Domain.Over domain) {
    return with(Terms.TRUE, List.of(domain.range(), domain.body()));
  }

  private Stream<Term> with(Term term, List<Domain> parts) {
    return Stream.concat(Stream.of(term), parts.stream().flatMap(part -> part.accept(this)));
  }
}
