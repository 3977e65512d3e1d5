package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.temporal.Occasion.Phase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns {@link Ltl} formulas into constraints on single steps, and fairness conditions. A monitor
 * holds what is still owed to the future. It follows from the trace wherever it can, and is a guess
 * only between two futures, so the states of the model are seldom multiplied: {@code always (p
 * implies eventually q)} is {@code owed' = (owed or p) and not q}, with {@code owed} false
 * infinitely often.
 */
final class Obligations {
  private final Auxiliaries auxiliaries;
  private final Sections sections;
  private final Map<Occasion, Occasion> firstSteps = new HashMap<>();
  private final List<Objective.Fairness> fairness = new ArrayList<>();
  private final List<Term> settled = new ArrayList<>();
  private final List<Objective.Fairness> lastingFairness = new ArrayList<>();
  private final Map<Relation, Integer> positions = new HashMap<>();
  private boolean opensLate;

  Obligations(Auxiliaries auxiliaries, Sections sections) {
    this.auxiliaries = auxiliaries;
    this.sections = sections;
  }

  /** Makes a formula hold from the first state. */
  void require(Ltl formula, Constraint source) {
    new Owed(Occasion.START, source).require(formula);
  }

  List<Objective.Fairness> fairness() {
    return fairness;
  }

  /**
   * A state formula that every solution comes to: nothing that was owed only in passing is still
   * open.
   */
  Term target() {
    return Terms.and(settled);
  }

  /** The fairness conditions that are still to be met once the target is. */
  List<Objective.Fairness> lastingFairness() {
    return lastingFairness;
  }

  /** The flags that hold in just one state of every trace, with its number. */
  Map<Relation, Integer> positions() {
    return positions;
  }

  /**
   * Whether something is owed for ever from a point on the way to the target, which then says
   * little.
   */
  boolean opensLate() {
    return opensLate;
  }

  /**
   * One occasion, and a case for each formula that can be owed on it. Each gives the constraint on
   * that occasion itself.
   */
  private final class Owed implements Ltl.Visitor<Term> {
    private final Occasion when;
    private final Constraint source;

    Owed(Occasion when, Constraint source) {
      this.when = when;
      this.source = source;
    }

    void require(Ltl formula) {
      hold(formula.accept(this));
    }

    private Owed on(Occasion other) {
      return new Owed(other, source);
    }

    private void hold(Term formula) {
      if (!atStart()) {
        sections.always(source, when.entails(formula), when.phase() == Phase.LASTING);
        return;
      }
      for (Term part : Sections.conjuncts(formula, true)) {
        if (Reach.of(part) == Reach.STEP) {
          on(onSteps()).hold(part);
        } else {
          sections.initially(source, when.entails(part));
        }
      }
    }

    @Override
    public Term now(Ltl.Now node) {
      return node.formula();
    }

    @Override
    public Term and(Ltl.And node) {
      node.operands().forEach(this::require);
      return Terms.TRUE;
    }

    @Override
    public Term or(Ltl.Or node) {
      if (node.left() instanceof Ltl.Now now) {
        on(reading(Reach.of(now.formula())).and(Terms.not(now.formula()))).require(node.right());
        return Terms.TRUE;
      }
      Subject subject = subject(node.left());
      Monitor left =
          auxiliaries.explained(
              auxiliaries.monitor(
                  subject.after("picks"), when.indices(), !atStart(), source.span()),
              subject.says("is the alternative that is to hold"));
      choose(left, when.condition());
      on(when.and(left.holdsNext())).require(node.left());
      on(when.and(Terms.not(left.holdsNext()))).require(node.right());
      return hint(node);
    }

    @Override
    public Term all(Ltl.All node) {
      List<Binding> indices = indices(node.bindings());
      on(reading(Reach.of(node.bindings())).forEach(indices).and(within(node.bindings(), indices)))
          .require(node.body());
      return Terms.TRUE;
    }

    @Override
    public Term some(Ltl.Some node) {
      if (atStart() && Reach.of(node.bindings()) == Reach.STEP) {
        on(onSteps()).require(node);
        return Terms.TRUE;
      }
      List<Binding> indices = indices(node.bindings());
      Monitor chosen = auxiliaries.selector(subject(node), when.indices(), indices, !atStart());
      choose(chosen, Terms.and(when.condition(), within(node.bindings(), indices)));
      on(when.forEach(indices).at(when.phase(), chosen.holdsNext())).require(node.body());
      return Terms.and(hint(node), Terms.exists(indices, chosen.holdsNext()));
    }

    @Override
    public Term next(Ltl.Next node) {
      Occasion now = onSteps();
      Monitor due =
          auxiliaries.monitor("due", subject(node), "is due in this state", when.indices());
      positions.keySet().stream()
          .filter(flag -> when.indices().isEmpty() && now.condition().equals(Terms.some(flag)))
          .findAny()
          .ifPresent(flag -> positions.put(due.relation(), positions.getOrDefault(flag, 0) + 1));
      sections.define(source.span(), due.isEmpty(), due.becomes(now.condition()));
      settle(now.at(now.phase(), due.holds()), due, Present.sufficient(node.operand()));
      on(now.at(now.phase(), due.holds())).require(node.operand());
      return Terms.TRUE;
    }

    @Override
    public Term until(Ltl.Until node) {
      Phase phase = atStart() ? Phase.PASSING : when.phase();
      Monitor awaited =
          auxiliaries.monitor("awaits", subject(node), "has yet to be settled", when.indices());
      Occasion open = carry(awaited, phase, node.end());
      on(open.at(phase, awaited.holdsNext())).require(node.meanwhile());
      settle(open.at(phase, awaited.holds()), awaited, Present.sufficient(node.end()));
      recur(open, Terms.TRUE, Terms.not(awaited.holds()));
      return Terms.TRUE;
    }

    @Override
    public Term releases(Ltl.Releases node) {
      on(fromNow(node.end(), subject(node))).require(node.meanwhile());
      return Terms.TRUE;
    }

    @Override
    public Term fair(Ltl.Fair node) {
      Occasion lasting = fromNow(Ltls.FALSE, subject(node));
      recur(lasting, Terms.and(lasting.condition(), node.trigger()), node.response());
      return Terms.TRUE;
    }

    /** This occasion and every later point, up to the first at which {@code end} holds. */
    private Occasion fromNow(Ltl end, Subject subject) {
      boolean forEver = end.equals(Ltls.FALSE);
      if (forEver && when.phase() != Phase.PASSING && Reach.of(when.condition()) == Reach.CONFIG) {
        return when.at(Phase.LASTING, when.condition());
      }
      opensLate |= when.phase() == Phase.PASSING && forEver;
      return carry(
          auxiliaries.monitor("keeps", subject, "is in force", when.indices()), Phase.LASTING, end);
    }

    /**
     * Has a monitor carry this occasion from step to step until {@code end} holds, and gives the
     * points that it covers.
     */
    private Occasion carry(Monitor monitor, Phase phase, Ltl end) {
      Occasion open =
          when.at(phase, atStart() ? monitor.holds() : Terms.or(monitor.holds(), when.condition()));
      Term first = monitor.is(atStart() ? when.condition() : Terms.FALSE);
      if (end instanceof Ltl.Now now) {
        sections.define(
            source.span(),
            first,
            monitor.becomes(Terms.and(open.condition(), Terms.not(now.formula()))));
      } else {
        sections.define(source.span(), first, monitor.chosenWhere(open.condition()));
        on(open.and(Terms.not(monitor.holdsNext()))).require(end);
      }
      return open;
    }

    /** The same occasion with a condition that is read on every step. */
    private Occasion onSteps() {
      if (!atStart()) {
        return when;
      }
      return firstSteps.computeIfAbsent(
          when,
          start -> {
            Monitor first =
                auxiliaries.explained(
                    auxiliaries.monitor("starting", start.indices(), true, source.span()),
                    "this is the first state");
            if (start.equals(Occasion.START)) {
              positions.put(first.relation(), 0);
            }
            sections.define(source.span(), first.is(start.condition()), first.becomes(Terms.FALSE));
            settled.add(first.isEmpty());
            return start.at(Phase.PASSING, first.holds());
          });
    }

    private Occasion reading(Reach reach) {
      return reach == Reach.STEP ? onSteps() : when;
    }

    private void choose(Monitor choice, Term possible) {
      if (atStart()) {
        sections.initially(source, choice.chosenWhere(possible));
      } else {
        sections.define(source.span(), choice.isEmpty(), choice.chosenWhere(possible));
      }
    }

    /** What a guess implies anyway, said without it, so that the planner can make steps from it. */
    private Term hint(Ltl guessed) {
      return when.phase() == Phase.LASTING ? Present.necessary(guessed) : Terms.TRUE;
    }

    private void settle(Occasion pending, Monitor monitor, Term enough) {
      if (pending.phase() == Phase.PASSING) {
        settled.add(enough.equals(Terms.FALSE) ? monitor.isEmpty() : pending.entails(enough));
      }
    }

    /** Adds a fairness condition. TLC reads those only under quantifiers over constants. */
    private void recur(Occasion occasion, Term trigger, Term response) {
      List<Binding> constant = occasion.indices().stream().map(auxiliaries::overPools).toList();
      Term exists = within(occasion.indices(), constant);
      fairness.add(
          trigger.equals(Terms.TRUE)
              ? new Objective.Fairness(
                  constant, trigger, sections.tidy(Terms.implies(exists, response)), source.span())
              : new Objective.Fairness(
                  constant,
                  sections.tidy(Terms.and(exists, trigger)),
                  sections.tidy(response),
                  source.span()));
      if (occasion.phase() == Phase.LASTING) {
        lastingFairness.add(Lists.last(fairness));
      }
    }

    private List<Binding> indices(List<Binding> bindings) {
      bindings.forEach(auxiliaries::enter);
      return bindings.stream()
          .map(binding -> auxiliaries.index(binding.variable(), source.span()))
          .toList();
    }

    private Subject subject(Ltl formula) {
      return Subject.of(formula, source.span());
    }

    private boolean atStart() {
      return when.phase() == Phase.START;
    }
  }

  /** Says that variables which range over wider sets lie within their own bounds. */
  private static Term within(List<Binding> own, List<Binding> wider) {
    return Terms.and(
        own.stream()
            .filter(binding -> !wider.contains(binding))
            .map(binding -> Terms.in(binding.variable(), ((Bound.Subset) binding.bound()).of()))
            .toList());
  }
}
