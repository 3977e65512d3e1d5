package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Paragraph;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Finds and parses the file that an {@code open} names. Each file is parsed once. */
final class ModuleFinder {
  /** Our own modules, and then those in Alloy's jar. */
  private static final List<String> RESOURCE_FOLDERS = List.of("/alloy2tla/lib/", "/models/");

  private static final List<String> EXTENSIONS = List.of(".als", ".ALS", ".md");

  /** The standard modules never change, and an editor loads them at every keystroke. */
  private static final Map<String, AlloyFile> STANDARD = new ConcurrentHashMap<>();

  private final List<Path> folders = new ArrayList<>();
  private final Diagnostics diagnostics;
  private final Map<String, AlloyFile> parsed = new HashMap<>();

  ModuleFinder(AlloyFile main, List<Path> libraries, Diagnostics diagnostics) {
    main.source().path().ifPresent(file -> folders.add(file.resolveSibling("")));
    folders.addAll(libraries);
    this.diagnostics = diagnostics;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  AlloyFile find(Paragraph.Open open, Module opener) {
    for (Path file : opener.isLibrary() ? List.<Path>of() : candidates(open, opener.file())) {
      if (diagnostics.buffers().exists(file)) {
        return parsed.computeIfAbsent(
            file.toAbsolutePath().normalize().toString(),
            key -> Syntax.alloy(diagnostics.buffers().read(file), diagnostics));
      }
    }
    String name = open.path() + ".als";
    AlloyFile standard =
        STANDARD.computeIfAbsent(
            name, key -> Syntax.alloy(Source.of(name, resource(name, open)), new Diagnostics()));
    diagnostics.register(standard.source());
    return standard;
  }

  private List<Path> candidates(Paragraph.Open open, AlloyFile opener) {
    List<Path> files = new ArrayList<>();
    try {
      for (String extension : EXTENSIONS) {
        String name = open.path() + extension;
        opener
            .source()
            .path()
            .ifPresent(file -> files.add(file.resolveSibling(relative(opener, name)).normalize()));
        folders.forEach(folder -> files.add(folder.resolve(name)));
      }
    } catch (InvalidPathException e) {
      throw new Fault(
          Code.MODULE, open.span(), "`" + open.path() + "` cannot be a file name on this system");
    }
    return files;
  }

  /** The way from a file to a module. {@code module a/b} says that the root is one folder up. */
  private static String relative(AlloyFile from, String target) {
    String own =
        from.all(Paragraph.Header.class).stream()
            .map(header -> header.name().text())
            .findFirst()
            .orElse("");
    int shared = 0;
    for (int i = 0;
        i < Math.min(own.length(), target.length()) && own.charAt(i) == target.charAt(i);
        i++) {
      shared = own.charAt(i) == '/' ? i + 1 : shared;
    }
    return "../".repeat((int) own.substring(shared).chars().filter(c -> c == '/').count())
        + target.substring(shared);
  }

  private static String resource(String name, Paragraph.Open open) {
    for (String folder : RESOURCE_FOLDERS) {
      try (InputStream in = ModuleFinder.class.getResourceAsStream(folder + name)) {
        if (in != null) {
          return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    throw new Fault(
        Code.MODULE,
        open.span(),
        "cannot find `"
            + name
            + "` beside the model, in a --lib folder or among the standard modules");
  }
}
