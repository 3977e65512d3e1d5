package alloy2tla.cli;

import alloy2tla.api.InvalidInputException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Finds the models that the arguments of a verb name. */
final class ModelFiles {
  private static final List<String> MODELS = List.of(".als", ".dsh", ".dals");

  private ModelFiles() {}

  /** Whether the arguments name one file, whose report then stands alone. */
  static boolean isSingle(List<Path> arguments) {
    return arguments.size() == 1 && !Files.isDirectory(arguments.get(0));
  }

  /** Each file, and in place of each folder the models below it, in order of name. */
  static List<Path> of(List<Path> arguments) {
    Set<Path> models = new LinkedHashSet<>();
    for (Path argument : arguments) {
      List<Path> found = Files.isDirectory(argument) ? below(argument) : List.of(argument);
      if (found.isEmpty()) {
        throw new InvalidInputException(
            argument.toString(), "the folder holds no .als, .dsh or .dals file");
      }
      models.addAll(found);
    }
    return List.copyOf(models);
  }

  /**
   * The models below a folder. Hidden files and folders, and what cannot be listed, are skipped.
   */
  static List<Path> below(Path folder) {
    Set<Path> found = new TreeSet<>();
    try {
      Files.walkFileTree(
          folder,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path each, BasicFileAttributes unused) {
              return each.equals(folder) || !isHidden(each)
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes unused) {
              String name = file.toString().toLowerCase(Locale.ROOT);
              if (!isHidden(file) && MODELS.stream().anyMatch(name::endsWith)) {
                found.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unused) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException cause) {
      throw new InvalidInputException(
          folder.toString(), "cannot read the folder: " + cause.getMessage());
    }
    return List.copyOf(found);
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }
}
