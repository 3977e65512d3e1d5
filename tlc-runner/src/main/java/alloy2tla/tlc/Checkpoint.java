package alloy2tla.tlc;

import java.nio.file.Path;

/**
 * Where a search saves itself: each minute, and when it ends or is stopped.
 *
 * @param resume whether to go on from what is there
 * @param subject the same for two modules only if they are translations of one question; or empty
 */
public record Checkpoint(Path folder, boolean resume, String subject) {
  public Checkpoint(Path folder, boolean resume) {
    this(folder, resume, "");
  }
}
