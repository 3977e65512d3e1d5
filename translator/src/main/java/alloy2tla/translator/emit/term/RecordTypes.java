package alloy2tla.translator.emit.term;

import alloy2tla.templates.Identifiers;
import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.layout.Legend;
import alloy2tla.translator.emit.relation.Flag;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Loop;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Rels;
import alloy2tla.translator.emit.relation.Rows;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.emit.relation.Vocabulary;
import alloy2tla.translator.plan.form.Domain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Writes a pool of {@link Records}. {@code sig Vote extends Message { from: one Node }} becomes
 * {@code Vote == [type : {"Vote"}, from : Node, copy : 1..MaxMessage]}.
 */
public final class RecordTypes {
  private static final String TYPE = Vocabulary.TYPE;
  static final String COPY = "copy";

  private final Emission emission;
  private final Records records;
  private final Map<Records.Field, Legend.Slot> slots = new LinkedHashMap<>();
  private final Map<Records.Field, Shape> shapes = new HashMap<>();
  private final Tla copies;
  private final Tla scope;

  RecordTypes(Emission emission, Records records) {
    this.emission = emission;
    this.records = records;
    scope = emission.vocabulary.recordScope();
    copies = Operator.INTERVAL.of(Integers.of(1), scope);
    Identifiers names = new Identifiers();
    List.of(TYPE, COPY).forEach(names::fresh);
    for (Records.Field field : records.fields()) {
      Layout layout =
          field.multiplicity().max() > 1
              ? new Layout.Table(1)
              : new Layout.Scalar(field.multiplicity().min() == 0);

      Shape shape = new Shape(layout, emission.compiler().compile(field.range()).columns());
      shapes.put(field, shape);
      slots.put(
          field,
          new Legend.Slot(
              field.relation(),
              names.fresh(field.relation().shortName()),
              layout,
              emission.columns(shape)));
    }
    emission.vocabulary.defineRecords(variant -> set(variant, Map.of()));
  }

  public Legend.RecordFields legend() {
    return new Legend.RecordFields(records, TYPE, COPY, List.copyOf(slots.values()));
  }

  /** One of the pool's signatures or fields. */
  Optional<Rel> read(Relation relation) {
    if (!records.defines(relation)) {
      return Optional.empty();
    }
    Kind owners = emission.vocabulary.variants(variant -> variant.has(relation));
    return Optional.of(
        records
            .field(relation)
            .map(
                field ->
                    Rows.of(
                        owners.cover(),
                        Lists.prepend(owners, shape(field).columns()),
                        key ->
                            emission.packing.unpack(
                                Sets.field(key.value(), name(field)), shape(field))))
            .orElseGet(owners::cover));
  }

  /** A loop through just the records that meet some equations, if a domain is of that form. */
  Optional<Compiler.Draw> draw(Variable variable, Domain domain, Compiler compiler) {
    if (!(domain instanceof Domain.Filtered filtered
        && filtered.domain() instanceof Domain.Atoms atoms)) {
      return Optional.empty();
    }
    Rel signature = compiler.compile(atoms.set());
    if (!signature.isVast() || signature.constant().isEmpty()) {
      return Optional.empty();
    }
    List<Records.Variant> variants =
        records.variants().stream()
            .filter(each -> emission.vocabulary.variants(each::equals).meets(signature.kind()))
            .toList();
    Map<Records.Field, Rel> values = new HashMap<>();
    List<Term> tests = new ArrayList<>();
    for (Term each : Terms.conjuncts(filtered.condition())) {
      records
          .pinned(filtered.value(), each)
          .filter(pin -> !values.containsKey(pin.getKey()))
          .filter(
              pin -> variants.stream().allMatch(variant -> variant.fields().contains(pin.getKey())))
          .ifPresentOrElse(
              pin -> values.put(pin.getKey(), compiler.compile(pin.getValue())),
              () -> tests.add(each));
    }
    Tla fits =
        Logic.and(
            records.fields().stream()
                .filter(values::containsKey)
                .map(field -> fits(Objects.requireNonNull(values.get(field)), field))
                .toList());
    Tla set =
        values.isEmpty()
            ? signature.asSet()
            : variants.stream().map(each -> set(each, values)).reduce(Sets.EMPTY, Sets::union);
    Loop loop = Loop.ONCE.where(fits).then(Loop.over(set, signature.columns(), variable.name()));
    Tla rest = compiler.with(filtered.value(), loop.item()).formula(Terms.and(tests));
    return Optional.of(new Compiler.Draw(loop.where(rest), compiler.with(variable, loop.item())));
  }

  /** A call of {@link Records#available}. */
  Optional<Rel> available(Term.Call call, Compiler caller) {
    if (!call.definition().equals(records.available())) {
      return Optional.empty();
    }
    Tla.Local record = new Tla.Local("m");
    Tla.Local made = new Tla.Local("S");
    Tla copy = Sets.field(record, COPY);
    Tla previous =
        Operator.UPDATE.of(record, new Tla.Word(COPY), Integers.plus(Sets.OLD_VALUE, -1));
    String name =
        emission.definitions.define(
            call.definition().name(),
            List.of(record, made),
            Logic.implies(
                Operator.NOT_IN.of(record, made),
                Logic.and(
                    Logic.implies(
                        Operator.GREATER.of(copy, Integers.of(1)), Sets.in(previous, made)),
                    Operator.LESS.of(Library.CARDINALITY.of(made), scope))),
            "S holds the records made so far. A new one is the next copy of its contents, and"
                + " counts against the scope.");
    Rel chosen = caller.compile(call.arguments().get(0));
    return Optional.of(
        new Flag(
            new Tla.Name(
                name,
                List.of(
                    emission.packing.pack(chosen, new Layout.Scalar(false)),
                    caller.compile(call.arguments().get(1)).asSet()))));
  }

  private Tla fits(Rel value, Records.Field field) {
    return Logic.and(
        emission.packing.fits(value, shape(field).layout()),
        Rels.subset(value, emission.compiler().compile(field.range())));
  }

  private Tla set(Records.Variant variant, Map<Records.Field, Rel> values) {
    List<Tla> parts = new ArrayList<>();
    if (records.variants().size() > 1) {
      parts.addAll(List.of(new Tla.Word(TYPE), Sets.singleton(Vocabulary.tag(variant))));
    }
    for (Records.Field field : variant.fields()) {
      Rel value = values.get(field);
      parts.add(new Tla.Word(name(field)));
      parts.add(
          value == null
              ? range(field)
              : Sets.singleton(emission.packing.pack(value, shape(field).layout())));
    }
    parts.addAll(List.of(new Tla.Word(COPY), copies));
    return Operator.RECORDS.of(parts);
  }

  private Tla range(Records.Field field) {
    Tla atoms = emission.compiler().compile(field.range()).asSet();
    return switch (field.multiplicity()) {
      case ONE -> atoms;
      case LONE -> Sets.union(atoms, Sets.singleton(Library.NO_ATOM.of()));
      case SET, SOME -> Operator.POWER_SET.of(atoms);
    };
  }

  private String name(Records.Field field) {
    return Objects.requireNonNull(slots.get(field)).variable();
  }

  private Shape shape(Records.Field field) {
    return Objects.requireNonNull(shapes.get(field));
  }
}
