package alloy2tla.translator.records;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Restates the actions on a pool of var signatures. Each must keep every atom as it is, and may
 * create one:
 *
 * <pre>
 * some m: Vote' - Message | Vote' = Vote + m and from' = from + m->n and Ack' = Ack
 * some m: Vote_home | m not in Message and m.from = n and Message' = Message + m
 * </pre>
 */
final class Creation {
  private final VarSignatures signatures;
  private final Relation root;

  /** The signature that each new atom is drawn from. */
  private final Map<Variable, Relation> created = new HashMap<>();

  private final Map<Definition, Optional<Definition>> restated = new HashMap<>();

  Creation(VarSignatures signatures) {
    this.signatures = signatures;
    this.root = signatures.root();
  }

  /** The variables for the atoms that actions create. */
  Set<Variable> created() {
    return created.keySet();
  }

  /** Whether a term reads the next value of one of the signatures or fields. */
  boolean changes(Term term) {
    return !Collections.disjoint(Reads.of(term).next(), signatures.living().keySet());
  }

  Term action(Term formula) {
    return action(formula, Optional.empty());
  }

  private Term action(Term formula, Optional<Variable> fresh) {
    List<Term> conjuncts = Terms.conjuncts(formula);
    List<Term> changing = conjuncts.stream().filter(this::changes).toList();
    if (fresh.isEmpty() && changing.size() == 1 && changing.get(0) instanceof Term.Call call) {
      Optional<Definition> own = restated(call);
      if (own.isPresent()) {
        return replaced(conjuncts, call, new Term.Call(own.get(), call.arguments(), call.origin()));
      }
    }
    for (Term each : changing) {
      if (each instanceof Term.Call || each instanceof Term.Let) {
        return action(replaced(conjuncts, each, Substitution.exposed(each)), fresh);
      }
    }
    for (Term each : changing) {
      // The other changes go into each case.
      UnaryOperator<Term> inside = part -> replaced(changing, each, part);
      Optional<Term> cases = cases(each, inside, fresh);
      if (cases.isPresent()) {
        return Terms.and(
            conjuncts.stream()
                .filter(other -> other.equals(each) || !changes(other))
                .map(
                    other ->
                        other.equals(each) ? Terms.at(each.origin().span(), cases.get()) : other)
                .toList());
      }
    }
    return new Step(fresh).of(conjuncts);
  }

  private Optional<Definition> restated(Term.Call call) {
    Definition called = call.definition();
    if (call.arguments().stream().anyMatch(each -> Reads.of(each).hasPrime())) {
      return Optional.empty();
    }
    if (!restated.containsKey(called)) {
      try {
        restated.put(called, Optional.of(called.withBody(action(called.body()))));
      } catch (Declined onlyAPart) {
        restated.put(called, Optional.empty());
      }
    }
    return Objects.requireNonNull(restated.get(called));
  }

  /** A disjunction, conditional or existential formula, with each case restated. */
  private Optional<Term> cases(Term formula, UnaryOperator<Term> inside, Optional<Variable> fresh) {
    UnaryOperator<Term> restate = part -> action(inside.apply(part), fresh);
    if (Terms.is(Term.Logic.Op.OR, formula)) {
      return Optional.of(Terms.or(Terms.disjuncts(formula).stream().map(restate).toList()));
    }
    if (formula instanceof Term.Conditional choice) {
      return Optional.of(
          Terms.conditional(
              choice.condition(), restate.apply(choice.then()), restate.apply(choice.otherwise())));
    }
    if (!(formula instanceof Term.Quantified some && some.op() == Term.Quantified.Op.SOME)) {
      return Optional.empty();
    }
    Binding first = some.bindings().get(0);
    Term body = Terms.exists(Lists.tail(some.bindings()), some.body());
    List<Term> range = Parts.of(first.bound());
    if (range.stream().noneMatch(this::changes)) {
      return Optional.of(Terms.exists(List.of(first), restate.apply(body)));
    }
    Declined.unless(
        fresh.isEmpty() && first.variable().isAtom(), "an action creates several atoms");
    Variable atom = first.variable();

    Term set = range.get(0);
    Term old = Terms.NONE;
    if (set instanceof Term.Binary node && node.op() == Term.Binary.Op.DIFFERENCE) {
      set = node.left();
      old = node.right();
    }
    Relation signature = next(set).orElseThrow(() -> new Declined("the range of a new atom"));
    created.put(atom, signature);
    Term isNew = old.equals(Terms.NONE) ? Terms.TRUE : Terms.not(Terms.in(atom, old));
    // That the atom is alive in the next state follows, since the action must add it.
    return Optional.of(
        Terms.exists(
            atom,
            signatures.staticOf(signature),
            action(inside.apply(Terms.and(Terms.in(atom, set), isNew, body)), Optional.of(atom))));
  }

  /** The X of {@code X'}. */
  private Optional<Relation> next(Term term) {
    return term instanceof Term.Primed next
            && next.operand() instanceof Relation relation
            && signatures.living().containsKey(relation)
        ? Optional.of(relation)
        : Optional.empty();
  }

  private static Term replaced(List<Term> conjuncts, Term old, Term replacement) {
    return Terms.and(
        conjuncts.stream().map(each -> each.equals(old) ? replacement : each).toList());
  }

  /**
   * One case of an action: a conjunction, which must say what becomes of each signature and field.
   */
  private final class Step {
    private final Optional<Variable> fresh;
    private final Set<Relation> settled = new HashSet<>();
    private final Set<Relation> grown = new HashSet<>();

    /** Signatures that the new atom is sure to be in, and sure not to have been in. */
    private final Set<Relation> joins = new HashSet<>();

    private final Set<Relation> absentFrom = new HashSet<>();

    Step(Optional<Variable> fresh) {
      this.fresh = fresh;
    }

    Term of(List<Term> conjuncts) {
      conjuncts.forEach(this::notePlace);
      List<Term> rest = conjuncts.stream().map(this::restated).toList();
      Declined.unless(
          isSettled(root)
              && signatures.living().keySet().stream()
                  .allMatch(each -> each.arity() == 1 || settled.contains(each)),
          "an action may delete or change an atom");
      if (fresh.isEmpty()) {
        return Terms.and(Terms.and(rest), Terms.unchanged(root));
      }
      Declined.unless(
          !grown.isEmpty()
              && joins.stream()
                  .anyMatch(each -> !Collections.disjoint(signatures.lineage(each), absentFrom)),
          "an atom may not be new");
      Variable atom = fresh.get();
      return Terms.and(
          Terms.not(Terms.in(atom, root)),
          Terms.and(rest),
          Terms.equal(Terms.primed(root), Terms.union(root, atom)));
    }

    private boolean isSettled(Relation signature) {
      return settled.contains(signature)
          || (signatures.isAbstract(signature)
              && signatures.children(signature).stream().allMatch(this::isSettled));
    }

    private void notePlace(Term formula) {
      Term inclusion = formula instanceof Term.Not not ? not.operand() : formula;
      if (inclusion instanceof Term.Compare node
          && node.op() == Term.Compare.Op.IN
          && isFresh(node.left())) {
        if (inclusion.equals(formula)) {
          next(node.right()).ifPresent(joins::add);
        } else if (node.right() instanceof Relation old) {
          absentFrom.add(old);
        }
      }
    }

    private boolean isFresh(Term term) {
      return fresh.filter(term::equals).isPresent();
    }

    /** What a conjunct says, given that the step only adds the new atom. */
    private Term restated(Term formula) {
      if (formula instanceof Term.Not not
          && not.operand() instanceof Term.Compare node
          && isFresh(node.left())
          && node.op() == Term.Compare.Op.IN
          && signatures.living().keySet().stream().anyMatch(node.right()::equals)) {
        return Terms.TRUE;
      }
      if (formula instanceof Term.Compare node && node.op() == Term.Compare.Op.EQUAL) {
        Optional<Term> update =
            update(node.left(), node.right()).or(() -> update(node.right(), node.left()));
        if (update.isPresent()) {
          return Terms.at(formula.origin().span(), update.get());
        }
      }
      if (formula instanceof Term.Compare node
          && node.op() == Term.Compare.Op.IN
          && isFresh(node.left())
          && next(node.right()).isPresent()) {
        return isIn(next(node.right()).orElseThrow());
      }
      return keepsRows(formula) ? Terms.TRUE : ofFresh(formula);
    }

    private Optional<Term> update(Term after, Term value) {
      if (after instanceof Term.Binary part && part.op() == Term.Binary.Op.DOMAIN) {
        return next(part.right())
            .filter(field -> value.equals(field) && keeps(field, part.left()))
            .map(field -> Terms.TRUE);
      }
      Optional<Relation> target = next(after);
      if (target.isEmpty()) {
        return Optional.empty();
      }
      Relation relation = target.get();
      Optional<Term> says =
          value.equals(relation) ? Optional.of(lacks(relation)) : addition(relation, value);
      says.ifPresent(any -> settled.add(relation));
      return says;
    }

    /** {@code X + m}, {@code f + m->e} or {@code f ++ m->e}. */
    private Optional<Term> addition(Relation relation, Term value) {
      if (!(value instanceof Term.Binary sum
          && (sum.op() == Term.Binary.Op.UNION || sum.op() == Term.Binary.Op.OVERRIDE)
          && sum.left().equals(relation))) {
        return Optional.empty();
      }
      if (isFresh(sum.right())) {
        grown.add(relation);
        return Optional.of(isIn(relation));
      }
      return sum.right() instanceof Term.Binary row
              && row.op() == Term.Binary.Op.PRODUCT
              && isFresh(row.left())
          ? Optional.of(
              Terms.equal(
                  Terms.join(row.left(), signatures.staticOf(relation)), ofFresh(row.right())))
          : Optional.empty();
    }

    private Term isIn(Relation signature) {
      return signatures
              .lineage(Objects.requireNonNull(created.get(fresh.orElseThrow())))
              .contains(signature)
          ? Terms.TRUE
          : Terms.in(fresh.orElseThrow(), signatures.staticOf(signature));
    }

    /** That the new atom, if there is one, is not in a signature or has nothing in a field. */
    private Term lacks(Relation relation) {
      Relation own = signatures.staticOf(relation);
      return fresh
          .map(
              atom ->
                  relation.arity() == 1
                      ? Terms.not(Terms.in(atom, own))
                      : Terms.no(Terms.join(atom, own)))
          .orElse(Terms.TRUE);
    }

    /** {@code all x: X | x.f' = x.f and x.g' = x.g}. */
    private boolean keepsRows(Term formula) {
      if (!(formula instanceof Term.Quantified all
          && all.op() == Term.Quantified.Op.ALL
          && all.bindings().size() == 1
          && all.bindings().get(0).variable().isAtom())) {
        return false;
      }
      Variable owner = all.bindings().get(0).variable();
      Term owners = Parts.of(all.bindings().get(0).bound()).get(0);
      boolean onlyKeeps = true;
      for (Term each : Terms.conjuncts(all.body())) {
        onlyKeeps &=
            signatures.living().keySet().stream()
                .filter(field -> field.arity() > 1)
                .anyMatch(
                    field ->
                        isEquation(
                                each,
                                Terms.join(owner, Terms.primed(field)),
                                Terms.join(owner, field))
                            && keeps(field, owners));
      }
      return onlyKeeps;
    }

    private boolean isEquation(Term formula, Term left, Term right) {
      return formula instanceof Term.Compare node
          && node.op() == Term.Compare.Op.EQUAL
          && Set.copyOf(Parts.of(node)).equals(Set.of(left, right));
    }

    /** Notes that a field keeps its rows for some atoms, if those are all that have one. */
    private boolean keeps(Relation field, Term owners) {
      boolean all = Lists.tail(signatures.lineage(field)).stream().anyMatch(owners::equals);
      if (all) {
        settled.add(field);
      }
      return all;
    }

    /** A term in which {@code m.f'} is read from the new atom's record. */
    private Term ofFresh(Term term) {
      return new Rewriter() {
        @Override
        public Term binary(Term.Binary node) {
          return node.op() == Term.Binary.Op.JOIN
                  && isFresh(node.left())
                  && next(node.right()).isPresent()
              ? Terms.join(node.left(), signatures.staticOf(next(node.right()).orElseThrow()))
              : super.binary(node);
        }

        @Override
        public Term call(Term.Call node) {
          return node.arguments().stream()
                  .anyMatch(each -> fresh.filter(Reads.of(each)::has).isPresent())
              ? rewrite(Substitution.unfold(node))
              : super.call(node);
        }

        @Override
        public Term let(Term.Let node) {
          return fresh.filter(Reads.of(node.value())::has).isPresent()
              ? rewrite(Substitution.unfold(node))
              : super.let(node);
        }
      }.rewrite(term);
    }
  }
}
