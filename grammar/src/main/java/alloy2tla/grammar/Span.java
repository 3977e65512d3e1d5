package alloy2tla.grammar;

/** A stretch of a source file. Lines and columns count from 1, and the end is exclusive. */
public record Span(String file, int line, int column, int endLine, int endColumn) {
  /** The position of something that no source text stands for. */
  public static final Span NONE = new Span("", 0, 0, 0, 0);

  public boolean isKnown() {
    return line > 0;
  }

  /** This span if it is known, and otherwise the other. */
  public Span or(Span other) {
    return isKnown() ? this : other;
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
