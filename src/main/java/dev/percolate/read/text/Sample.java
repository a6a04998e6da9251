package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.InputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The first lines of a text file, from which its format is detected. */
public final class Sample {
  private static final int ROWS = 100;

  /** Rows enough to show which columns share their values. */
  private static final int MANY_ROWS = 5000;

  private static final int MOST_CELLS = 100_000;
  private static final int FEWEST_ROWS = 4;
  private static final int BYTES = 256 << 10;

  /** Of a longer line only the start is kept, since the sample is copied and cut in many ways. */
  private static final int LONGEST_LINE = 8 << 20;

  private static final int MOST_LINES = 1_000_000;
  private static final int COMMENTS = 1000;

  /** A row that is no comment and not blank, without its empty last cells. */
  public record Row(long line, long lastLine, List<String> cells, boolean firstQuoted) {
    public int width() {
      return cells.size();
    }

    public String cell(int i) {
      return i < cells.size() ? cells.get(i) : "";
    }

    /** The row for a message. */
    String show() {
      return "Line " + line + ", " + Fault.quote(String.join(" ", cells));
    }

    public boolean isNumber(int i) {
      return Numbers.isNumber(cell(i));
    }
  }

  public final InputFile source;

  /** The comments above the first row, or a banner below a title; marks included. */
  public final List<String> comments = new ArrayList<>();

  /** Whether the sample is all of the input. */
  public boolean whole = true;

  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private final List<Long> lineEnds = new ArrayList<>();
  private final Map<String, List<Row>> rowsByDialect = new HashMap<>();
  private final List<Content> parts = new ArrayList<>();
  private final int mostRows;
  private int rows;

  public Sample(Content content) {
    this(content, ROWS);
  }

  private Sample(Content content, int mostRows) {
    this.mostRows = mostRows;
    source = content.source();
    extend(content);
  }

  /** The same input, read further. */
  public Sample longer() {
    if (whole) {
      return this;
    }
    Sample longer = new Sample(parts.get(0), MANY_ROWS);
    parts.subList(1, parts.size()).forEach(longer::extend);
    return longer;
  }

  private LineReader at(long line) {
    LineReader lines = lines();
    while (lines.number < line && lines.next()) { // On to that line.
    }
    return lines;
  }

  /** Whether a line is empty, as a spreadsheet may save an empty row. */
  public boolean isBlank(long line) {
    return line > 0 && line <= lineEnds.size() && at(line).text().matches("[\\s,;]*");
  }

  /** Whether a row's line has a separator, which its empty last cells do not show. */
  public boolean isCut(Row row, byte delimiter) {
    return delimiter == Fields.BLANKS || at(row.line()).text().indexOf(delimiter) >= 0;
  }

  /** Whether an empty line or a rule stands above a row. */
  public boolean setsApart(Row row) {
    return isBlank(row.line() - 1) || Dialect.isRule(at(row.line() - 1));
  }

  /** Whether a rule stands below a row. */
  public boolean isRuled(Row row) {
    return Dialect.isRule(at(row.lastLine() + 1));
  }

  /** Whether a part is so short that the next ones must help. */
  public boolean isThin() {
    return rows < ROWS / 5;
  }

  /**
   * Adds the first lines of a part, but for the first row of a further one, which may be a header.
   */
  public void extend(Content content) {
    boolean skip = !parts.isEmpty();
    rowsByDialect.clear();
    parts.add(content);
    try (LineReader lines = new LineReader(content.text(), 8 << 10)) {
      while (lines.next()) {
        byte first = lines.first();
        boolean comment = Dialect.isMark(first) && !Dialect.startsWithError(lines);
        if (rows >= mostRows
            || (text.size() > BYTES && rows >= FEWEST_ROWS)
            || lines.number > MOST_LINES
            || text.size() > LONGEST_LINE) {
          whole = false;
          return;
        } else if (skip) {
          skip = comment || first == '\n';
          continue;
        }
        boolean banner = first == '%' && comments.isEmpty() && rows < Header.MOST_TITLES;
        if (banner || (comment && rows == 0 && comments.size() < COMMENTS)) {
          comments.add(lines.text().strip());
        }
        if (!comment || lines.number <= COMMENTS) {
          text.write(lines.buffer, lines.from, Math.min(lines.to - lines.from, LONGEST_LINE));
        } else {
          text.write(first);
        }
        text.write('\n');
        lineEnds.add(lines.offset());
        // A DIMACS file can start with any number of comments, each marked by a letter.
        boolean letter = first == 'c' && Fields.isBlank(lines.buffer[lines.indent() + 1]);
        rows += comment || first == '\n' || (letter && rows == 0 && text.size() < BYTES) ? 0 : 1;
      }
    } catch (IOException e) {
      throw Fault.damaged(0, e);
    }
  }

  public LineReader lines() {
    return new LineReader(text.toByteArray());
  }

  /** Whether a character occurs anywhere. */
  public boolean holds(char c) {
    return text.toString(ISO_8859_1).indexOf(c) >= 0;
  }

  public double bytesPerRow() {
    return Math.max(4, text.size() / Math.max(1.0, lineEnds.size()));
  }

  /** The start of the rows that follow a line. */
  public TextFormat.Start after(long line) {
    return line == 0
        ? TextFormat.Start.TOP
        : new TextFormat.Start(line, lineEnds.get((int) line - 1));
  }

  /** The start of what follows the first few rows. */
  public TextFormat.Start afterRows(Dialect dialect, int count) {
    List<Row> all = rows(dialect);
    return after(count == 0 || all.size() < count ? 0 : all.get(count - 1).lastLine());
  }

  /** The rows cut at blanks. */
  public List<Row> words() {
    return rows(new Dialect(Fields.BLANKS, false, Brackets.NONE));
  }

  /** The rows in a dialect. One with broken quotes counts as a single cell. */
  public List<Row> rows(Dialect dialect) {
    String key = dialect.brackets().name() + dialect.delimiter() + dialect.markedNames();
    return rowsByDialect.computeIfAbsent(key, absent -> cut(dialect));
  }

  private List<Row> cut(Dialect dialect) {
    List<Row> found = new ArrayList<>();
    LineReader lines = lines();
    Fields row = new Fields();
    while (lines.next()) {
      try {
        // A row with an error must reach the reader, and not pass for a title or a header.
        if (!Dialect.startsWithError(lines) && dialect.split(lines, row)) {
          row.count = Math.min(row.filled(), MOST_CELLS);
          found.add(new Row(row.line, lines.number, row.strings(), row.quoted[0]));
        }
      } catch (Fault broken) {
        found.add(new Row(row.line, row.line, List.of("\""), false));
      }
    }
    return found;
  }

  /** The width that most rows have, and of several the one that comes last. */
  public static int usualWidth(List<Row> rows) {
    int[] counts = {0};
    int usual = 0;
    for (Row row : rows) {
      counts = row.width() < counts.length ? counts : Arrays.copyOf(counts, row.width() + 1);
      usual = ++counts[row.width()] >= counts[usual] ? row.width() : usual;
    }
    return usual;
  }

  /** How many different widths the rows have. */
  public static int widths(List<Row> rows) {
    return Set.copyOf(rows.stream().map(Row::width).toList()).size();
  }
}
