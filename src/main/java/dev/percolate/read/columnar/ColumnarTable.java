package dev.percolate.read.columnar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.read.EdgeSink;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Compression;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.Utf8;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.Columns;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.Weights;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table of edges in Parquet or ORC files. Folders named {@code column=value} add columns, and a
 * message's line is the number of a row.
 *
 * @param chosen the names of the source, the target and perhaps the weight and the zeros
 * @param zeros where among them a zero marks a row that is no edge, or -1
 */
public record ColumnarTable(
    boolean orc,
    List<String> chosen,
    int zeros,
    String columns,
    Weights weights,
    double bytesPerRow,
    List<String> warnings)
    implements Format {
  private static final double USUAL_BYTES_PER_ROW = 6;
  private static final int TELLING_COLUMNS = 12;
  private static final long TELLING_ROWS = 10_000;

  public static ColumnarTable detect(String format, Content content, Overrides overrides) {
    InputFile source = content.source();
    boolean orc = format.equals("orc");
    try (ColumnFile file = open(orc, content, 0, source.length())) {
      List<String> names = new ArrayList<>(file.names());
      names.addAll(partitions(source).keySet());
      if (names.size() < 2) {
        throw new Fault(0, "the table has fewer than two columns", "Name a table of edges");
      }
      List<String> warnings = new ArrayList<>();
      ReadOptions options = overrides.options;
      Columns columns =
          Columns.choose(
              names, names.size(), () -> firstRows(orc, content, names), options, 0, warnings);
      List<String> chosen =
          new ArrayList<>(List.of(names.get(columns.source()), names.get(columns.target())));
      for (int column : new int[] {columns.weight(), columns.zeros()}) {
        if (column >= 0 && !chosen.contains(names.get(column))) {
          chosen.add(names.get(column));
        }
      }
      double bytesPerRow =
          file.rows() < TELLING_ROWS ? USUAL_BYTES_PER_ROW : source.length() / (double) file.rows();
      return new ColumnarTable(
          orc,
          chosen,
          columns.zeros() < 0 ? -1 : chosen.indexOf(names.get(columns.zeros())),
          columns.describe(),
          new Weights(options),
          bytesPerRow,
          warnings);
    } catch (IOException e) {
      throw Fault.damaged(0, e);
    }
  }

  /** The first rows as text. A column that cannot hold ids is empty. */
  private static List<Row> firstRows(boolean orc, Content content, List<String> names) {
    List<Row> rows = new ArrayList<>();
    for (int column = 0; column < Math.min(names.size(), TELLING_COLUMNS); column++) {
      try (ColumnFile file = open(orc, content, 0, content.source().length())) {
        select(file, new int[] {column < file.names().size() ? column : 0});
        @Nullable Object[] cell = new Object[1];
        for (int i = 0; i < TELLING_ROWS / 2 && next(file, cell); i++) {
          if (i == rows.size()) {
            rows.add(
                new Row(
                    i + 1, i + 1, new ArrayList<>(Collections.nCopies(names.size(), "")), false));
          }
          rows.get(i)
              .cells()
              .set(
                  column,
                  partitions(content.source()).getOrDefault(names.get(column), text(cell[0])));
        }
      } catch (Fault | IOException unfit) {
        // The reading itself reports this, if the column is chosen.
      }
    }
    return rows;
  }

  private static String text(@Nullable Object cell) {
    return cell instanceof byte[] bytes
        ? new String(bytes, UTF_8)
        : cell == null ? "" : cell.toString();
  }

  private static ColumnFile open(boolean orc, Content content, long from, long to)
      throws IOException {
    InputFile source = content.source();
    String format = orc ? "ORC" : "Parquet";
    if (content.packed()) {
      throw new Fault(0, "a packed " + format + " file cannot be read in place", "Unpack it first");
    } else if (!content.has(0, orc ? "ORC" : "PAR1")) {
      throw new Fault(
          0,
          "it is not a plain " + format + " file",
          "Check --format and the other files in its folder");
    }
    try {
      return orc ? OrcColumns.open(source, from, to) : ParquetColumns.open(source, from, to);
    } catch (RuntimeException e) {
      throw Compression.checked(e);
    } catch (NoClassDefFoundError e) {
      throw new PercolateException(
          Kind.FAILURE,
          "Reading " + format + " needs Spark's jars on the class path. Run with --engine spark.",
          e);
    }
  }

  /** The columns and values in the names of a file's folders. */
  private static Map<String, String> partitions(InputFile source) {
    Map<String, String> values = new LinkedHashMap<>();
    String path = source.path();
    for (String step : path.substring(0, path.lastIndexOf('/') + 1).split("/", -1)) {
      int sign = step.indexOf('=');
      if (sign > 0) {
        String value = step.substring(sign + 1);
        values.put(
            step.substring(0, sign), value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : value);
      }
    }
    return values;
  }

  @Override
  public String describe() {
    return (orc ? "ORC" : "Parquet") + " table, " + columns;
  }

  @Override
  public boolean splittable() {
    return true;
  }

  @Override
  public boolean hasParts() {
    return true;
  }

  @Override
  public long edgesIn(long bytes) {
    return (long) (bytes / bytesPerRow);
  }

  @Override
  public void read(Piece piece, Content content, EdgeSink sink, ReadNotes notes)
      throws IOException {
    try (ColumnFile file = open(orc, content, piece.from(), piece.to())) {
      // The file fills the first cells, and the names of its folders the rest.
      @Nullable Object[] cells = new Object[chosen.size()];
      int[] slots = new int[chosen.size()];
      int[] stored = new int[chosen.size()];
      int count = 0;
      int last = cells.length;
      for (int i = 0; i < slots.length; i++) {
        stored[count] = ColumnNames.find(file.names(), chosen.get(i));
        slots[i] = stored[count] >= 0 ? count++ : --last;
        cells[slots[i]] = slots[i] < count ? null : partition(piece.source(), chosen.get(i));
      }
      select(file, Arrays.copyOf(stored, count));
      while (next(file, cells)) {
        long row = ++notes.lines;
        if (zeros >= 0 && Numbers.strength(text(cells[slots[zeros]])) == 0) {
          sink.node(id(cells[slots[0]], notes), null);
          sink.node(id(cells[slots[1]], notes), null);
          continue;
        }
        send(
            cells[slots[0]],
            cells[slots[1]],
            weights.wanted() ? weight(cells[slots[2]], row) : Weights.NONE,
            sink,
            notes);
        notes.edges++;
      }
    }
  }

  private static byte[] partition(InputFile source, String column) throws IOException {
    String value = partitions(source).get(column);
    if (value == null) {
      throw new Fault(
          0, "this part has no column " + Fault.quote(column), "Give all parts the same columns");
    }
    try {
      return URLDecoder.decode(value.replace("+", "%2B"), UTF_8).getBytes(UTF_8);
    } catch (IllegalArgumentException e) {
      throw Compression.checked(e);
    }
  }

  private static void select(ColumnFile file, int[] columns) throws IOException {
    try {
      file.select(columns);
    } catch (RuntimeException e) {
      throw Compression.checked(e);
    }
  }

  private static boolean next(ColumnFile file, @Nullable Object[] cells) throws IOException {
    try {
      return file.next(cells);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof ClassNotFoundException codec) {
        throw new Fault(
            0,
            "its codec is not installed (" + codec.getMessage() + ")",
            "Write the table with snappy, zstd or gzip");
      }
      throw Compression.checked(e);
    }
  }

  private double weight(@Nullable Object cell, long row) {
    if (cell instanceof Number number) {
      return weights.check(number.doubleValue(), row);
    }
    return weights.of(cell instanceof byte[] text ? new String(text, UTF_8) : null, row);
  }

  private static void send(
      @Nullable Object source,
      @Nullable Object target,
      double weight,
      EdgeSink sink,
      ReadNotes notes) {
    if (source instanceof Long a && target instanceof Long b && ((a | b) >>> 31) == 0) {
      sink.edge(a.intValue(), b.intValue(), weight);
    } else {
      sink.edge(id(source, notes), id(target, notes), weight);
    }
  }

  /** A number is one node whatever its type, as it is in a join. */
  private static String id(@Nullable Object cell, ReadNotes notes) {
    if (cell instanceof Long) {
      return cell.toString();
    } else if (cell instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros().toPlainString();
    } else if (cell instanceof Double real && Double.isFinite(real)) {
      return id(BigDecimal.valueOf(real), notes);
    }
    byte[] text = cell instanceof byte[] bytes ? bytes : new byte[0];
    if ((Utf8.scan(text, 0, text.length) & ~Utf8.WIDE) != 0) {
      throw new Fault(
          notes.lines, "an id is binary and not text", "Cast the column to hexadecimal text");
    }
    notes.isName(text, 0, text.length, notes.lines);
    return new String(text, UTF_8);
  }
}
