package alloy2tla.templates;

import java.util.List;

/**
 * Text with places where it may break. A group stays on one line if it fits, and otherwise breaks
 * at each of its own places. Each document knows its width on one line.
 */
sealed interface Doc {
  int LINE_WIDTH = 100;

  /** However deep the indentation, this much may stay on a line. */
  int LEAST_ROOM = 40;

  /** A space, or a new line. */
  static Doc line() {
    return new Break(0);
  }

  int width();

  /** Writes this document, inside a group that is broken or not, whose lines start at a column. */
  void write(Page page, int indent, boolean broken);

  static Doc text(String text) {
    return new Text(text, text);
  }

  /** One text if the enclosing group is broken, and another if not. */
  static Doc ifBroken(String broken, String flat) {
    return new Text(broken, flat);
  }

  /** Documents whose new lines start at the column where the first does. */
  static Group group(Doc... parts) {
    return group(List.of(parts));
  }

  static Group group(List<Doc> parts) {
    long width = 0;
    for (Doc part : parts) {
      width += part.width();
    }
    return new Group(parts, (int) Math.min(width, Integer.MAX_VALUE));
  }

  /** A space, or a new line that is indented. */
  static Doc indentedLine() {
    return new Break(2);
  }

  /** The text of this document, from the first column. */
  default String render() {
    Page page = new Page();
    write(page, 0, true);
    return page.text.toString();
  }

  /** The text so far. */
  final class Page {
    private final StringBuilder text = new StringBuilder();
    private int lineStart;

    int column() {
      return text.length() - lineStart;
    }

    void newLine(int indent) {
      text.append('\n');
      lineStart = text.length();
      text.append(" ".repeat(indent));
    }
  }

  /** Text with no break in it. */
  record Text(String whenBroken, String flat) implements Doc {
    @Override
    public int width() {
      return flat.length();
    }

    @Override
    public void write(Page page, int indent, boolean broken) {
      page.text.append(broken ? whenBroken : flat);
    }
  }

  /** See {@link #line}. */
  record Break(int extra) implements Doc {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public void write(Page page, int indent, boolean broken) {
      if (broken) {
        page.newLine(indent + extra);
      } else {
        page.text.append(' ');
      }
    }
  }

  /** A space, or a new line if so many more columns do not fit on this one. */
  record Fill(int next) implements Doc {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public void write(Page page, int indent, boolean broken) {
      line()
          .write(
              page,
              indent,
              broken && page.column() + 1L + next > Math.max(LINE_WIDTH, indent + LEAST_ROOM));
    }
  }

  /** See {@link #group}. */
  record Group(List<Doc> parts, int width) implements Doc {
    /** This group, broken even if it fits. */
    Group tall() {
      return new Group(parts, Integer.MAX_VALUE);
    }

    @Override
    public void write(Page page, int indent, boolean broken) {
      int column = page.column();
      boolean breaks = broken && width > Math.max(LINE_WIDTH - column, LEAST_ROOM);
      for (Doc part : parts) {
        part.write(page, column, breaks);
      }
    }
  }
}
