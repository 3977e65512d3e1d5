package alloy2tla.translator.emit.term;

import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.relation.Choice;
import alloy2tla.translator.emit.relation.Item;
import alloy2tla.translator.emit.relation.Loop;
import alloy2tla.translator.emit.relation.Packing;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Rows;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.emit.relation.Single;
import alloy2tla.translator.emit.relation.Sizes;
import alloy2tla.translator.emit.relation.Subsets;
import alloy2tla.translator.plan.form.Domain;
import java.util.Optional;

/**
 * Lists the values of a {@link Domain} as a TLA+ set, less those that a given layout cannot hold.
 */
public final class Candidates {
  private final Emission emission;
  private final Compiler compiler;
  private final Packing packing;
  private final Subsets subsets;

  public Candidates(Emission emission, Compiler compiler) {
    this.emission = emission;
    this.compiler = compiler;
    this.packing = emission.packing;
    this.subsets = new Subsets(packing);
  }

  static boolean isNothing(Domain domain) {
    return domain instanceof Domain.Union union && union.parts().isEmpty();
  }

  /** Sequences as the rows of at most one item that leave no gap. */
  static Domain byRows(Domain.Sequences domain) {
    Variable index = Variable.atom("i");
    Variable value = Variable.relation("s", domain.arity());
    Term noGap =
        Terms.all(
            index,
            domain.indices(),
            Terms.implies(
                Terms.some(Terms.join(Terms.join(index, domain.next()), value)),
                Terms.some(Terms.join(index, value))));
    Domain item = new Domain.Subsets(new Term.Empty(domain.items().arity()), domain.items(), 0, 1);
    return new Domain.Filtered(
        value, new Domain.Rows(index.fresh(), domain.indices(), item), noGap);
  }

  public Shape shape(Domain domain) {
    return domain.accept(new DomainShapes(emission, compiler));
  }

  /** A loop that gives a variable each value of a domain once. */
  public Compiler.Draw draw(Variable variable, Domain domain) {
    if (domain instanceof Domain.Atoms atoms) {
      return drawAtom(variable, compiler.compile(atoms.set()));
    }
    Optional<Compiler.Draw> ofRecords =
        emission.records.flatMap(each -> each.draw(variable, domain, compiler));
    if (ofRecords.isPresent()) {
      return ofRecords.get();
    }
    if (domain instanceof Domain.Filtered filtered) {
      Compiler.Draw draw = draw(variable, filtered.domain());
      Tla condition =
          compiler
              .with(filtered.value(), draw.inner().compile(variable))
              .formula(filtered.condition());
      return new Compiler.Draw(draw.loop().where(condition), draw.inner());
    }
    Shape shape =
        variable.isAtom()
            ? new Shape(new Layout.Scalar(false), shape(domain).columns())
            : shape(domain);
    Tla.Local name = new Tla.Local(variable.name());
    return new Compiler.Draw(
        Loop.over(name, set(domain, shape.layout())),
        compiler.with(variable, packing.unpack(name, shape)));
  }

  /** The only value of a domain, if it is plain that there is exactly one. */
  public Optional<Rel> onlyValue(Domain domain) {
    return isOneValue(domain) ? Optional.of(value(domain)) : Optional.empty();
  }

  public Tla set(Domain values, Layout layout) {
    if (isOneValue(values)) {
      return subsets.only(value(values), layout);
    }
    return values.accept(
        new Domain.Visitor<>() {
          @Override
          public Tla exactly(Domain.Exactly domain) {
            return subsets.only(value(domain), layout);
          }

          @Override
          public Tla sequences(Domain.Sequences domain) {
            Shape shape = shape(domain);
            if (!(shape.layout() instanceof Layout.Sequence)) {
              return set(byRows(domain), layout);
            }
            Tla longest = Sizes.count(compiler.compile(domain.indices()));
            return subsets.converted(
                Library.BOUNDED_SEQUENCES.of(compiler.compile(domain.items()).asSet(), longest),
                shape,
                layout);
          }

          @Override
          public Tla rows(Domain.Rows domain) {
            return functions(domain, layout);
          }

          @Override
          public Tla atoms(Domain.Atoms domain) {
            return subsets.of(
                compiler.compile(Terms.NONE), compiler.compile(domain.set()), 1, 1, layout);
          }

          @Override
          public Tla subsets(Domain.Subsets domain) {
            return subsets.of(
                compiler.compile(domain.lower()),
                compiler.compile(domain.upper()),
                domain.min(),
                domain.max(),
                layout);
          }

          @Override
          public Tla prefixes(Domain.Prefixes domain) {
            return subsets.prefixes(
                domain.pool(), compiler.compile(domain.set()), domain.min(), domain.max(), layout);
          }

          @Override
          public Tla filtered(Domain.Filtered domain) {
            Tla.Local name = new Tla.Local(domain.value().name());
            Rel value = packing.unpack(name, new Shape(layout, shape(domain).columns()));
            return Sets.filter(
                new Tla.Range(name, set(domain.domain(), layout)),
                compiler.with(domain.value(), value).formula(domain.condition()));
          }

          @Override
          public Tla conditional(Domain.Conditional domain) {
            return Logic.choose(
                compiler.formula(domain.condition()),
                set(domain.then(), layout),
                set(domain.otherwise(), layout));
          }

          @Override
          public Tla union(Domain.Union domain) {
            return domain.parts().stream()
                .map(part -> set(part, layout))
                .reduce(Sets.EMPTY, Sets::union);
          }

          @Override
          public Tla over(Domain.Over domain) {
            Compiler.Draw draw = draw(domain.variable(), domain.range());
            return draw.loop()
                .union(new Candidates(emission, draw.inner()).set(domain.body(), layout));
          }
        });
  }

  /** The variable is always a bound name or a constant, so that its value is worked out once. */
  private Compiler.Draw drawAtom(Variable variable, Rel set) {
    Loop loop = set.distinctLoop(variable.name());
    Tla value = loop.item().value();
    if (!value.isLeaf() || !emission.definitions.isRigid(value)) {
      loop =
          set instanceof Single single
              ? Loop.ONCE
                  .where(single.guard())
                  .then(Loop.over(Sets.singleton(value), set.columns(), variable.name()))
              : Loop.over(set.asSet(), set.columns(), variable.name());
    }
    return new Compiler.Draw(loop, compiler.with(variable, loop.item()));
  }

  private Tla functions(Domain.Rows domain, Layout layout) {
    Rel owners = compiler.compile(domain.owners());
    if (layout instanceof Layout.Owned owned
        && Single.of(packing.owner(owned)).covers(owners.columns())) {
      return row(
          domain, owners, packing.owner(owned), owners.contains(packing.owner(owned)), owned.row());
    }
    if (layout instanceof Layout.Rows rows) {
      boolean same = rows.domain().equals(domain.owners());
      if (same || owners.isEmpty() || packing.domain(rows).covers(owners.columns())) {
        return subsets.functions(
            rows,
            key -> row(domain, owners, key, same ? Logic.TRUE : owners.contains(key), rows.row()));
      }
    }
    Shape shape = shape(domain);
    return subsets.converted(set(domain, shape.layout()), shape, layout);
  }

  private Tla row(Domain.Rows domain, Rel owners, Item key, Tla isOwner, Layout layout) {
    Tla own = inner(domain, key.narrowed(owners.kind())).set(domain.row(), layout);
    return isOwner.equals(Logic.TRUE)
        ? own
        : Logic.choose(
            isOwner, own, subsets.only(compiler.compile(new Term.Empty(layout.arity())), layout));
  }

  private Candidates inner(Domain.Rows domain, Item owner) {
    return new Candidates(emission, compiler.with(domain.owner(), owner));
  }

  private static boolean isOneValue(Domain domain) {
    if (domain instanceof Domain.Conditional choice) {
      return isOneValue(choice.then()) && isOneValue(choice.otherwise());
    }
    return domain instanceof Domain.Rows rows
        ? isOneValue(rows.row())
        : domain instanceof Domain.Exactly;
  }

  private Rel value(Domain domain) {
    if (domain instanceof Domain.Conditional choice) {
      return Choice.of(
          compiler.formula(choice.condition()), value(choice.then()), value(choice.otherwise()));
    }
    if (domain instanceof Domain.Rows rows) {
      return Rows.of(
          compiler.compile(rows.owners()),
          shape(rows).columns(),
          key -> inner(rows, key).value(rows.row()));
    }
    return compiler.compile(((Domain.Exactly) domain).value());
  }
}
