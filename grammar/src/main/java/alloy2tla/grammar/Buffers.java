package alloy2tla.grammar;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The texts that an editor holds, which are read in place of their files. */
public record Buffers(Map<Path, String> texts) {
  public static final Buffers NONE = new Buffers(Map.of());

  public Buffers {
    texts =
        texts.entrySet().stream()
            .collect(Collectors.toUnmodifiableMap(each -> key(each.getKey()), Map.Entry::getValue));
  }

  /** Whether there is a buffer or a file at a path. */
  public boolean exists(Path path) {
    return texts.containsKey(key(path)) || Files.isRegularFile(path);
  }

  /** The buffer at a path, or else the file. */
  public Source read(Path path) {
    String text = texts.get(key(path));
    return text == null ? Source.read(path) : new Source(path.toString(), text, Optional.of(path));
  }

  private static Path key(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
