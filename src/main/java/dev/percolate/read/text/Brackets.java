package dev.percolate.read.text;

import java.util.Arrays;

/** What the brackets in a table are. A bracket and its partner always share their role. */
public enum Brackets {
  NONE,
  /** Part of names, such as the tuple {@code (0, 1)}, which no separator cuts. */
  IN_NAMES,
  /** Punctuation around each row, as in {@code (0, 7)} or {@code ('a', (0, 1)),}. */
  AROUND_ROWS;

  private static final int LONGEST_TUPLE = 1000;
  private static final String OPENERS = "([{";
  private static final String CLOSERS = ")]}";

  /** They are punctuation if they enclose nearly all lines. */
  public static Brackets of(Sample sample) {
    int balance = 0;
    for (LineReader lines = sample.lines(); lines.next(); ) {
      boolean row = lines.first() != '\n' && !Dialect.isMark(lines.first());
      balance += closerOfRow(lines) >= 0 ? 1 : row ? -1 : 0;
    }
    return balance > 0 ? AROUND_ROWS : sample.holds('(') || sample.holds('[') ? IN_NAMES : NONE;
  }

  /** Where the partner of a bracket is, or -1. */
  private static int closer(byte[] text, int opener, int end) {
    int kind = OPENERS.indexOf(text[opener]);
    int depth = 0;
    for (int at = opener; kind >= 0 && at < end; at++) {
      depth += text[at] == text[opener] ? 1 : text[at] == CLOSERS.charAt(kind) ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  private static int closerOfRow(LineReader lines) {
    int last = lines.to - 1;
    while (last > lines.from && (Fields.isBlank(lines.buffer[last]) || lines.buffer[last] == ',')) {
      last--;
    }
    return last > lines.from && closer(lines.buffer, lines.indent(), lines.to) == last ? last : -1;
  }

  /**
   * Blanks out the brackets around the current line, and turns Python's quotes into those of CSV.
   */
  public static void unwrap(LineReader lines) {
    byte[] text = lines.buffer;
    int last = closerOfRow(lines);
    if (last < 0) {
      return;
    }
    text[lines.indent()] = ' ';
    Arrays.fill(text, last, lines.to, (byte) ' ');
    byte quote = 0;
    for (int at = lines.from; at < last; at++) {
      if (text[at] == quote || (quote == 0 && (text[at] == '\'' || text[at] == '"'))) {
        quote = quote == 0 ? text[at] : 0;
        text[at] = '"';
      } else if (quote == 0) {
        at = Math.max(at, closer(text, at, last));
      }
    }
  }

  /** Makes one field of those that a pair of brackets spans. */
  public static void join(Fields row) {
    int end = row.count == 0 ? 0 : row.to[row.count - 1];
    int kept = 0;
    for (int i = 0; i < row.count; i++, kept++) {
      row.from[kept] = row.from[i];
      row.quoted[kept] = row.quoted[i];
      for (int at = row.from[i]; at < row.to[i] && !row.quoted[kept]; at++) {
        int partner = closer(row.text, at, Math.min(end, at + LONGEST_TUPLE));
        at = row.text[at] == '{' ? at : Math.max(at, partner);
        while (at >= row.to[i]) {
          i++;
        }
      }
      row.to[kept] = row.to[i];
    }
    row.count = kept;
  }
}
