package dev.percolate.read.text;

import java.io.Serializable;

/**
 * How the lines of a table are cut into fields.
 *
 * @param markedNames whether a name can start with {@code #} or {@code %}, as a hashtag does
 */
public record Dialect(byte delimiter, boolean markedNames) implements Serializable {
  public static boolean isMark(int c) {
    return c == '#' || c == '%';
  }

  /** Whether the current line starts with a mark that has a word attached. */
  public static boolean startsWithTag(LineReader lines) {
    int at = lines.indent();
    return isMark(lines.buffer[at])
        && !Fields.isBlank(lines.buffer[at + 1])
        && !isMark(lines.buffer[at + 1]);
  }

  /** Cuts the current line, and returns false if it is a comment or blank. */
  public boolean split(LineReader lines, Fields row) {
    // After a tab at the start of a line, a mark belongs to the second field.
    boolean marked =
        isMark(lines.first()) && !(markedNames && lines.buffer[lines.from] == delimiter);
    if (marked && !(markedNames && startsWithTag(lines))) {
      return false;
    }
    row.split(lines, delimiter);
    if (delimiter == '\t' && row.count == 1 && !row.quoted[0]) {
      // Numeric files mix tabs and spaces.
      row.words(lines);
      if (row.whole(0) < 0 || row.whole(1) < 0) {
        row.cut(lines, delimiter, false);
      }
    }
    return row.filled() > (marked ? 1 : 0);
  }

  public String describe() {
    return switch (delimiter) {
      case Fields.BLANKS -> "spaces";
      case '\t' -> "tabs";
      case ',' -> "commas";
      case ';' -> "semicolons";
      default -> "'" + (char) delimiter + "'";
    };
  }
}
