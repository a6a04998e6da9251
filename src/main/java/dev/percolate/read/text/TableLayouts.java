package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TableLayout.FirstRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Works out a {@link TableLayout} from the first rows. */
public final class TableLayouts {
  private TableLayouts() {}

  public static TableLayout detect(
      Sample sample,
      Dialect dialect,
      Overrides overrides,
      ReadOptions given,
      List<String> warnings) {
    Header header = new Header(sample, dialect, given, warnings);
    List<Row> body = header.body(sample.rows(dialect));
    List<String> cells =
        header.row != null
            ? header.row.cells()
            : given.header() == null ? strayHeader(body) : List.of();
    int width = Math.max(2, Sample.usualWidth(body));
    List<String> names =
        new ArrayList<>(cells.isEmpty() ? inComment(sample, dialect, width) : cells);
    if (header.row != null && names.size() == Sample.usualWidth(body) - 1 && hasRowNames(body)) {
      names.add(0, "");
    }
    width = header.row == null ? width : Math.max(2, names.size());
    int reach =
        names.isEmpty() ? body.stream().mapToInt(Row::width).reduce(width, Math::max) : width;
    ReadOptions options = given;
    for (int i = 2; i < width && given.weight() != null && !body.isEmpty(); i++) {
      if (Weights.isDictionary(body.get(0).cell(i))) {
        options = given.withColumns(given.source(), given.target(), String.valueOf(i + 1));
      }
    }
    boolean open = !overrides.namesEnds() && overrides.format.isEmpty();
    if (open && names.isEmpty()) {
      TableChecks.refuseMiscut(body, dialect);
    }

    long line = header.row != null ? header.row.line() : body.isEmpty() ? 0 : body.get(0).line();
    Supplier<List<Row>> many = () -> header.body(sample.longer().rows(dialect));
    Columns columns = Columns.choose(names, reach, many, options, line, warnings).in(body, width);
    if (header.row == null) {
      TableChecks.refuseDecimalCommas(body, dialect, columns.weight());
    }
    if (open) {
      TableChecks.checkIds(body, columns, warnings);
    }
    TableChecks.checkZeros(body, many, columns, warnings);
    boolean strict = header.row != null && given.header() == null && !overrides.namesEnds();
    int numeric =
        (ColumnValues.areNumbers(body, columns.source()) ? 1 : 0)
            + (ColumnValues.areNumbers(body, columns.target()) ? 1 : 0);
    FirstRow doubtful =
        header.doubt == null ? null : new FirstRow(columns.ends(body.get(0)), header.doubt);
    TextFormat.Start start = sample.after(header.lastLine);
    return new TableLayout(
        dialect, start, new ArrayList<>(cells), columns, strict, numeric, doubtful);
  }

  /** A header that sorting has put among the rows, which is then taken out of them. */
  private static List<String> strayHeader(List<Row> body) {
    for (int i = 1; i < body.size(); i++) {
      if (body.get(i).cell(0).equalsIgnoreCase("source")
          && body.get(i).cell(1).equalsIgnoreCase("target")) {
        return body.remove(i).cells();
      }
    }
    return List.of();
  }

  /** The names in the last comment above the rows, where SNAP and NumPy put them. */
  private static List<String> inComment(Sample sample, Dialect dialect, int width) {
    if (sample.comments.isEmpty()) {
      return List.of();
    }
    String comment = sample.comments.get(sample.comments.size() - 1);
    LineReader lines = new LineReader((comment.substring(1).strip() + "\n").getBytes(UTF_8));
    Fields row = new Fields();
    lines.next();
    row.cut(lines, dialect.delimiter(), false);
    if (row.count != width) {
      row.words(lines);
    }
    return row.count == width && ColumnNames.nameEnds(row.strings()) ? row.strings() : List.of();
  }

  /** R's write.table names its rows, and leaves that column out of the header. */
  private static boolean hasRowNames(List<Row> body) {
    Row first = body.get(0);
    boolean named = first.firstQuoted() || first.cell(0).equals("[1,]");
    return (named || ColumnValues.countsUp(body, 0)) && ColumnValues.areUnique(body, 0);
  }
}
