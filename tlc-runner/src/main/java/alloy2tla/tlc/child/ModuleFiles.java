package alloy2tla.tlc.child;

import alloy2tla.tlc.Spec;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import util.FilenameToStream;

/** Finds modules for SANY in a job's folder, or else among the standard ones, and nowhere else. */
final class ModuleFiles implements FilenameToStream {
  private static final String STANDARD = "/tla2sany/StandardModules/";

  private final Path folder;

  ModuleFiles(Path folder) {
    this.folder = folder;
  }

  void write(Spec spec) throws IOException {
    for (Map.Entry<String, String> module : spec.modules().entrySet()) {
      Files.writeString(folder.resolve(module.getKey() + ".tla"), module.getValue());
    }
    Files.writeString(folder.resolve(spec.name() + ".cfg"), spec.config());
  }

  @Override
  public @Nullable File resolve(String name, boolean isModule) {
    // TLC would make a class loader for each module, to look for overrides beside it.
    if (name.endsWith(".class")) {
      return null;
    }
    String fileName = isModule && !name.endsWith(".tla") ? name + ".tla" : name;
    Path file = folder.resolve(fileName);
    if (isModule && !Files.exists(file)) {
      try (InputStream standard = FilenameToStream.class.getResourceAsStream(STANDARD + fileName)) {
        if (standard != null) {
          Files.copy(standard, file);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return file.toFile();
  }

  @Override
  public String getFullPath() {
    return folder.toString();
  }

  /** Only SANY's own tools ask, to leave such modules out of their listings. */
  @Override
  public boolean isStandardModule(String name) {
    return false;
  }
}
