package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.Oddity;
import dev.percolate.read.io.ReadNotes;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row's fields, as ranges of bytes. Plain and plainly quoted fields are cut in place; a row
 * with escapes or line breaks in its quotes goes to {@link QuotedRow}.
 */
public final class Fields {
  /** The delimiter that stands for any run of spaces and tabs. */
  public static final byte BLANKS = ' ';

  /** A delimiter that no line holds. */
  public static final byte WHOLE_LINE = '\177';

  public byte[] text = new byte[0];
  public int[] from = new int[8];
  public int[] to = new int[8];
  public boolean[] quoted = new boolean[8];
  public int count;

  /** The line on which the row starts. */
  public long line;

  /** Spaces, tabs and the other control characters, among them the end-of-file mark of DOS. */
  public static boolean isBlank(byte b) {
    return b > 0 && b <= ' ';
  }

  /** Cuts the current line, and takes further lines while a quote is open. */
  public void split(LineReader lines, byte delimiter) {
    if (!cut(lines, delimiter, true)) {
      QuotedRow.parse(lines, delimiter, this);
    }
  }

  /** Cuts the current line at blanks, with no meaning for quotes. */
  public void words(LineReader lines) {
    cut(lines, BLANKS, false);
  }

  /** Moves to the next line that is neither blank nor a comment, and cuts it at blanks. */
  public boolean nextWords(LineReader lines) {
    while (lines.next()) {
      byte first = lines.first();
      if (first != '\n' && (!Dialect.isMark(first) || Dialect.startsWithError(lines))) {
        words(lines);
        return true;
      }
    }
    return false;
  }

  /** Returns false at a quoted field that is not plain. */
  public boolean cut(LineReader lines, byte delimiter, boolean quotes) {
    text = lines.buffer;
    line = lines.number;
    count = 0;
    int end = lines.to;
    int at = lines.from;
    boolean blanks = delimiter == BLANKS;
    while (true) {
      at = skipBlanks(at, end, delimiter);
      if (blanks && (at == end || (text[at] == '#' && count > 0 && isBlank(text[at + 1])))) {
        return true;
      }
      int start = at;
      if (quotes && text[at] == '"') {
        int close = lines.find((byte) '"', at + 1);
        at = skipBlanks(close + 1, end, delimiter);
        boolean separated = at == end || (blanks ? at > close + 1 : text[at] == delimiter);
        if (close == end || !separated || text[close - 1] == '\\') {
          return false;
        }
        add(start + 1, close, true);
      } else {
        at = plainEnd(lines, at, delimiter);
        addTrimmed(start, at);
      }
      if (at == end) {
        return true;
      }
      at += blanks ? 0 : 1;
    }
  }

  private int plainEnd(LineReader lines, int start, byte delimiter) {
    if (count >= 2 && opensDictionary(start) && text[trimEnd(start, lines.to) - 1] == '}') {
      return lines.to; // The attributes that NetworkX writes are one field.
    } else if (delimiter != BLANKS) {
      return lines.find(delimiter, start);
    }
    int at = start;
    while (!isBlank(text[at])) {
      at++;
    }
    return at;
  }

  private int skipBlanks(int start, int end, byte delimiter) {
    int at = start;
    while (at < end && isBlank(text[at]) && (delimiter == BLANKS || text[at] != delimiter)) {
      at++;
    }
    return at;
  }

  /** The length of a blank, a no-break space or a zero-width space at a position, or 0. */
  private int spaceAt(int at, int end) {
    if (text[at] >= 0) {
      return isBlank(text[at]) ? 1 : 0;
    } else if (at + 1 < end && text[at] == (byte) 0xc2 && text[at + 1] == (byte) 0xa0) {
      return 2;
    }
    boolean punctuation = at + 2 < end && text[at] == (byte) 0xe2 && text[at + 1] == (byte) 0x80;
    return punctuation && (text[at + 2] <= (byte) 0x8b || text[at + 2] == (byte) 0xaf) ? 3 : 0;
  }

  private int trimEnd(int start, int end) {
    int at = end;
    while (at > start && text[at - 1] <= ' ') {
      int length = 1;
      while (length <= 3 && (at - length < start || spaceAt(at - length, at) != length)) {
        length++;
      }
      if (length > 3) {
        break;
      }
      at -= length;
    }
    return at;
  }

  void addTrimmed(int start, int end) {
    int at = start;
    while (at < end && spaceAt(at, end) > 0) {
      at += spaceAt(at, end);
    }
    add(at, trimEnd(at, end), false);
  }

  public void add(int start, int end, boolean inQuotes) {
    if (count == from.length) {
      grow();
    }
    from[count] = start;
    to[count] = end;
    quoted[count++] = inQuotes;
  }

  private void grow() {
    if (count == Limits.FIELDS) {
      throw new Fault(
          line,
          "the line has more fields than the limit of " + Limits.FIELDS,
          "Save the network as an edge list");
    }
    int room = Math.min(2 * count, Limits.FIELDS);
    from = Arrays.copyOf(from, room);
    to = Arrays.copyOf(to, room);
    quoted = Arrays.copyOf(quoted, room);
  }

  /** The number of fields up to the last one that holds something. */
  public int filled() {
    int filled = count;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  public boolean isEmpty(int i) {
    return i >= count || from[i] == to[i];
  }

  private boolean opensDictionary(int at) {
    return text[at] == '{' && (text[at + 1] == '\'' || text[at + 1] == '"' || text[at + 1] == '}');
  }

  /** Whether a field holds an edge's attributes, as NetworkX writes them. */
  public boolean isDictionary(int i) {
    return startsDictionary(i) && text[to[i] - 1] == '}';
  }

  public boolean startsDictionary(int i) {
    return i < count && to[i] - from[i] > 1 && opensDictionary(from[i]);
  }

  public boolean isZero(int i) {
    return i < count && Numbers.isZero(text, from[i], to[i]);
  }

  /** Whether a field is just this letter. */
  public boolean is(int i, char letter) {
    return i < count && to[i] == from[i] + 1 && text[from[i]] == letter;
  }

  /** A field's text, which is empty for a field that the row lacks. */
  public String string(int i) {
    return i >= count ? "" : new String(text, from[i], to[i] - from[i], UTF_8);
  }

  public List<String> strings() {
    String[] strings = new String[count];
    Arrays.setAll(strings, this::string);
    return List.of(strings);
  }

  /** Whether the row repeats a header, as that of a file which was joined to another does. */
  public boolean repeats(List<String> header) {
    return filled() == header.size()
        && string(0).equals(header.get(0))
        && strings().subList(0, header.size()).equals(header);
  }

  /** A field of digits as a number, or -1. */
  public long whole(int i) {
    return i >= count ? -1 : Numbers.whole(text, from[i], to[i]);
  }

  /** A field that must be the number of one of the declared nodes. */
  public int node(int i, int nodes) {
    long node = whole(i);
    if (node < 1 || node > nodes) {
      String cause = isEmpty(i) ? "a node is missing" : Fault.quote(string(i)) + " is not a node";
      throw new Fault(
          line,
          cause + ": the declared nodes are 1 to " + nodes,
          "Correct the line or the declared count");
    }
    return (int) node;
  }

  /** Checks a field as a node's name. One that is not UTF-8 must be left out. */
  public boolean isName(int i, ReadNotes notes) {
    if (!isEmpty(i) && text[from[i]] == '#' && !quoted[i] && Numbers.ERRORS.contains(string(i))) {
      throw new Fault(
          line,
          Fault.quote(string(i)) + " is a spreadsheet's error, not a node",
          "Correct the cell or delete the line; if it is a name, quote it");
    }
    return isEmpty(i) ? notes.isName(text, 0, 0, line) : notes.isName(text, from[i], to[i], line);
  }

  /** A checked name as a string. If it is malformed, what it is sent to will be discarded. */
  public String name(int i, ReadNotes notes) {
    isName(i, notes);
    return string(i);
  }

  /** A node's label, checked as text, or null if the row has none. */
  public @Nullable String label(int i, ReadNotes notes) {
    return i < 0 || isEmpty(i) || !notes.isName(text, from[i], to[i], line) ? null : string(i);
  }

  /** Counts something odd in a field, or in the whole row if {@code field} is -1. */
  public void note(Oddity oddity, int field, ReadNotes notes) {
    notes.note(oddity, line, () -> field < 0 ? String.join(" ", strings()) : string(field));
  }
}
