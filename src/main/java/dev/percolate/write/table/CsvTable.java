package dev.percolate.write.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table as UTF-8 CSV, put together in one byte buffer since it may have 10^8 rows. */
final class CsvTable implements Encoder {
  private static final int FLUSH_BYTES = 1 << 16;
  private static final int LONGEST_INTEGER = 20;
  private static final byte[] EMPTY = {};
  private static final byte[] TRUE = "true".getBytes(UTF_8);
  private static final byte[] FALSE = "false".getBytes(UTF_8);

  private final OutputStream out;
  private final boolean rawIds;
  // Each column's last number and its text: p repeats on every row, and so do many zeros and ones.
  private final double[] lastNumber;
  private final byte[][] lastDigits;
  private byte[] buffer = new byte[2 * FLUSH_BYTES];
  private int used;

  CsvTable(OutputStream out, List<Column> columns, boolean rawIds) {
    this.out = out;
    this.rawIds = rawIds;
    lastNumber = new double[columns.size()];
    lastDigits = new byte[columns.size()][];
    Arrays.fill(lastNumber, Double.NaN);
    for (Column column : columns) {
      cell(quoted(column.name()));
    }
    buffer[used - 1] = '\n';
  }

  @Override
  public void text(int column, @Nullable String value) {
    cell(value == null ? EMPTY : quoted(rawIds ? value : FormulaGuard.apply(value)));
  }

  @Override
  public void number(int column, double value) {
    if (value != lastNumber[column]) {
      lastNumber[column] = value;
      lastDigits[column] = digits(value).getBytes(UTF_8);
    }
    cell(lastDigits[column]);
  }

  @Override
  public void integer(int column, long value) {
    reserve(LONGEST_INTEGER + 1);
    used = NumberOutput.outputLong(value, buffer, used);
    buffer[used++] = ',';
  }

  @Override
  public void flag(int column, boolean value) {
    cell(value ? TRUE : FALSE);
  }

  @Override
  public void endRow() throws IOException {
    buffer[used - 1] = '\n';
    if (used >= FLUSH_BYTES) {
      finish();
    }
  }

  @Override
  public void finish() throws IOException {
    out.write(buffer, 0, used);
    used = 0;
  }

  /** The shortest text that reads back as the same number. Adding zero takes the sign off -0. */
  private static String digits(double value) {
    if (Double.isFinite(value)) {
      return NumberOutput.toString(value + 0.0, true);
    }
    return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
  }

  private static byte[] quoted(String text) {
    return (needsQuotes(text) ? '"' + text.replace("\"", "\"\"") + '"' : text).getBytes(UTF_8);
  }

  /** Also for what some readers would trim, split at, or take for a comment. */
  private static boolean needsQuotes(String text) {
    if (text.isEmpty()
        || text.charAt(0) == '#'
        || text.charAt(0) == '%'
        || isSpace(text.charAt(0))
        || isSpace(text.charAt(text.length() - 1))) {
      return true;
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == ',' || c == '"' || c == ';') {
        return true;
      }
    }
    return false;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c > 127 && Character.isSpaceChar(c));
  }

  private void cell(byte[] bytes) {
    reserve(bytes.length + 1);
    System.arraycopy(bytes, 0, buffer, used, bytes.length);
    used += bytes.length;
    buffer[used++] = ',';
  }

  private void reserve(int bytes) {
    if (bytes > buffer.length - used) {
      buffer = Arrays.copyOf(buffer, used + bytes + FLUSH_BYTES);
    }
  }
}
