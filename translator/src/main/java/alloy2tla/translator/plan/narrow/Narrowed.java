package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.plan.form.Domain;
import java.util.List;

/**
 * A domain for one unknown, which meets its bound and holds every value that meets the constraints.
 *
 * @param left the constraints that some of its values may break
 */
public record Narrowed(Domain domain, List<Term> left) {
  public Narrowed {
    left = List.copyOf(left);
  }

  Narrowed leaving(List<Term> constraints) {
    return new Narrowed(domain, constraints);
  }

  Narrowed guardedBy(Term guard) {
    return new Narrowed(Domains.guarded(guard, domain), left);
  }
}
