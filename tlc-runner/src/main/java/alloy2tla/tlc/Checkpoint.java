package alloy2tla.tlc;

import java.nio.file.Path;

/**
 * Where a search saves itself: each minute, and when it ends or is stopped.
 *
 * @param resume whether to go on from what is there
 */
public record Checkpoint(Path folder, boolean resume) {}
