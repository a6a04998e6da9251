package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row whose quotes hold quotes or line breaks. A quote in quotes is doubled, as in RFC
 * 4180, or follows a backslash, as Spark and R write it. Bytes pass through as Latin-1 characters.
 */
public final class QuotedRow extends AbstractBaseCsvCallbackHandler<QuotedRow> {
  /** The cause of a fault that may be due only to where a split ends. */
  public static final String UNCLOSED = "a quote is opened and never closed";

  private static final int MOST_ATTEMPTS = 1000;

  private final List<String> values = new ArrayList<>();
  private final List<Boolean> inQuotes = new ArrayList<>();
  private boolean closed;
  private boolean strayQuote;

  private QuotedRow() {}

  static void parse(LineReader lines, byte delimiter, Fields into) {
    long line = lines.number;
    StringBuilder text = new StringBuilder(raw(lines));
    boolean tabs = text.indexOf("\"\t") >= 0 || text.indexOf("\t\"") >= 0;
    char separator = delimiter == Fields.BLANKS && tabs ? '\t' : (char) delimiter;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      QuotedRow row = eitherEscape(text.toString(), separator);
      if (row == null && (delimiter == '\t' || delimiter == Fields.WHOLE_LINE) && attempt == 0) {
        into.cut(lines, delimiter, false); // Such files are often written with no quoting.
        return;
      } else if (row == null) {
        throw new Fault(
            line,
            "text follows a closing quote",
            "Quote the whole name, and double any quote in it");
      } else if (row.closed) {
        row.copy(into, delimiter == Fields.BLANKS);
        return;
      } else if (!extend(text, lines)) {
        break;
      }
    }
    throw new Fault(line, UNCLOSED, "Close it, and double any quote that is part of a name");
  }

  private static String raw(LineReader lines) {
    return new String(lines.buffer, lines.from, lines.to - lines.from, ISO_8859_1);
  }

  /** Adds lines up to the next one that holds a quote. */
  private static boolean extend(StringBuilder text, LineReader lines) {
    while (text.length() < Limits.QUOTED_BYTES && lines.next()) {
      String next = raw(lines);
      text.append('\n').append(next);
      if (next.indexOf('"') >= 0) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable QuotedRow eitherEscape(String text, char separator) {
    QuotedRow doubled = attempt(text, separator);
    if ((doubled != null && doubled.closed && !doubled.strayQuote) || !text.contains("\\\"")) {
      return doubled;
    }
    QuotedRow escaped = attempt(text.replace("\\\"", "\"\""), separator);
    return doubled == null || (escaped != null && escaped.closed) ? escaped : doubled;
  }

  /** An empty field is added, which comes back as a field of its own only if all quotes close. */
  private static @Nullable QuotedRow attempt(String text, char separator) {
    CsvReader.CsvReaderBuilder builder =
        CsvReader.builder().fieldSeparator(separator).trimWhitespacesAroundQuotes(separator != ' ');
    try (CsvReader<QuotedRow> reader = builder.build(new QuotedRow(), text + separator + "$")) {
      return reader.iterator().next();
    } catch (CsvParseException | IOException malformed) {
      return null;
    }
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
    String value = new String(buffer, offset, length);
    values.add(value);
    inQuotes.add(quoted);
    strayQuote |= !quoted && value.indexOf('"') >= 0;
    closed = !quoted && value.equals("$");
  }

  @Override
  protected QuotedRow buildRecord() {
    return this;
  }

  private void copy(Fields into, boolean dropEmpty) {
    into.text = String.join("", values).getBytes(ISO_8859_1);
    into.count = 0;
    int at = 0;
    for (int i = 0; i < values.size() - 1; i++) {
      int end = at + values.get(i).length();
      if (inQuotes.get(i)) {
        into.add(at, end, true);
      } else if (end > at || !dropEmpty) {
        into.addTrimmed(at, end);
      }
      at = end;
    }
  }
}
