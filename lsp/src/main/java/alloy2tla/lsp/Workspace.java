package alloy2tla.lsp;

import alloy2tla.api.LoadOptions;
import alloy2tla.grammar.Buffers;
import alloy2tla.grammar.Code;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** The files as the editor has them at one moment. */
record Workspace(Buffers buffers, List<Path> folders, LoadOptions options, Scratch scratch) {
  private static final Set<String> MODELS = Set.of("als", "dsh", "dals");
  private static final Set<String> BUILD_FOLDERS = Set.of("node_modules", "target");
  private static final Pattern NAMED_MODEL =
      Pattern.compile("(?m)^(?://|--)\\h*model:\\h*(\\S.*?)\\h*$");

  /** A model, and how to read it. */
  record Root(Path model, LoadOptions options) {}

  static boolean isFile(String uri) {
    return uri.startsWith("file:");
  }

  static Path path(String uri) {
    if (!isFile(uri)) {
      throw new Refusal("save this text as a file first");
    }
    return Path.of(URI.create(uri)).normalize();
  }

  Workspace with(Path file, Optional<String> text) {
    Map<Path, String> texts = new HashMap<>(buffers.texts());
    texts.compute(file, (key, old) -> text.orElse(null));
    return new Workspace(new Buffers(texts), folders, options, scratch);
  }

  Workspace withFolders(List<Path> roots) {
    return new Workspace(buffers, roots, options, scratch);
  }

  /** The files as they would be after some edits, which do not overlap. */
  Workspace edited(List<Edit> edits) {
    Map<Path, StringBuilder> texts = new HashMap<>();
    for (Edit edit :
        edits.stream().sorted(Comparator.comparingInt(Edit::start).reversed()).toList()) {
      texts
          .computeIfAbsent(edit.text().path(), file -> new StringBuilder(edit.text().content()))
          .replace(edit.start(), edit.end(), edit.replacement());
    }
    Workspace result = this;
    for (Map.Entry<Path, StringBuilder> each : texts.entrySet()) {
      result = result.with(each.getKey(), Optional.of(each.getValue().toString()));
    }
    return result;
  }

  /** Some edits as the protocol has them, with the line ends of their buffers. */
  WorkspaceEdit protocol(List<Edit> edits) {
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    for (Edit edit : edits) {
      Text text = edit.text();
      String lineEnd =
          buffers.texts().getOrDefault(text.path(), "").contains("\r\n") ? "\r\n" : "\n";
      changes
          .computeIfAbsent(text.uri(), uri -> new ArrayList<>())
          .add(
              new TextEdit(
                  text.range(edit.start(), edit.end()), edit.replacement().replace("\n", lineEnd)));
    }
    return new WorkspaceEdit(changes);
  }

  Text text(Path file) {
    return text(buffers.read(file));
  }

  Text text(Source source) {
    return new Text(
        source,
        source
            .path()
            .map(path -> path.toAbsolutePath().normalize())
            .orElseGet(() -> scratch.module(source)));
  }

  /** What to load for a file: itself, or for a property file its model with it. */
  Root root(Path file) {
    boolean isProperties = extension(file).equals("ver");
    Path model = isProperties ? modelOf(file) : file;
    boolean isDash = extension(model).equals("dsh");
    return new Root(
        model,
        new LoadOptions(
            isProperties ? List.of(file) : List.of(),
            options.scope(),
            options.libraries(),
            options.noOverflow(),
            isDash ? options.assumptions() : List.of(),
            isDash ? options.fairness() : List.of(),
            isDash && options.bigSteps(),
            options.semantics(),
            options.recursion()));
  }

  /** The models and property files, open or in the workspace or beside a file, that hold a word. */
  List<Path> filesWith(String word, Path near) {
    Set<Path> files = new TreeSet<>(buffers.texts().keySet());
    files.addAll(siblings(near));
    folders.forEach(folder -> files.addAll(filesUnder(folder, Integer.MAX_VALUE)));
    return files.stream().filter(file -> !scratch.holds(file) && holds(file, word)).toList();
  }

  private boolean holds(Path file, String word) {
    try {
      return buffers.read(file).text().contains(word);
    } catch (InvalidModelException unreadable) {
      return false;
    }
  }

  /**
   * The model that a comment names; else the one beside the file whose name is the longest start of
   * the file's; else the only Dash+ model beside it.
   */
  private Path modelOf(Path properties) {
    Matcher named = NAMED_MODEL.matcher(buffers.read(properties).text());
    Span top = new Span(properties.toString(), 1, 1, 1, 1);
    if (named.find()) {
      try {
        return properties.resolveSibling(named.group(1)).normalize();
      } catch (InvalidPathException bad) {
        throw new InvalidModelException(
            Code.UNREADABLE_FILE, top, "`" + named.group(1) + "` cannot be a file name");
      }
    }
    List<Path> models =
        siblings(properties).stream().filter(file -> MODELS.contains(extension(file))).toList();
    List<Path> charts = models.stream().filter(file -> extension(file).equals("dsh")).toList();
    return Stream.of(charts, models)
        .flatMap(
            kind ->
                kind.stream()
                    .filter(file -> stem(properties).startsWith(stem(file)))
                    .max(Comparator.comparingInt(file -> stem(file).length()))
                    .stream())
        .findFirst()
        .or(() -> charts.stream().filter(only -> charts.size() == 1).findFirst())
        .orElseThrow(
            () ->
                new InvalidModelException(
                    Code.UNREADABLE_FILE,
                    top,
                    "cannot tell which model these properties are for: add a line `// model: NAME.dsh`"));
  }

  private List<Path> siblings(Path file) {
    Path folder = file.resolveSibling("");
    return Stream.concat(
            filesUnder(folder, 1).stream(),
            buffers.texts().keySet().stream().filter(each -> folder.equals(each.getParent())))
        .distinct()
        .sorted()
        .toList();
  }

  private static List<Path> filesUnder(Path root, int depth) {
    List<Path> files = new ArrayList<>();
    try {
      Files.walkFileTree(
          root,
          Set.of(),
          depth,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
              String name = String.valueOf(folder.getFileName());
              boolean skipped = name.startsWith(".") || BUILD_FOLDERS.contains(name);
              return skipped && !folder.equals(root)
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes unused) {
              if (MODELS.contains(extension(file)) || extension(file).equals("ver")) {
                files.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return files;
  }

  private static String extension(Path file) {
    return Source.of(String.valueOf(file.getFileName()), "").extension();
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }
}
