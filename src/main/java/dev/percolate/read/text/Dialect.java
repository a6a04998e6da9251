package dev.percolate.read.text;

import java.io.Serializable;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/**
 * How the lines of a table are cut into fields.
 *
 * @param markedNames whether a name can start with {@code #} or {@code %}, as a hashtag does
 */
public record Dialect(byte delimiter, boolean markedNames, Brackets brackets)
    implements Serializable {
  /** What psql, MySQL and pandas print below a table. */
  private static final Pattern FOOTER =
      Pattern.compile("[(\\[]\\d+ rows?\\b.*[)\\]]|\\d+ rows? (in set|selected).*");

  /** Whether the current line is drawn, as the rules and fences of psql and Markdown are. */
  static boolean isRule(LineReader lines) {
    int run = 0;
    int longest = 0;
    for (int at = lines.from; at < lines.to; at++) {
      byte c = lines.buffer[at];
      run = c == '-' || c == '=' || c == '_' || c == '`' ? run + 1 : 0;
      longest = Math.max(longest, c == '|' ? 3 : run);
      if (run == 0 && " \t+|:,;\"".indexOf(c) < 0) {
        return longest == 3 && lines.buffer[at - 1] == '`';
      }
    }
    return longest > 2;
  }

  public Dialect with(byte otherDelimiter, boolean otherMarkedNames) {
    return new Dialect(otherDelimiter, otherMarkedNames, brackets);
  }

  public static boolean isMark(int c) {
    return c == '#' || c == '%';
  }

  /** Whether the current line starts with a spreadsheet's error, whose mark makes no comment. */
  static boolean startsWithError(LineReader lines) {
    return lines.first() == '#'
        && Numbers.ERRORS.contains(new StringTokenizer(lines.text(), " \t,;|").nextToken());
  }

  /** Whether the current line starts with a mark that has a word attached. */
  public static boolean startsWithTag(LineReader lines) {
    int at = lines.indent();
    return isMark(lines.buffer[at])
        && !Fields.isBlank(lines.buffer[at + 1])
        && !isMark(lines.buffer[at + 1]);
  }

  /** Cuts the current line, and returns false if it is a comment, a rule, a footer or blank. */
  public boolean split(LineReader lines, Fields row) {
    // After a tab at the start of a line, a mark belongs to the second field.
    boolean marked =
        isMark(lines.first())
            && !(markedNames && lines.buffer[lines.from] == delimiter)
            && !startsWithError(lines);
    if ((marked && !(markedNames && startsWithTag(lines))) || isRule(lines)) {
      return false;
    } else if (brackets == Brackets.AROUND_ROWS) {
      Brackets.unwrap(lines);
    }
    if (delimiter == '|' && lines.first() == '|' && lines.text().stripTrailing().endsWith("|")) {
      lines.buffer[lines.indent()] = ' '; // The frame of a Markdown table.
    }
    row.split(lines, delimiter);
    if (delimiter == '\t' && row.count == 1 && !row.quoted[0]) {
      // Numeric files mix tabs and spaces.
      row.words(lines);
      if (row.whole(0) < 0 || row.whole(1) < 0) {
        row.cut(lines, delimiter, false);
      }
    }
    if (brackets != Brackets.NONE && delimiter != '\t' && row.text == lines.buffer) {
      Brackets.join(row);
    }
    boolean whole = row.count == 1 && row.to[0] - row.from[0] > 6;
    boolean sentence = whole || (brackets == Brackets.NONE && lines.first() == '(');
    boolean footer =
        sentence && FOOTER.matcher(whole ? row.string(0) : lines.text().strip()).matches();
    return !footer && row.filled() > (marked && delimiter != Fields.WHOLE_LINE ? 1 : 0);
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
