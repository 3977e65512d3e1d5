package alloy2tla.tlc;

import alloy2tla.tlc.Outcome.Ending;
import java.util.List;
import java.util.Optional;

/** Something that the system would not give, which is no fault of the module or of the runner. */
public record Shortage(Ending ending, String message) {
  public static final Shortage HEAP = new Shortage(Ending.MEMORY, "memory ran out");
  public static final Shortage SPACE = new Shortage(Ending.DISK, "the disk is full");

  public static final Shortage GONE = new Shortage(Ending.DISK, "a file or folder is missing");

  private static final Shortage THREADS =
      new Shortage(
          Ending.MEMORY,
          "the system refused TLC a thread, for lack of address space (ulimit -v) or of processes"
              + " (ulimit -u)");
  private static final Shortage ADDRESSES =
      new Shortage(
          Ending.MEMORY,
          "the system refused TLC the memory or address space (ulimit -v) for its JVM; a smaller"
              + " heap may fit");

  private record Sign(Shortage cause, List<String> phrases) {
    Sign(Shortage cause, String... phrases) {
      this(cause, List.of(phrases));
    }
  }

  /** TLC and the JVM pass on most failures as text only. The first sign that fits counts. */
  private static final List<Sign> SIGNS =
      List.of(
          new Sign(THREADS, "native thread", "Cannot create worker GC thread"),
          new Sign(
              ADDRESSES,
              "Could not reserve",
              "Could not allocate",
              "Failed to reserve",
              "Unable to allocate",
              "insufficient memory",
              "Cannot allocate memory",
              "maximum heap size"),
          new Sign(
              new Shortage(Ending.CAPACITY, "the table of states is full, at 2^30 states"),
              "table of states is full"),
          new Sign(HEAP, "OutOfMemoryError", "out of memory", "Java heap space"),
          new Sign(SPACE, "No space left", "not enough space"),
          disk("the disk quota is used up", "quota exceeded"),
          disk("a file has reached the limit on its size (ulimit -f)", "File too large"),
          disk("too many files are open (ulimit -n)", "Too many open files"),
          disk("the file system is read-only", "Read-only file system"),
          disk("the disk has failed", "Input/output error"),
          disk("permission is denied", "AccessDeniedException", "(Permission denied)"),
          disk(
              "a file is in the place of a folder",
              "Not a directory",
              "FileAlreadyExistsException"),
          new Sign(GONE, "NoSuchFileException", "(No such file or directory)"));

  private static Sign disk(String message, String... phrases) {
    return new Sign(new Shortage(Ending.DISK, message), phrases);
  }

  /** The shortage that the text of a failure blames. */
  public static Optional<Shortage> in(String failure) {
    return SIGNS.stream()
        .filter(sign -> sign.phrases().stream().anyMatch(failure::contains))
        .map(Sign::cause)
        .findFirst();
  }
}
