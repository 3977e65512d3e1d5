package alloy2tla.analyzer;

import alloy2tla.translator.eval.Observation;
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.Util;
import edu.mit.csail.sdg.alloy4.XMLNode;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.ast.Expr;
import edu.mit.csail.sdg.ast.Sig;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.A4SolutionReader;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/** A model as the Alloy Analyzer reads it, with SAT4J and its command line's defaults. */
public final class Analyzer {
  /** Long enough to stand for no limit. */
  public static final Duration FOR_EVER = Duration.ofDays(20);

  private final CompModule module;
  private final String file;
  private final Map<String, String> sources;
  private final boolean noOverflow;
  private final OptionalInt recursion;

  private Analyzer(
      CompModule module,
      String file,
      Map<String, String> sources,
      boolean noOverflow,
      OptionalInt recursion) {
    this.recursion = recursion;
    this.module = module;
    this.file = file;
    this.sources = sources;
    this.noOverflow = noOverflow;
  }

  /** With no recursion. */
  public static Analyzer load(Path file, String text, boolean noOverflow) throws AnalyzerException {
    return load(file, text, noOverflow, OptionalInt.empty());
  }

  /** Parses a text as if it stood in a file, beside which its modules are found. */
  public static Analyzer load(Path file, String text, boolean noOverflow, OptionalInt recursion)
      throws AnalyzerException {
    String name = Util.canon(file.toAbsolutePath().toString());
    // The parser adds each file that it reads.
    Map<String, String> sources = new TreeMap<>(Map.of(name, text));
    CompModule module =
        Patience.within(
            FOR_EVER, () -> CompUtil.parseEverything_fromFile(A4Reporter.NOP, sources, name));
    sources.keySet().removeIf(each -> each.startsWith(Util.jarPrefix()));
    return new Analyzer(module, name, sources, noOverflow, recursion);
  }

  /** Refuses a model whose commands cannot be paired with another's by index. */
  public void requireCommands(int count) throws AnalyzerException {
    int own = module.getAllCommands().size();
    if (own != count) {
      throw new AnalyzerException("the Alloy model has " + own + " commands, not " + count, null);
    }
  }

  /** An instance or counterexample within the command's own bounds. */
  public Optional<Observation> solve(int index, Duration limit) throws AnalyzerException {
    return instances(index, 1, limit).stream().findFirst();
  }

  /** The solutions that "next" gives, up to a number. Some may be renamings of others. */
  public List<Observation> instances(int index, int most, Duration limit) throws AnalyzerException {
    return Patience.within(
        limit,
        () -> {
          List<Observation> found = new ArrayList<>();
          A4Solution solution = execute(command(index), limit);
          while (solution.satisfiable() && found.add(observe(solution)) && found.size() < most) {
            solution = solution.next();
          }
          return found;
        });
  }

  /**
   * Whether the command has a solution with just this many states, whatever its own {@code steps}.
   */
  public boolean solvesWith(int index, int states, Duration limit) throws AnalyzerException {
    return Patience.within(
        limit,
        () -> execute(with(command(index), command(index).formula, states), limit).satisfiable());
  }

  /**
   * Whether an instance or lasso of any length is a solution of a command. It is solved for, with
   * every relation pinned, since the Analyzer's evaluator tests no declaration and no signature
   * fact.
   */
  public boolean accepts(int index, Observation observation, Duration limit)
      throws AnalyzerException {
    return Patience.within(
        limit,
        () -> {
          Command command = command(index);
          Expr pinned =
              command.formula.and(new Pins(module.getAllReachableSigs(), observation).formula());
          return execute(with(command, pinned, observation.length()), limit).satisfiable();
        });
  }

  /**
   * Whether the evaluator finds the facts and the goal of a command true of an instance in XML. It
   * refuses to quantify over sets.
   */
  public boolean evaluates(int index, String xml, Duration limit) throws AnalyzerException {
    return Patience.within(
        limit,
        () ->
            (Boolean)
                A4SolutionReader.read(sigs(), new XMLNode(new StringReader(xml)))
                    .eval(command(index).formula));
  }

  List<Sig> sigs() {
    return module.getAllReachableSigs();
  }

  String file() {
    return file;
  }

  /**
   * The text of the model and of each module of the user's, by the Analyzer's name for its file.
   */
  Map<String, String> sources() {
    return sources;
  }

  private Command command(int index) {
    return module.getAllCommands().get(index);
  }

  private Command with(Command command, Expr formula, int states) {
    int steps = CompUtil.isTemporalModel(module.getAllReachableSigs(), command) ? states : -1;
    return new Command(
        command.pos,
        command.nameExpr,
        command.label,
        command.check,
        command.overall,
        command.bitwidth,
        command.maxseq,
        steps,
        steps,
        command.expects,
        command.scope,
        command.additionalExactScopes,
        command.commandKeyword,
        formula,
        command.parent);
  }

  private A4Solution execute(Command command, Duration limit) {
    A4Options options = new A4Options();
    options.solver = new TimedSat4j(limit);
    options.noOverflow = noOverflow;
    options.unrolls = recursion.orElse(-1);
    return TranslateAlloyToKodkod.execute_command(
        A4Reporter.NOP, module.getAllReachableSigs(), command, options);
  }

  private static Observation observe(A4Solution solution) throws IOException {
    StringWriter xml = new StringWriter();
    solution.writeXML(new PrintWriter(xml), List.of(), Map.of());
    return InstanceReader.read(xml.toString());
  }
}
