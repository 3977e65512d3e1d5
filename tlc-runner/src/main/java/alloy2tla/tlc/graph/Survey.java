package alloy2tla.tlc.graph;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a CTL formula needs of a graph. */
public final class Survey {
  private final Set<String> labels = new LinkedHashSet<>();
  private boolean existential = true;

  public Survey(Ctl formula) {
    new Scan(true).visit(formula);
  }

  /** The labels that the formula reads. */
  public List<String> labels() {
    return List.copyOf(labels);
  }

  /** Whether more edges can never make it false, so that part of a graph can prove it. */
  public boolean existential() {
    return existential;
  }

  private final class Scan implements Ctl.Visitor<List<Ctl>> {
    private final boolean positive;

    Scan(boolean positive) {
      this.positive = positive;
    }

    void visit(Ctl formula) {
      formula.accept(this).forEach(this::visit);
    }

    @Override
    public List<Ctl> label(Ctl.Label node) {
      labels.add(node.name());
      return List.of();
    }

    @Override
    public List<Ctl> not(Ctl.Not node) {
      new Scan(!positive).visit(node.operand());
      return List.of();
    }

    @Override
    public List<Ctl> and(Ctl.And node) {
      return node.operands();
    }

    @Override
    public List<Ctl> next(Ctl.Next node) {
      return path(node.operand());
    }

    @Override
    public List<Ctl> until(Ctl.Until node) {
      return path(node.through(), node.target());
    }

    @Override
    public List<Ctl> globally(Ctl.Globally node) {
      return path(node.operand());
    }

    @Override
    public List<Ctl> someInitial(Ctl.SomeInitial node) {
      return List.of(node.operand());
    }

    private List<Ctl> path(Ctl... operands) {
      existential &= positive;
      return List.of(operands);
    }
  }
}
