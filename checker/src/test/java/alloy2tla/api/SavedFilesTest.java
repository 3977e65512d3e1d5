package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a model was saved, it translates as the clean file does. */
class SavedFilesTest {
  @ParameterizedTest
  @ValueSource(strings = {"testdata/example/library.als", "testdata/dash/sisters.dsh"})
  void everyWayOfSavingGivesTheSameModule(String sample, @TempDir Path folder) throws IOException {
    String name = Path.of(sample).getFileName().toString();
    String text = Files.readString(Path.of(sample)) + "// café\n";
    List<byte[]> variants =
        List.of(
            utf8("\uFEFF" + text),
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(StandardCharsets.ISO_8859_1),
            utf8(text.replace("\n", "\r\n")),
            utf8(text.replace('\n', '\r')),
            utf8(text.replace("  ", "\t")),
            utf8(text.replace(' ', '\u00A0')),
            utf8(text.replace('\'', '’')),
            text.replace('\'', '’').getBytes(Charset.forName("windows-1252")),
            utf8(text.strip()));
    Map<String, String> clean = translate(Path.of(sample));
    Path spaced = Files.createDirectory(folder.resolve("my models"));
    for (int i = 0; i < variants.size(); i++) {
      assertEquals(
          clean, translate(Files.write(spaced.resolve(name), variants.get(i))), "variant " + i);
    }
    String extension = name.substring(name.indexOf('.'));
    String shouted = extension.toUpperCase(Locale.ROOT);
    assertEquals(
        clean.toString(),
        translate(Files.writeString(folder.resolve(name.replace(extension, shouted)), text))
            .toString()
            .replace(shouted, extension));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static Map<String, String> translate(Path file) {
    Model model = Model.load(file);
    return model.translate(model.commands().get(0), Options.DEFAULT).files();
  }
}
