package alloy2tla.api;

/**
 * A stretch of a source file. Lines and columns count from 1, and the end is exclusive. Line 0
 * stands for the file as a whole.
 */
public record Range(String file, int line, int column, int endLine, int endColumn) {
  /** The range of something that no source text stands for. */
  public static final Range NONE = wholeFile("");

  public static Range wholeFile(String file) {
    return new Range(file, 0, 0, 0, 0);
  }

  public boolean hasLine() {
    return line > 0;
  }

  @Override
  public String toString() {
    return hasLine() ? file + ":" + line + ":" + column : file;
  }
}
