package alloy2tla.translator.core;

import java.util.List;

/**
 * A loaded model in any of the languages: all that the passes after lowering see of it. Its methods
 * throw the front end's exception for bad input, such as a scope that leaves a signature out, and
 * {@link UnsupportedException} for a command that is valid but beyond us.
 */
public interface Program {
  /** The commands in order, or the language's default one. */
  List<Heading> commands();

  /** The command of an index, lowered. */
  Problem problem(int index);

  /** The model's behaviour with no goal, to explore or simulate, in the scope of a command. */
  Problem behaviour(int index);

  /**
   * Resolves and lowers an expression or formula, to be evaluated on instances of a command's
   * problem.
   */
  Term expression(String text, int index);

  /** What the user should be told about a solution of one of this program's problems. */
  default List<String> notes(Problem problem, Instance solution) {
    return List.of();
  }
}
