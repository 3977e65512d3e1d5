package alloy2tla.translator.dynalloy;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a DynAlloy command asks: is there a run of a program, from a state that meets {@code pre},
 * that ends where {@code sought} holds?
 *
 * @param sought over the first values unprimed, and the last values primed
 */
record Task(List<Cell> cells, Term pre, Flow flow, Term sought) {
  /** Every formula in it, declarations included. */
  List<Term> terms() {
    return Stream.of(
            Stream.of(pre, sought),
            flow.edges().stream().map(Flow.Edge::formula),
            cells.stream().map(cell -> Terms.conforms(cell.relation(), cell.declared().bound())))
        .flatMap(Function.identity())
        .toList();
  }
}
