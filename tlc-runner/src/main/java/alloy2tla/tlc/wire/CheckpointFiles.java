package alloy2tla.tlc.wire;

/** The files of a checkpoint that tell which kind of search saved it. */
public final class CheckpointFiles {
  /** Where an interpreted search stood. Its waiting states are in TLC's own files. */
  public static final String MARK = "mark";

  /** Where a compiled search stood, and its waiting states. */
  public static final String PACKED_QUEUE = "packed";

  private CheckpointFiles() {}
}
