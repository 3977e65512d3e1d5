package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The inputs that are left unread, and where terms read them. */
record Inputs(List<Input> all, Constants constants) {
  Inputs {
    all = List.copyOf(all);
  }

  Inputs without(Collection<Input> others) {
    return new Inputs(all.stream().filter(input -> !others.contains(input)).toList(), constants);
  }

  /** The inputs on which a term's value can depend, in their order. */
  List<Input> readBy(Term term) {
    Set<Relation> relations = Reads.of(term).relations();
    List<Input> read =
        new ArrayList<>(
            all.stream()
                .filter(input -> !Collections.disjoint(relations, input.relations()))
                .toList());
    read.stream()
        .filter(Input::isEvent)
        .findFirst()
        .ifPresent(
            any -> {
              Set<Atom> events =
                  read.stream()
                      .flatMap(input -> input.event().stream())
                      .collect(Collectors.toSet());
              Set<Atom> seen =
                  AtomReads.of(term, any.relations().iterator().next(), events, constants);
              read.removeIf(
                  input -> input.event().filter(event -> !seen.contains(event)).isPresent());
            });
    return read;
  }

  /**
   * A term in which an input has the value of an index. Only {@code e in events} may read an event.
   */
  Term fix(Term term, Input input, int value) {
    if (!input.isEvent()) {
      return constants.fix(term, input.values().get(value));
    }
    Term present = Terms.in(input.event().orElseThrow(), input.relations().iterator().next());
    return constants.replace(
        term,
        input.relations(),
        part -> Optional.of(Terms.truth(value == 1)).filter(truth -> part.equals(present)));
  }

  /** A term in which an input of variables has the value whose atom is picked. */
  Term pick(Term term, Input input, Term picked) {
    return constants.replace(
        term,
        input.relations(),
        part ->
            !(part instanceof Relation relation)
                ? Optional.empty()
                : input.everything().stream()
                    .map(
                        i ->
                            Terms.conditional(
                                Terms.equal(picked, input.atom(i)),
                                Objects.requireNonNull(input.values().get(i).get(relation))
                                    .asTerm(),
                                new Term.Empty(relation.arity())))
                    .reduce(Terms::union));
  }

  /**
   * These inputs with the variables that a formula reads tied into one, if it reads nothing else.
   */
  Optional<Inputs> tiedBy(Term formula) {
    List<Input> read = readBy(formula);
    boolean alone =
        read.stream()
            .filter(input -> !input.isEvent())
            .flatMap(input -> input.relations().stream())
            .toList()
            .containsAll(Reads.of(formula).relations());
    return !alone || read.isEmpty()
        ? Optional.empty()
        : Input.tied(read, formula, constants)
            .map(tied -> new Inputs(Lists.append(without(read).all, tied), constants));
  }
}
