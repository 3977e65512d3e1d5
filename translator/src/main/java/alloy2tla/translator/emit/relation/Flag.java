package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.layout.Layout;
import java.util.List;
import java.util.Optional;

/** A formula, as the relation with no columns that holds the empty tuple where it is true. */
public final class Flag extends Rel {
  private final Tla formula;

  public Flag(Tla formula) {
    super(List.of());
    this.formula = formula;
  }

  @Override
  public boolean isEmpty() {
    return formula.equals(Logic.FALSE);
  }

  @Override
  Tla has(List<Item> tuple) {
    return formula;
  }

  @Override
  Tla isInhabited() {
    return formula;
  }

  @Override
  Loop newLoop(String name) {
    return Loop.ONCE.where(formula);
  }

  @Override
  public Optional<Packed> packed() {
    return Optional.of(new Packed(formula, new Layout.Flag(), List.of()));
  }
}
