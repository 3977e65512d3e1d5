package alloy2tla.grammar;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * The text of a model, with {@code \n} for every line end.
 *
 * @param name what diagnostics call it: the path as the user gave it
 * @param path the file, beside which its modules are looked for
 */
public record Source(String name, String text, Optional<Path> path) {
  /** The size of the largest file that is read. */
  public static final int MOST_BYTES = 8 << 20;

  public Source {
    text = text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Text that comes from no file. */
  public static Source of(String name, String text) {
    return new Source(name, text, Optional.empty());
  }

  /** Reads a file in UTF-8, UTF-16 or Latin-1, with or without a byte-order mark. */
  public static Source read(Path path) {
    return read(path, MOST_BYTES);
  }

  /** The same, with another limit on its size. */
  public static Source read(Path path, int mostBytes) {
    Span whole = new Span(path.toString(), 0, 0, 0, 0);
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(mostBytes + 1);
      if (bytes.length > mostBytes) {
        throw new InvalidModelException(
            Code.LIMIT, whole, "the file is over the limit of " + (mostBytes >> 20) + " MB");
      }
      String text = decode(bytes);
      return new Source(
          path.toString(), text.startsWith("\uFEFF") ? text.substring(1) : text, Optional.of(path));
    } catch (NoSuchFileException e) {
      throw new InvalidModelException(Code.UNREADABLE_FILE, whole, "there is no such file");
    } catch (AccessDeniedException e) {
      throw new InvalidModelException(
          Code.UNREADABLE_FILE, whole, "no permission to read the file");
    } catch (IOException e) {
      throw new InvalidModelException(
          Code.UNREADABLE_FILE, whole, "cannot read the file: " + e.getMessage());
    }
  }

  /** The name without its folders. */
  public String fileName() {
    return path.map(Path::getFileName).map(Path::toString).orElse(name);
  }

  /** What follows the last dot of the name, in lower case; empty if there is none. */
  public String extension() {
    int dot = fileName().lastIndexOf('.');
    return dot < 0 ? "" : fileName().substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      // With no mark, UTF-16 shows by the zero half of its first character.
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
          || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)
          || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Windows' superset of Latin-1, which also has the curly primes.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
