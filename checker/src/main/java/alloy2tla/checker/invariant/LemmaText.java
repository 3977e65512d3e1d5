package alloy2tla.checker.invariant;

import alloy2tla.checker.engine.Proof.Literal;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One lemma as Alloy: {@code all disj a, b: Node | p and q implies r}. */
final class LemmaText {
  private final Problem problem;
  private final Signatures signatures;
  private final Names names;
  private final ChartWords chart;
  private final Lemma lemma;

  /** The literals that the quantifiers do not say already. */
  private final List<Literal> literals;

  /** The variables, each with the narrowest signature that it is known to be in. */
  private final Map<Atom, View> ranges = new LinkedHashMap<>();

  /** The variables that a total function defines. */
  private final Map<Atom, Literal> definitions = new HashMap<>();

  private final Map<Atom, String> variables = new HashMap<>();

  /** A formula and its negation, of which the cube has the first if it {@code holds}. */
  private record Phrase(String yes, String no, boolean holds) {
    String asserted() {
      return holds ? yes : no;
    }

    String denied() {
      return holds ? no : yes;
    }
  }

  private LemmaText(Problem problem, Names names, Lemma lemma) {
    this.problem = problem;
    this.names = names;
    this.lemma = lemma;
    signatures = new Signatures(problem.views());
    chart = new ChartWords(names);
    literals = new ArrayList<>(lemma.literals());
    for (Pool pool : problem.universe().pools()) {
      if (lemma.ranges().containsKey(pool)) {
        signatures.of(pool).ifPresent(sig -> lemma.atomsOf(pool).forEach(a -> ranges.put(a, sig)));
      }
    }
    lemma.literals().forEach(this::narrowToOwner);
    lemma.literals().forEach(this::define);
    literals.removeIf(this::narrowsRange);
    ranges.forEach((atom, range) -> variables.put(atom, freshName(range)));
  }

  static String of(Problem problem, Names names, Lemma lemma) {
    return new LemmaText(problem, names, lemma).text();
  }

  private void narrowToOwner(Literal literal) {
    if (literal.holds()) {
      owner(literal.relation()).ifPresent(owner -> narrow(literal.tuple().get(0), owner));
    }
  }

  private boolean narrowsRange(Literal literal) {
    return literal.holds()
        && signatures
            .named(literal.relation().name())
            .filter(signature -> narrow(literal.tuple().get(0), signature))
            .isPresent();
  }

  /** Whether a variable now ranges within a signature. */
  private boolean narrow(Atom atom, View signature) {
    View range = ranges.get(atom);
    if (range != null && signatures.isWithin(signature, range)) {
      ranges.put(atom, signature);
      return true;
    }
    return range != null && signatures.isWithin(range, signature);
  }

  /**
   * After {@code m.from = a}, where every {@code m} has one, {@code m.from} can stand for {@code
   * a}.
   */
  private void define(Literal literal) {
    if (!literal.holds() || literal.tuple().size() != 2) {
      return;
    }
    Atom source = literal.tuple().get(0);
    Atom value = literal.tuple().get(1);
    View from = ranges.get(source);
    View to = ranges.get(value);
    if (from != null
        && to != null
        && to.parent().isEmpty()
        && !source.equals(value)
        && lemma.ranges().get(problem.universe().poolOf(value)) == Lemma.Range.FREE
        && multiplicity(literal.relation()) == Multiplicity.ONE
        && owner(literal.relation()).filter(each -> signatures.isWithin(from, each)).isPresent()) {
      ranges.remove(value);
      definitions.put(value, literal);
      literals.remove(literal);
    }
  }

  private String freshName(View range) {
    int start = range.name().lastIndexOf('/') + 1;
    String letter = range.name().substring(start, start + 1).toLowerCase(Locale.ROOT);
    String name = letter;
    for (int i = 2; variables.containsValue(name) || names.meaning(name).isPresent(); i++) {
      name = letter + i;
    }
    return name;
  }

  private String text() {
    List<String> declarations = new ArrayList<>();
    List<Phrase> phrases = new ArrayList<>();
    for (Pool pool : problem.universe().pools()) {
      declare(pool, declarations, phrases);
      Integer missing = lemma.missing().get(pool);
      if (missing != null) {
        String count = "#(" + ownAtoms(signatures.of(pool).orElseThrow()) + ")";
        int most = pool.size() - missing;
        phrases.add(new Phrase(count + " > " + most, count + " <= " + most, false));
      }
    }
    // What never changes is a premise, so that the conclusion is about the state.
    literals.stream()
        .sorted(Comparator.comparing(literal -> literal.relation().variable()))
        .forEach(literal -> phrases.add(phrase(literal)));
    String body = implication(phrases);
    return declarations.isEmpty() ? body : "all " + String.join(", ", declarations) + " | " + body;
  }

  private void declare(Pool pool, List<String> declarations, List<Phrase> premises) {
    boolean distinct = lemma.ranges().get(pool) == Lemma.Range.DISTINCT;
    List<Atom> atoms = pool.atoms().stream().filter(ranges::containsKey).toList();
    boolean ordered = distinct && pool.kind() == Pool.Kind.ORDERED;
    Map<View, List<String>> groups = new LinkedHashMap<>();
    atoms.forEach(a -> groups.computeIfAbsent(ranges.get(a), k -> new ArrayList<>()).add(term(a)));
    groups.forEach(
        (range, group) ->
            declarations.add(
                (distinct && !ordered && group.size() > 1 ? "disj " : "")
                    + String.join(", ", group)
                    + ": "
                    + (distinct ? ownAtoms(range) : names.shortest(range.name()))));
    for (int j = 1; distinct && j < atoms.size(); j++) {
      String later = term(atoms.get(j));
      if (ordered) {
        premises.add(precedes(pool, term(atoms.get(j - 1)), later));
        continue;
      }
      for (Atom earlier : atoms.subList(0, j)) {
        if (overlap(earlier, atoms.get(j))) {
          premises.add(
              new Phrase(term(earlier) + " != " + later, term(earlier) + " = " + later, true));
        }
      }
    }
  }

  private Phrase precedes(Pool pool, String earlier, String later) {
    String pair = "[" + earlier + ", " + later + "]";
    String rest = "in " + earlier + ".^nextIdx";
    return names.isBufferIndex(pool)
        ? new Phrase(later + " " + rest, later + " not " + rest, true)
        : new Phrase("lt" + pair, "gte" + pair, true);
  }

  /** Whether two variables have different ranges, of which one lies in the other. */
  private boolean overlap(Atom left, Atom right) {
    View one = ranges.get(left);
    View other = ranges.get(right);
    return one != null
        && other != null
        && signatures.isWithin(one, other) != signatures.isWithin(other, one);
  }

  private String ownAtoms(View signature) {
    return Stream.concat(Stream.of(signature), signatures.reservedBelow(signature))
        .map(each -> names.shortest(each.name()))
        .collect(Collectors.joining(" - "));
  }

  private static String implication(List<Phrase> phrases) {
    if (phrases.isEmpty()) {
      return "some none";
    }
    List<Phrase> denied = phrases.stream().filter(phrase -> !phrase.holds()).toList();
    List<Phrase> conclusions = denied.isEmpty() ? List.of(Lists.last(phrases)) : denied;
    String premise =
        phrases.stream()
            .filter(phrase -> !conclusions.contains(phrase))
            .map(Phrase::asserted)
            .collect(Collectors.joining(" and "));
    String conclusion =
        conclusions.stream().map(Phrase::denied).collect(Collectors.joining(" or "));
    if (premise.isEmpty()) {
      return conclusion;
    }
    return premise + " implies " + (conclusions.size() > 1 ? "(" + conclusion + ")" : conclusion);
  }

  private Phrase phrase(Literal literal) {
    Relation relation = literal.relation();
    List<Atom> tuple = literal.tuple();
    List<String> terms = tuple.stream().map(this::term).toList();
    List<String> keys = terms.subList(0, terms.size() - 1);
    if (chart.isControl(relation)) {
      return control(literal, keys);
    }
    if (tuple.contains(Lemma.ANY)) {
      String matches = matches(relation, tuple);
      return new Phrase("some " + matches, "no " + matches, literal.holds());
    }
    String row = row(names.of(relation), keys);
    String value = Lists.last(terms);
    Pool values = problem.universe().poolOf(Lists.last(tuple));
    if (names.view(relation).isEmpty() && values.size() == 1) {
      return new Phrase("some " + row, "no " + row, literal.holds());
    }
    return multiplicity(relation).max() == 1
        ? new Phrase(row + " = " + value, row + " != " + value, literal.holds())
        : new Phrase(value + " in " + row, value + " not in " + row, literal.holds());
  }

  private Phrase control(Literal literal, List<String> instance) {
    Atom member = Lists.last(literal.tuple());
    String formula = chart.formula(literal.relation(), instance, member);
    return new Phrase(
        formula, "not " + formula, literal.holds() != chart.isNegated(literal.relation(), member));
  }

  /** An expression that is empty just if no tuple of a relation fits a pattern. */
  private String matches(Relation relation, List<Atom> pattern) {
    int first = pattern.indexOf(Lemma.ANY);
    int last = pattern.lastIndexOf(Lemma.ANY);
    List<String> terms = pattern.stream().map(this::term).toList();
    if (!pattern.subList(first, last).stream().allMatch(Lemma.ANY::equals)) {
      return names.of(relation) + " & " + String.join("->", terms);
    }
    String text = names.of(relation);
    for (int i = 0; i < first; i++) {
      text = terms.get(i) + "." + (i == 0 ? text : "(" + text + ")");
    }
    for (int i = terms.size() - 1; i > last; i--) {
      text += "." + (terms.get(i).matches("\\w+") ? terms.get(i) : "(" + terms.get(i) + ")");
    }
    return text;
  }

  private static String row(String relation, List<String> keys) {
    if (keys.isEmpty()) {
      return relation;
    }
    String row = keys.get(0) + "." + relation;
    return keys.size() == 1 ? row : row + "[" + String.join(", ", Lists.tail(keys)) + "]";
  }

  private String term(Atom atom) {
    Literal definition = definitions.get(atom);
    if (definition != null) {
      return term(definition.tuple().get(0)) + "." + names.of(definition.relation());
    }
    String variable = variables.get(atom);
    return variable != null ? variable : atom.equals(Lemma.ANY) ? "univ" : names.of(atom);
  }

  private Optional<View> owner(Relation relation) {
    return names
        .view(relation)
        .filter(view -> view.kind() == View.Kind.FIELD)
        .flatMap(field -> signatures.named(Names.owner(field)));
  }

  /** How many values the last column has, once the others are given. */
  private Multiplicity multiplicity(Relation relation) {
    return problem.declarations().stream()
        .filter(each -> each.relation().equals(relation))
        .map(Declaration::bound)
        .map(LemmaText::multiplicity)
        .findFirst()
        .orElse(Multiplicity.SET);
  }

  private static Multiplicity multiplicity(Bound bound) {
    if (bound instanceof Bound.Rows rows) {
      return multiplicity(rows.row());
    }
    if (bound instanceof Bound.Arrow arrow) {
      return arrow.right().arity() == 1 ? arrow.rightMultiplicity() : multiplicity(arrow.right());
    }
    return bound instanceof Bound.Subset subset ? subset.multiplicity() : Multiplicity.SET;
  }
}
