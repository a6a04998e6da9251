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
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of edges in Parquet or ORC files. Folders named {@code column=value} add columns, and a
 * message's line is the number of a row.
 */
public record ColumnarTable(boolean orc, Columns columns, Weights weights, double bytesPerRow)
    implements Format {
  private static final double USUAL_BYTES_PER_ROW = 6;
  private static final Pattern PARTITION = Pattern.compile("/([^/=]+)=([^/]*)(?=/)");
  private static final int TELLING_COLUMNS = 12;
  private static final long TELLING_ROWS = 10_000;

  public static ColumnarTable detect(
      boolean orc, Content content, ReadOptions options, List<String> warnings) throws IOException {
    InputFile source = content.source();
    try (ColumnFile file = open(orc, content, 0, source.length())) {
      List<String> names = names(file, source);
      if (names.size() < 2) {
        throw new Fault(0, "the table has fewer than two columns", "Name a table of edges");
      }
      Supplier<List<Row>> rows = () -> firstRows(orc, content, names);
      Columns columns = Columns.choose(names, names.size(), rows, options, 0, warnings);
      double bytesPerRow =
          file.rows() < TELLING_ROWS ? USUAL_BYTES_PER_ROW : source.length() / (double) file.rows();
      return new ColumnarTable(orc, columns, new Weights(options), bytesPerRow);
    }
  }

  /** The first rows as text. A column that cannot hold ids is empty. */
  private static List<Row> firstRows(boolean orc, Content content, List<String> names) {
    List<Row> rows = new ArrayList<>();
    for (int column = 0; column < Math.min(names.size(), TELLING_COLUMNS); column++) {
      try (ColumnFile file = open(orc, content, 0, content.source().length())) {
        @Nullable Object[] cells = select(file, content.source(), column);
        for (int i = 0; i < TELLING_ROWS / 2 && next(file, cells); i++) {
          if (i == rows.size()) {
            List<String> empty = new ArrayList<>(Collections.nCopies(names.size(), ""));
            rows.add(new Row(i + 1, i + 1, empty, false));
          }
          rows.get(i).cells().set(column, text(cells[column]));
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
    if (content.packed() || !content.has(0, orc ? "ORC" : "PAR1")) {
      String cure =
          content.packed() ? "Unpack it first" : "Check --format and its folder's other files";
      throw new Fault(0, "it is not a plain " + format + " file", cure);
    }
    try {
      return orc ? new OrcColumns(source, from, to) : new ParquetColumns(source, from, to);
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
    for (MatchResult folder : PARTITION.matcher(source.path()).results().toList()) {
      values.put(folder.group(1), folder.group(2).replace("__HIVE_DEFAULT_PARTITION__", ""));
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
    try (ColumnFile file = open(orc, content, piece.from(), piece.to())) {
      Columns own = columns.under(names(file, piece.source()));
      if (own == null) {
        throw new Fault(
            0,
            "this part lacks one of the " + columns.describe(),
            "Give all parts the same columns");
      }
      @Nullable Object[] cells =
          select(file, piece.source(), own.source(), own.target(), own.weight(), own.zeros());
      while (next(file, cells)) {
        notes.lines++;
        Object source = cells[own.source()];
        Object target = cells[own.target()];
        if (own.zeros() >= 0 && Numbers.strength(text(cells[own.zeros()])) == 0) {
          sink.node(id(source, notes), null);
          sink.node(id(target, notes), null);
          continue;
        }
        Object cell = weights.wanted() ? cells[own.weight()] : null;
        double weight =
            cell instanceof Number number
                ? weights.check(number.doubleValue(), notes.lines)
                : weights.of(text(cell), notes.lines);
        if (source instanceof Long a && target instanceof Long b && ((a | b) >>> 31) == 0) {
          sink.edge(a.intValue(), b.intValue(), weight);
        } else {
          sink.edge(id(source, notes), id(target, notes), weight);
        }
      }
    }
  }

  /** The file's own columns, and then those of its folders. */
  private static List<String> names(ColumnFile file, InputFile source) {
    return Stream.concat(file.names().stream(), partitions(source).keySet().stream()).toList();
  }

  /**
   * Chooses some columns, and returns the cells of a row with the values of the folders filled in.
   */
  private static @Nullable Object[] select(ColumnFile file, InputFile source, int... chosen)
      throws IOException {
    int stored = file.names().size();
    List<String> values = List.copyOf(partitions(source).values());
    @Nullable Object[] cells = new Object[stored + values.size()];
    try {
      for (int i : Arrays.stream(chosen).filter(i -> i >= stored).toArray()) {
        cells[i] =
            URLDecoder.decode(values.get(i - stored).replace("+", "%2B"), UTF_8).getBytes(UTF_8);
      }
      file.select(Arrays.stream(chosen).filter(i -> i >= 0 && i < stored).distinct().toArray());
      return cells;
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
    if ((Utf8.scan(text, 0, text.length) & (Utf8.MALFORMED | Utf8.ZERO)) != 0) {
      throw new Fault(
          notes.lines, "an id is binary and not text", "Cast the column to hexadecimal text");
    }
    notes.isName(text, 0, text.length, notes.lines);
    return new String(text, UTF_8);
  }
}
