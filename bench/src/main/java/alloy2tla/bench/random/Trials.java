package alloy2tla.bench.random;

import static java.util.Objects.requireNonNull;

import alloy2tla.checker.compare.Comparer;
import alloy2tla.checker.compare.Comparison;
import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Decision.Verdict;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Settings.Choice;
import alloy2tla.checker.proof.Induction;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Shapes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/** Decides the commands of one model by each engine, and sets the answers against each other. */
final class Trials {
  private static final String SAT = "sat";
  private static final String TLC = "tlc";
  private static final Duration LIMIT = Duration.ofSeconds(5);

  /**
   * The plain encoding tries every set of tuples, so it gets only problems with this many or fewer.
   */
  private static final int PLAIN_TUPLES = 12;

  private final Program program;
  private final Comparer comparer;
  private final Notes judgeOfNotes;
  private final XmlTrial xml;
  private final Settings settings;

  /** The notes depend little on the command, so they are sought for one command of a model. */
  private boolean notesSought;

  Trials(Source source, boolean noOverflow, Tlc tlc) {
    LoadOptions options = new LoadOptions(LoadOptions.DEFAULT.reading(), List.of(), noOverflow);
    this.program = Programs.load(source, options, new Diagnostics());
    this.comparer = new Comparer(program, source, List.of(), true, noOverflow, OptionalInt.empty());
    this.judgeOfNotes = new Notes(source, program.commands().size(), noOverflow, LIMIT);
    this.xml = new XmlTrial(program, source, noOverflow, LIMIT);
    this.settings = Settings.DEFAULT.withTlc(tlc).withVacuity(false);
  }

  List<Trial> all() {
    return program.commands().stream().map(Heading::index).map(this::trial).toList();
  }

  private Trial trial(int index) {
    Problem problem = program.problem(index);
    boolean linear = problem.semantics() == Problem.Semantics.INFINITE;
    Map<String, Answer> answers = answers(problem, linear && !notesSought);
    boolean unsat = answers.values().stream().anyMatch(each -> each.decision().isUnsat());
    boolean sat = answers.values().stream().anyMatch(each -> each.decision().isSat());
    notesSought |= linear && unsat;
    Comparison comparison =
        comparer.compare(index, settings.withEngine(delegate(index, answers)), Optional.of(LIMIT));
    List<String> tags = new ArrayList<>(Answer.tags(answers));
    List<String> objections = new ArrayList<>(Answer.disagreements(answers));
    List<String> notes =
        answers.values().stream()
            .flatMap(each -> Answer.claims(each.decision()).stream())
            .distinct()
            .toList();
    if (!notes.isEmpty()) {
      tags.add("with notes");
    }
    if (notes.stream().anyMatch(note -> judgeOfNotes.refutes(problem, note))) {
      objections.add("the Analyzer finds a trace that a note rules out: " + notes);
    }
    answers.values().stream()
        .flatMap(each -> each.decision().instances().stream())
        .findFirst()
        .map(instance -> xml.judge(problem, instance))
        .ifPresent(finding -> (finding.isFault() ? objections : tags).add(finding.text()));
    if (linear && index % 2 == 0) {
      Decision induction =
          Induction.check(problem, settings.withDeadline(Deadline.after(LIMIT))).decision();
      if (!induction.isUnknown()) {
        tags.add("by induction");
      }
      if (induction.isUnsat() && (sat || comparison.analyzer().verdict() == Verdict.SAT)) {
        objections.add("induction proves a check that fails");
      }
    }
    return new Trial(comparison, List.copyOf(tags), List.copyOf(objections));
  }

  private Map<String, Answer> answers(Problem problem, boolean withNotes) {
    Settings own = settings.withVacuity(withNotes);
    Settings tlc = own.withEngine(Choice.TLC);
    Map<String, Answer> answers = new LinkedHashMap<>();
    answers.put(SAT, Answer.of(problem, own.withEngine(Choice.SAT), LIMIT));
    answers.put(TLC, Answer.of(problem, tlc, LIMIT));
    answers.put("interpreted", Answer.of(problem, tlc.withCompile(false), LIMIT));
    answers.put("stock", StockTlc.answer(problem, tlc.withDeadline(Deadline.after(LIMIT))));
    if (tuples(problem) <= PLAIN_TUPLES) {
      answers.put("plain", Answer.of(problem, tlc.withEncoding(Settings.Encoding.PLAIN), LIMIT));
    }
    return answers;
  }

  /**
   * The engine that exchanges instances with the Analyzer: one that has a verdict. TLC costs more,
   * so it takes one command in four.
   */
  private static Choice delegate(int index, Map<String, Answer> answers) {
    Predicate<String> decided = who -> !requireNonNull(answers.get(who)).decision().isUnknown();
    return decided.test(TLC) && (index % 4 == 1 || !decided.test(SAT)) ? Choice.TLC : Choice.SAT;
  }

  /** How many tuples one step has to decide. */
  private static int tuples(Problem problem) {
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    return problem.declarations().stream()
        .map(declaration -> declaration.relation())
        .mapToInt(
            each ->
                (each.variable() ? 2 : 1)
                    * shapes.columns(each).stream()
                        .mapToInt(pools -> pools.stream().mapToInt(Pool::size).sum())
                        .reduce(1, (a, b) -> a * b))
        .sum();
  }
}
