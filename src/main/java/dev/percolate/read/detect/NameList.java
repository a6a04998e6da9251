package dev.percolate.read.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.UnreadFormats;
import dev.percolate.read.io.Utf8;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list of nodes to act on: a name a line, or the table that {@code protect} writes. */
final class NameList {
  private static final Pattern PROTECT_HEADER =
      Pattern.compile("\\s*\"?rank\"?([,;\t])\"?id\"?\\1\"?lambda_after", Pattern.CASE_INSENSITIVE);

  /** An apostrophe that was put before an id so that a spreadsheet does not run it. */
  private static final Pattern GUARDED = Pattern.compile("'+[=+\\-@\t\r]");

  private NameList() {}

  static List<String> read(InputFile source) {
    Content content = Content.of(source, null);
    UnreadFormats.refuseBinary(content);
    byte[] text = bytes(content);
    if ((Utf8.scan(text, 0, text.length) & Utf8.MALFORMED) != 0) {
      if ((Utf8.scan(text, 0, text.length) & Utf8.WIDE) != 0 || source.legacy()) {
        throw new Fault(0, "it is only partly UTF-8", "Save the whole file as UTF-8");
      }
      return read(source.revised(true, false));
    }
    String whole = new String(text, UTF_8);
    Matcher header = PROTECT_HEADER.matcher(whole);
    return header.lookingAt() ? ranked(whole.stripLeading(), header.group(1)) : plain(text);
  }

  private static byte[] bytes(Content content) {
    try (InputStream in = content.text()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw Fault.damaged(0, e);
    }
  }

  private static List<String> plain(byte[] text) {
    List<String> names = new ArrayList<>();
    LineReader lines = new LineReader(text);
    Fields row = new Fields();
    ReadNotes notes = new ReadNotes();
    while (lines.next()) {
      row.split(lines, Fields.WHOLE_LINE);
      if (!row.isEmpty(0)) {
        names.add(row.name(0, notes));
      }
    }
    return names;
  }

  private static List<String> ranked(String text, String separator) {
    List<String> names = new ArrayList<>();
    CsvReader.CsvReaderBuilder builder = CsvReader.builder().fieldSeparator(separator);
    try (CsvReader<CsvRecord> rows = builder.ofCsvRecord(text)) {
      for (CsvRecord row : rows) {
        String id = row.getField(1);
        if (row.getStartingLineNumber() > 1 && !id.isEmpty()) {
          names.add(GUARDED.matcher(id).lookingAt() ? id.substring(1) : id);
        }
      }
    } catch (CsvParseException | IOException e) {
      throw new Fault(
          0,
          "it is not a whole protect.csv (" + e.getMessage() + ")",
          "Use the file as it was written, or list a name a line");
    }
    return names;
  }
}
