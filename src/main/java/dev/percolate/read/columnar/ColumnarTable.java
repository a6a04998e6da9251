package dev.percolate.read.columnar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Compression;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table of edges in Parquet or ORC files. Folders named {@code column=value} add columns, and a
 * message's line is the number of a row.
 */
public record ColumnarTable(boolean orc, Columns columns, Weights weights, double bytesPerRow)
    implements Format {
  private static final double USUAL_BYTES_PER_ROW = 6;
  private static final int TELLING_COLUMNS = 12;
  private static final long TELLING_ROWS = 10_000;

  public static ColumnarTable detect(
      boolean orc, Content content, ReadOptions options, List<String> warnings) {
    InputFile source = content.source();
    try (ColumnFile file = open(orc, content, 0, source.length())) {
      List<String> names = new ArrayList<>(file.names());
      names.addAll(partitions(source).keySet());
      if (names.size() < 2) {
        throw new Fault(0, "the table has fewer than two columns", "Name a table of edges");
      }
      Supplier<List<Row>> rows = () -> firstRows(orc, content, names);
      Columns columns = Columns.choose(names, names.size(), rows, options, 0, warnings);
      double bytesPerRow =
          file.rows() < TELLING_ROWS ? USUAL_BYTES_PER_ROW : source.length() / (double) file.rows();
      return new ColumnarTable(orc, columns, new Weights(options), bytesPerRow);
    } catch (IOException e) {
      throw Fault.damaged(0, e);
    }
  }

  /** The first rows as text. A column that cannot hold ids is empty. */
  private static List<Row> firstRows(boolean orc, Content content, List<String> names) {
    List<Row> rows = new ArrayList<>();
    for (int column = 0; column < Math.min(names.size(), TELLING_COLUMNS); column++) {
      try (ColumnFile file = open(orc, content, 0, content.source().length())) {
        @Nullable Object[] cell = new Object[1];
        select(file, content.source(), List.of(names.get(column)), cell);
        for (int i = 0; i < TELLING_ROWS / 2 && next(file, cell); i++) {
          if (i == rows.size()) {
            List<String> cells = new ArrayList<>(Collections.nCopies(names.size(), ""));
            rows.add(new Row(i + 1, i + 1, cells, false));
          }
          rows.get(i).cells().set(column, text(cell[0]));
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
  public Outline outline() {
    return new Outline((orc ? "ORC" : "Parquet") + " table, " + columns.describe(), bytesPerRow);
  }

  @Override
  public boolean splittable() {
    return true;
  }

  @Override
  public void read(Piece piece, Content content, ReaderSink sink, ReadNotes notes)
      throws IOException {
    int[] used = {columns.source(), columns.target(), columns.weight(), columns.zeros()};
    List<String> chosen =
        Arrays.stream(used).filter(i -> i >= 0).distinct().mapToObj(columns.names()::get).toList();
    int zeros = columns.zeros() < 0 ? -1 : chosen.indexOf(columns.names().get(columns.zeros()));
    try (ColumnFile file = open(orc, content, piece.from(), piece.to())) {
      @Nullable Object[] cells = new Object[chosen.size()];
      int[] slots = select(file, piece.source(), chosen, cells);
      while (next(file, cells)) {
        notes.lines++;
        Object source = cells[slots[0]];
        Object target = cells[slots[1]];
        if (zeros >= 0 && Numbers.strength(text(cells[slots[zeros]])) == 0) {
          sink.node(id(source, notes), null);
          sink.node(id(target, notes), null);
          continue;
        }
        double weight = weights.wanted() ? weight(cells[slots[2]], notes.lines) : Weights.NONE;
        if (source instanceof Long a && target instanceof Long b && ((a | b) >>> 31) == 0) {
          sink.edge(a.intValue(), b.intValue(), weight);
        } else {
          sink.edge(id(source, notes), id(target, notes), weight);
        }
      }
    }
  }

  /**
   * Chooses some columns and returns the cell of each. The file fills the first cells, and the
   * names of its folders the rest.
   */
  private static int[] select(
      ColumnFile file, InputFile source, List<String> chosen, @Nullable Object[] cells)
      throws IOException {
    int[] slots = new int[chosen.size()];
    int[] stored = new int[chosen.size()];
    int count = 0;
    try {
      for (int i = 0; i < slots.length; i++) {
        stored[count] = ColumnNames.find(file.names(), chosen.get(i));
        String value = partitions(source).get(chosen.get(i));
        if (stored[count] >= 0) {
          slots[i] = count++;
        } else if (value != null) {
          slots[i] = cells.length - 1 - (i - count);
          cells[slots[i]] = URLDecoder.decode(value.replace("+", "%2B"), UTF_8).getBytes(UTF_8);
        } else {
          throw new Fault(
              0,
              "this part has no column " + Fault.quote(chosen.get(i)),
              "Give all parts the same columns");
        }
      }
      file.select(Arrays.copyOf(stored, count));
    } catch (RuntimeException e) {
      throw Compression.checked(e);
    }
    return slots;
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
    return weights.of(text(cell), row);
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
