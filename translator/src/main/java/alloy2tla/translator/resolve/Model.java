package alloy2tla.translator.resolve;

import alloy2tla.translator.core.Constraint;
import java.util.List;

/**
 * A resolved model with all its modules, before any scope is applied. Its terms hold no pools: they
 * name signatures, fields and {@link Builtins} as relations, and strings as atoms.
 *
 * @param file the main file's name, without folders
 * @param sigs each after its parents
 * @param fields each after those that its bound reads
 * @param facts facts, and signature facts and {@code disj} fields, which are under {@code always}
 *     if they read anything variable
 * @param commands those of the main file and its properties, or the default {@code run}
 */
public record Model(
    String file,
    List<Sig> sigs,
    List<Field> fields,
    List<Constraint> facts,
    List<Command> commands) {
  public Model {
    sigs = List.copyOf(sigs);
    fields = List.copyOf(fields);
    facts = List.copyOf(facts);
    commands = List.copyOf(commands);
  }
}
