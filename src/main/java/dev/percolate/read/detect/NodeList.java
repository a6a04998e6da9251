package dev.percolate.read.detect;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.UnreadFormats;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TextFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A file that declares nodes: a name a line, or a table with an id and perhaps a label. */
final class NodeList implements Format {

  private static final long serialVersionUID = 1L;
  private static final List<String> IDS =
      List.of("id", "nodeid", "vertexid", "node", "vertex", "nodes", "vertices", "name");

  /** Where ids and labels stand. A label's column is -1 if there is none. */
  private record Layout(byte delimiter, long headerLine, int id, int label) {}

  @Override
  public String describe() {
    return "list of nodes";
  }

  @Override
  public long edgesIn(long bytes) {
    return 0;
  }

  @Override
  public void read(Piece piece, Content content, EdgeSink sink, ReadNotes notes)
      throws IOException {
    UnreadFormats.refuseBinary(content);
    TextFormat.noteEncoding(content, notes);
    notes.facts.clear();
    Layout layout = layout(new Sample(content), notes);
    Fields row = new Fields();
    try (LineReader lines = new LineReader(content.text())) {
      while (lines.next()) {
        boolean comment = Dialect.isMark(lines.first()) && !Dialect.startsWithTag(lines);
        if (comment || lines.number <= layout.headerLine()) {
          continue;
        }
        row.split(lines, layout.delimiter());
        if (row.filled() > 0) {
          String id = row.name(layout.id(), notes);
          long number = Numbers.scientific(id);
          boolean labelled = layout.label() >= 0 && !row.isEmpty(layout.label());
          sink.node(
              number < 0 ? id : Long.toString(number),
              labelled ? row.name(layout.label(), notes) : null);
        }
      }
    }
  }

  private static Layout layout(Sample sample, ReadNotes notes) {
    String file = sample.source.name();
    for (char c : new char[] {'\t', ';', ',', ' ', Fields.WHOLE_LINE}) {
      List<Row> rows = sample.rows(new Dialect((byte) c, true));
      if (rows.isEmpty() || (c != Fields.WHOLE_LINE && rows.get(0).width() < 2)) {
        continue;
      }
      List<String> names = new ArrayList<>();
      for (String cell : rows.get(0).cells()) {
        names.add(ColumnNames.plain(cell));
      }
      int id = idColumn(names);
      int label = names.contains("label") ? names.indexOf("label") : names.indexOf("name");
      // Between spaces, a name such as "node 1" would pass for a header.
      if (id >= 0 && (c != ' ' || (label >= 0 && label != id))) {
        return new Layout((byte) c, rows.get(0).lastLine(), id, label == id ? -1 : label);
      } else if (c == '\t' || (c != Fields.WHOLE_LINE && startWithNumbers(rows))) {
        notes.warnings.add(
            file
                + " has several columns and no header, so the first is read as the id."
                + " A header with a column named id decides.");
        return new Layout((byte) c, 0, 0, c == ' ' ? -1 : 1);
      } else if (c != ' ' && c != Fields.WHOLE_LINE && Sample.widths(rows) == 1) {
        notes.warnings.add(
            "Each whole line of "
                + file
                + " is read as one name."
                + " If it is a table, give it a header with a column named id.");
      }
    }
    return new Layout(Fields.WHOLE_LINE, 0, 0, -1);
  }

  private static int idColumn(List<String> names) {
    for (String name : IDS) {
      if (names.contains(name)) {
        return names.indexOf(name);
      }
    }
    return -1;
  }

  private static boolean startWithNumbers(List<Row> rows) {
    for (Row row : rows) {
      if (!Numbers.isInteger(row.cell(0))) {
        return false;
      }
    }
    return true;
  }
}
