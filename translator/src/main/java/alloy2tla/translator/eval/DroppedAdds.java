package alloy2tla.translator.eval;

import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds where an action adds to a buffer or {@code seq} that is full, which leaves it as it was.
 * The search follows the parts of the action that hold.
 */
final class DroppedAdds {
  private static final Set<String> ADDS = Set.of("util/buffer/add", "util/sequniv/add");

  private DroppedAdds() {}

  static List<Action.Dropped> in(Frame frame, Term action) {
    return search(frame, action).distinct().toList();
  }

  private static Stream<Action.Dropped> search(Frame frame, Term term) {
    if (!mayAdd(term)) {
      return Stream.empty();
    }
    if (term instanceof Term.Call call && call.definition().kind() != Definition.Kind.LIBRARY) {
      return Stream.concat(
          call.arguments().stream().flatMap(each -> search(frame, each)),
          search(frame.inside(call), call.definition().body()));
    }
    if (term instanceof Term.Let let) {
      return Stream.concat(search(frame, let.value()), search(frame.inside(let), let.body()));
    }
    if (term instanceof Term.Conditional choice) {
      return search(
          frame, frame.holdsOr(choice.condition(), false) ? choice.then() : choice.otherwise());
    }
    if (term instanceof Term.Logic logic) {
      return holding(frame, logic).flatMap(each -> search(frame, each));
    }
    if (term instanceof Term.Quantified node) {
      return holding(frame, node).flatMap(each -> search(each, node.body()));
    }
    if (term instanceof Term.Call || term instanceof Term.Compare || term instanceof Term.Binary) {
      return Stream.concat(
          Parts.of(term).stream().flatMap(each -> search(frame, each)), dropped(frame, term));
    }
    return Stream.empty();
  }

  private static boolean mayAdd(Term term) {
    return Parts.any(term, DroppedAdds::isAdd);
  }

  private static boolean isAdd(Term term) {
    return term instanceof Term.Call call && ADDS.contains(call.definition().title());
  }

  /** The operands that make a true formula true. */
  private static Stream<Term> holding(Frame frame, Term.Logic logic) {
    List<Term> operands = logic.operands();
    return switch (logic.op()) {
      case AND -> operands.stream();
      case OR -> operands.stream().filter(each -> frame.holdsOr(each, false)).limit(1);
      case IMPLIES, IFF ->
          frame.holdsOr(operands.get(0), false) ? operands.stream() : Stream.empty();
    };
  }

  private static Stream<Frame> holding(Frame frame, Term.Quantified node) {
    return switch (node.op()) {
      case ALL -> Candidates.all(frame, node.bindings()).stream();
      case SOME, ONE ->
          Candidates.first(frame, node.bindings(), each -> each.holdsOr(node.body(), false))
              .stream();
      case NO, LONE -> Stream.empty();
    };
  }

  /** A buffer's is {@code add[b, longer, e]}, and a sequence's {@code longer = add[s, e]}. */
  private static Stream<Action.Dropped> dropped(Frame frame, Term term) {
    if (!isAdd(term)) {
      return Stream.empty();
    }
    List<Term> arguments = ((Term.Call) term).arguments();
    Term before = arguments.get(0);
    Tuples after = frame.tuples(term.sort() == Sort.FORMULA ? arguments.get(1) : term);
    Tuples item = frame.tuples(arguments.get(arguments.size() - 1));
    return item.isEmpty() || !after.equals(frame.tuples(before))
        ? Stream.empty()
        : relations(frame.environment(), before)
            .filter(relation -> relation.variable() && relation.arity() >= before.arity())
            .map(relation -> new Action.Dropped(relation, item));
  }

  /** The relations that a term reads, through parameters too. */
  private static Stream<Relation> relations(Environment environment, Term term) {
    Reads reads = Reads.of(term);
    return Stream.concat(
        reads.relations().stream(),
        reads.freeVariables().stream()
            .flatMap(
                variable ->
                    environment.lookUp(variable) instanceof Environment.Deferred alias
                        ? relations(alias.environment(), alias.term())
                        : Stream.empty()));
  }
}
