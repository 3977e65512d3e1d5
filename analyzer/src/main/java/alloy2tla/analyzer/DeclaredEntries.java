package alloy2tla.analyzer;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Observation;
import edu.mit.csail.sdg.ast.Expr;
import edu.mit.csail.sdg.ast.ExprBinary;
import edu.mit.csail.sdg.ast.ExprUnary;
import edu.mit.csail.sdg.ast.Sig;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The signatures and fields of a model just as the Analyzer declares them. Its evaluator takes one
 * to be empty unless the XML has it under the same label and parents. What no view shows follows
 * from the views: the {@code Ord} of each ordering, and the meta signatures.
 */
record DeclaredEntries(Observation observation) {
  List<Entry> of(Iterable<Sig> sigs) {
    List<Entry> entries = new ArrayList<>();
    for (Sig sig : sigs) {
      if (!sig.builtin) {
        entries.add(entry(sig));
        sig.getFields().forEach(field -> entries.add(entry(field)));
      }
    }
    return entries;
  }

  private Entry entry(Sig sig) {
    Stream<String> flags =
        Stream.of(
                flag("abstract", sig.isAbstract),
                flag("one", sig.isOne),
                flag("lone", sig.isLone),
                flag("some", sig.isSome),
                flag("private", sig.isPrivate),
                flag("meta", sig.isMeta),
                flag("enum", sig.isEnum),
                flag("var", sig.isVariable))
            .flatMap(each -> each);
    return new Entry(
        Entry.Kind.SIG,
        name(sig),
        sig.label,
        sig instanceof Sig.PrimSig extending ? name(extending.parent) : "",
        flags.toList(),
        sig instanceof Sig.SubsetSig subset
            ? subset.parents.stream().map(parent -> List.of(name(parent))).toList()
            : List.of(),
        state -> value(sig, state));
  }

  private Entry entry(Sig.Field field) {
    Stream<String> flags =
        Stream.of(
                flag("private", field.isPrivate),
                flag("meta", field.isMeta),
                flag("var", field.isVariable))
            .flatMap(each -> each);
    return new Entry(
        Entry.Kind.FIELD,
        Labels.field(field.sig.label, field.label),
        field.label,
        name(field.sig),
        flags.toList(),
        field.type().fold().stream()
            .map(product -> product.stream().map(DeclaredEntries::name).toList())
            .toList(),
        state -> value(field, state));
  }

  /** A signature, a field, or a union of them, which is all that a meta field is defined as. */
  private Tuples value(Expr expr, int state) {
    if (expr instanceof ExprUnary wrapped) {
      return value(wrapped.sub, state);
    }
    if (expr instanceof Sig sig && !sig.builtin) {
      return observation.value(name(sig), state).orElseGet(() -> hidden(sig, state));
    }
    if (expr instanceof Sig.Field field) {
      return observation
          .value(Labels.field(field.sig.label, field.label), state)
          .orElseGet(() -> hidden(field, state));
    }
    return expr instanceof ExprBinary union && union.op == ExprBinary.Op.PLUS
        ? union(List.of(union.left, union.right), state)
        : Tuples.empty(1);
  }

  private Tuples hidden(Sig sig, int state) {
    if (sig instanceof Sig.SubsetSig subset) {
      return union(subset.parents, state);
    }
    return sig.isOne != null
        ? Tuples.of(Atom.named(name(sig) + "$0"))
        : union(((Sig.PrimSig) sig).children().makeCopy(), state);
  }

  private Tuples hidden(Sig.Field field, int state) {
    Tuples row =
        Labels.ordered(field.sig)
            .map(elements -> order(field, elements, state))
            .orElseGet(() -> value(field.decl().expr, state));
    return Tuples.of(
        field.type().arity(),
        value(field.sig, state).stream()
            .flatMap(owner -> row.stream().map(rest -> Lists.concat(owner, rest))));
  }

  /** The {@code First} or {@code Next} of an ordering. */
  private Tuples order(Sig.Field field, Sig elements, int state) {
    Tuples next = observation.value(Labels.order(elements.label), state).orElse(Tuples.empty(2));
    if (Labels.isOrder(field.sig.label, field.label)) {
      return next;
    }
    Set<Atom> first = new LinkedHashSet<>(value(elements, state).atoms());
    first.addAll(next.atoms());
    next.stream().forEach(pair -> first.remove(pair.get(1)));
    return Tuples.ofAtoms(first);
  }

  private Tuples union(List<? extends Expr> sets, int state) {
    return Tuples.of(1, sets.stream().flatMap(set -> value(set, state).stream()));
  }

  /** The XML has no {@code none}. */
  private static String name(Sig sig) {
    return Sig.NONE.equals(sig) ? Entry.UNIV : Labels.sig(sig.label);
  }

  private static Stream<String> flag(String name, @Nullable Object place) {
    return Stream.ofNullable(place).map(unused -> name);
  }
}
