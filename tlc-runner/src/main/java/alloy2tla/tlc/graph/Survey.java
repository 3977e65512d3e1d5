package alloy2tla.tlc.graph;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the labels that a CTL formula reads. Each case gives a formula's operands. */
public final class Survey implements Ctl.Visitor<List<Ctl>> {
  private final Set<String> labels = new LinkedHashSet<>();

  private Survey() {}

  public static List<String> labels(Ctl formula) {
    Survey survey = new Survey();
    survey.visit(formula);
    return List.copyOf(survey.labels);
  }

  private void visit(Ctl formula) {
    formula.accept(this).forEach(this::visit);
  }

  @Override
  public List<Ctl> label(Ctl.Label node) {
    labels.add(node.name());
    return List.of();
  }

  @Override
  public List<Ctl> not(Ctl.Not node) {
    return List.of(node.operand());
  }

  @Override
  public List<Ctl> and(Ctl.And node) {
    return node.operands();
  }

  @Override
  public List<Ctl> next(Ctl.Next node) {
    return List.of(node.operand());
  }

  @Override
  public List<Ctl> until(Ctl.Until node) {
    return List.of(node.through(), node.target());
  }

  @Override
  public List<Ctl> globally(Ctl.Globally node) {
    return List.of(node.operand());
  }

  @Override
  public List<Ctl> someInitial(Ctl.SomeInitial node) {
    return List.of(node.operand());
  }
}
