package alloy2tla.lsp;

import alloy2tla.api.Checker;
import alloy2tla.api.Model;
import alloy2tla.api.Progress;
import alloy2tla.api.Result;
import alloy2tla.api.Translation;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/**
 * The lenses on a model's commands, and what they do. A result is kept, and marked in the text,
 * until a file that it rests on changes.
 */
final class Runs implements AutoCloseable {
  static final String RUN = "alloy2tla.run";
  static final String STOP = "alloy2tla.stop";
  static final String REPORT = "alloy2tla.report";
  static final String TLA = "alloy2tla.tla";

  /** A command, as a lens names it. The label shows whether the text has changed under the lens. */
  private record Key(Path file, int index, String label) {}

  private record Done(Model model, Result result, List<Map.Entry<Path, Diagnostic>> marks) {}

  private record Running(Thread thread, Optional<Either<String, Integer>> progress) {}

  private final Client client;
  private final Problems problems;
  private final Settings settings;
  private final Supplier<Workspace> current;
  private final Checker checker;
  private final ExecutorService threads = Executors.newCachedThreadPool(Client::thread);
  private final Map<Key, Running> running = new ConcurrentHashMap<>();
  private final Map<Key, Done> done = new ConcurrentHashMap<>();

  Runs(
      Client client,
      Problems problems,
      Settings settings,
      Checker checker,
      Supplier<Workspace> current) {
    this.client = client;
    this.problems = problems;
    this.settings = settings;
    this.checker = checker;
    this.current = current;
  }

  List<CodeLens> lenses(Analysis analysis) {
    Text text = analysis.text();
    List<CodeLens> lenses = new ArrayList<>();
    for (Heading command : analysis.commands()) {
      if (command.span().file().equals(text.source().name())) {
        Range start = text.range(text.start(command.span()), text.start(command.span()));
        List<Object> arguments = List.of(text.uri(), command.index(), command.label());
        Command first =
            running.containsKey(new Key(analysis.file(), command.index(), command.label()))
                ? new Command("Stop", STOP, arguments)
                : new Command(
                    command.kind() == Heading.Kind.CHECK ? "Check" : "Run", RUN, arguments);
        Stream.of(
                first,
                new Command("Report", REPORT, arguments),
                new Command("TLA+", TLA, arguments))
            .forEach(each -> lenses.add(new CodeLens(start, each, null)));
      }
    }
    return lenses;
  }

  CompletableFuture<Object> execute(ExecuteCommandParams request) {
    Workspace workspace = current.get();
    return client.answer(
        threads,
        () -> {
          Key key = key(request.getArguments());
          Optional<Either<String, Integer>> token = Optional.ofNullable(request.getWorkDoneToken());
          switch (request.getCommand()) {
            case RUN -> check(workspace, key, token);
            case STOP ->
                Optional.ofNullable(running.get(key)).ifPresent(run -> run.thread().interrupt());
            case REPORT ->
                Optional.ofNullable(done.get(key))
                    .filter(last -> isCurrent(last.model(), workspace))
                    .or(() -> check(workspace, key, token))
                    .ifPresent(last -> report(workspace, last));
            case TLA -> translate(workspace, key);
            default -> throw new Refusal("there is no command " + request.getCommand());
          }
          return List.of();
        });
  }

  void cancel(Either<String, Integer> token) {
    running.values().stream()
        .filter(run -> run.progress().equals(Optional.of(token)))
        .forEach(run -> run.thread().interrupt());
  }

  /** Forgets the results whose text has changed. */
  synchronized void forgetStale() {
    if (done.values().removeIf(last -> !isCurrent(last.model(), current.get()))) {
      mark();
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  /** The result of a command, unless it is stopped. */
  private Optional<Done> check(
      Workspace workspace, Key key, Optional<Either<String, Integer>> given) {
    Model model = load(workspace, key);
    Running run = new Running(Thread.currentThread(), given.or(client::newProgress));
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle(model.commands().get(key.index()).toString());
    begin.setCancellable(true);
    boolean isFirst = running.putIfAbsent(key, run) == null;
    run.progress().ifPresent(token -> client.progress(token, begin));
    Result result;
    try {
      if (!isFirst) {
        throw new Refusal("`" + key.label() + "` is running already");
      }
      client.refreshLenses();
      result =
          checker.check(
              model,
              model.commands().get(key.index()),
              settings.search().withProgress(now -> tell(run, now)));
    } finally {
      running.remove(key, run);
      run.progress().ifPresent(token -> client.progress(token, new WorkDoneProgressEnd()));
      client.refreshLenses();
    }
    if (Thread.interrupted()) {
      return Optional.empty();
    }
    String summary = settings.summary().apply(result);
    client.tell(
        Marks.severity(result) == DiagnosticSeverity.Information
            ? MessageType.Info
            : MessageType.Warning,
        summary);
    Done last =
        new Done(
            model,
            result,
            Marks.of(
                workspace,
                model,
                result,
                String.join("\n", Lists.prepend(summary, result.notes()))));
    remember(key, last);
    return Optional.of(last);
  }

  private synchronized void remember(Key key, Done last) {
    if (isCurrent(last.model(), current.get())) {
      done.put(key, last);
      mark();
    }
  }

  private void mark() {
    problems.mark(
        done.values().stream()
            .flatMap(last -> last.marks().stream())
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList()))));
  }

  private void tell(Running run, Progress now) {
    WorkDoneProgressReport news = new WorkDoneProgressReport();
    news.setMessage((now.states() > 0 ? now.states() + " states, " : "") + "depth " + now.depth());
    run.progress()
        .filter(token -> running.containsValue(run))
        .ifPresent(token -> client.progress(token, news));
  }

  private void report(Workspace workspace, Done last) {
    String name = "report.html";
    client.show(
        workspace
            .scratch()
            .save(Map.of(name, settings.page().apply(last.model(), last.result())))
            .resolve(name),
        true);
  }

  private void translate(Workspace workspace, Key key) {
    Model model = load(workspace, key);
    Translation translation = model.translate(model.commands().get(key.index()), settings.search());
    client.show(
        workspace.scratch().save(translation.files()).resolve(translation.module() + ".tla"),
        false);
  }

  private static Model load(Workspace workspace, Key key) {
    Workspace.Root root = workspace.root(key.file());
    Model model = Model.load(root.model(), root.options(), workspace.buffers().texts());
    if (model.commands().stream()
        .noneMatch(each -> each.index() == key.index() && each.label().equals(key.label()))) {
      throw new Refusal("the commands have changed since this lens was shown");
    }
    return model;
  }

  private static boolean isCurrent(Model model, Workspace workspace) {
    try {
      return model.sources().entrySet().stream()
          .allMatch(
              each ->
                  workspace.buffers().read(Path.of(each.getKey())).text().equals(each.getValue()));
    } catch (InvalidModelException gone) {
      return false;
    }
  }

  private static Key key(@Nullable List<Object> arguments) {
    if (arguments != null
        && arguments.size() == 3
        && arguments.get(0) instanceof JsonPrimitive uri
        && arguments.get(1) instanceof JsonPrimitive index
        && index.isNumber()
        && arguments.get(2) instanceof JsonPrimitive label) {
      return new Key(Workspace.path(uri.getAsString()), index.getAsInt(), label.getAsString());
    }
    throw new Refusal("the arguments are a file's URI, and a command's index and label");
  }
}
