package alloy2tla.translator.emit.term;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.relation.Choice;
import alloy2tla.translator.emit.relation.Item;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Sequence;
import alloy2tla.translator.emit.relation.Single;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The functions of {@code util/sequniv} and {@code util/buffer} in the words of TLA+'s {@code
 * Sequences}. The others need no rule: {@link Sequence} knows the joins and unions that they are.
 */
final class SequenceLibrary {
  private static final Tla ONE = Integers.of(1);

  private final Term.Call call;
  private final Compiler compiler;

  /** The value of the call by its definition. */
  private final Supplier<Rel> defined;

  private SequenceLibrary(Term.Call call, Compiler compiler, Supplier<Rel> defined) {
    this.defined = defined;
    this.call = call;
    this.compiler = compiler;
  }

  /** The value of a call: by its definition, unless it is such a function of a sequence. */
  static Rel apply(Term.Call call, Compiler compiler, Supplier<Rel> defined) {
    return call.definition().kind() == Definition.Kind.LIBRARY
        ? new SequenceLibrary(call, compiler, defined).value().orElseGet(defined)
        : defined.get();
  }

  private Optional<Rel> value() {
    return switch (call.definition().title()) {
      case "util/sequniv/lastIdx", "util/buffer/lastIdx" -> sequence(0).map(Sequence::last);
      case "util/sequniv/afterLastIdx", "util/buffer/afterLastIdx" ->
          sequence(0).map(Sequence::afterLast);
      case "util/sequniv/rest" -> sequence(0).map(Sequence::tail);
      case "util/sequniv/butlast" -> sequence(0).map(Sequence::front);
      case "util/sequniv/append" ->
          sequence(0).flatMap(first -> sequence(1).map(second -> append(first, second)));
      case "util/sequniv/subseq" -> sequence(0).flatMap(this::subsequence);
      case "util/sequniv/delete" -> sequence(0).flatMap(this::delete);
      case "util/sequniv/insert" -> sequence(0).flatMap(this::insert);
      default -> Optional.empty();
    };
  }

  private Optional<Sequence> sequence(int argument) {
    return compiler.compile(call.arguments().get(argument)) instanceof Sequence sequence
            && seesEachItem(sequence)
        ? Optional.of(sequence)
        : Optional.empty();
  }

  /** The library finds the indices in use as {@code s.univ}, which lacks another state's atoms. */
  private boolean seesEachItem(Sequence sequence) {
    return !Parts.any(
        call.definition().body(),
        term ->
            term instanceof Term.Binary join
                && join.op() == Term.Binary.Op.JOIN
                && join.left() instanceof Variable
                && join.left().arity() == 2
                && join.right().arity() == 1
                && Reads.of(join.right()).freeVariables().isEmpty()
                && !compiler.compile(join.right()).covers(List.of(sequence.items())));
  }

  /** The position that an argument names. At a negative index the library leaves gaps. */
  private Optional<Tla> position(Sequence sequence, int argument) {
    return atom(argument)
        .filter(index -> sequence.places().precede(index.kind()))
        .map(sequence::position);
  }

  private Optional<Item> atom(int argument) {
    return compiler.compile(call.arguments().get(argument)) instanceof Single atom && atom.isTotal()
        ? Optional.of(atom.item())
        : Optional.empty();
  }

  private static Rel append(Sequence first, Sequence second) {
    return clipped(Operator.CONCATENATION.of(first.value(), second.value()), first, second.items());
  }

  private Optional<Rel> subsequence(Sequence sequence) {
    return position(sequence, 1)
        .flatMap(
            from ->
                position(sequence, 2)
                    .map(
                        to ->
                            sequence.like(
                                Library.SUBSEQUENCE.of(
                                    sequence.value(),
                                    from,
                                    Logic.choose(
                                        Operator.LESS.of(to, sequence.length()),
                                        to,
                                        sequence.length())))));
  }

  private Optional<Rel> delete(Sequence sequence) {
    return atom(1)
        .map(
            index -> {
              Tla at = sequence.position(index);
              Rel shorter =
                  at.equals(ONE)
                      ? sequence.tail()
                      : sequence.like(Library.REMOVE.of(sequence.value(), at));
              return sequence.places().precede(index.kind())
                  ? shorter
                  : whereInUse(sequence, index, shorter);
            });
  }

  private Optional<Rel> insert(Sequence sequence) {
    return atom(1).flatMap(index -> atom(2).map(item -> insert(sequence, index, item)));
  }

  private Rel insert(Sequence sequence, Item index, Item item) {
    Tla at = sequence.position(index);
    if (at.equals(ONE)) {
      return clipped(
          Operator.CONCATENATION.of(Operator.TUPLE.of(item.value()), sequence.value()),
          sequence,
          item.kind());
    }
    return whereInUse(
        sequence,
        index,
        clipped(Library.INSERT.of(sequence.value(), at, item.value()), sequence, item.kind()));
  }

  /** At any other index the definition decides, since it may leave a gap. */
  private Rel whereInUse(Sequence sequence, Item index, Rel value) {
    return Choice.of(sequence.keys().contains(index), value, defined.get());
  }

  /** A longer sequence, less the items for which there is no index. */
  private static Rel clipped(Tla longer, Sequence base, Kind added) {
    return new Sequence(
        Library.TAKE.of(longer, base.places().capacity()), base.places(), base.items().or(added));
  }
}
