package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.Oddity;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.ColumnValues;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.NumberRows;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Matrix Market exchange format, coordinate or array. A rectangular matrix is bipartite.
 *
 * @param values how many numbers an entry has after its position
 * @param mirrored whether a general matrix turned out symmetric, so that one triangle is read
 */
public record MatrixMarket(
    boolean array,
    String symmetry,
    int values,
    int rows,
    int columns,
    long entries,
    Start start,
    Weights weights,
    boolean mirrored)
    implements TextFormat {
  private static final String GENERAL = "general";
  private static final String SKEW = "skew-symmetric";

  /** The banner's words in lower case, or none. Some collections write it with a single mark. */
  static List<String> banner(Sample sample) {
    Stream<List<String>> lines = sample.comments.stream().map(line -> Declaration.words(line, '%'));
    return lines.filter(words -> words.indexOf("matrixmarket") == 0).findFirst().orElse(List.of());
  }

  /** Whether the first row is a square size that the rows below keep to. */
  public static boolean fitsWithoutBanner(Sample sample) {
    if (!sample.holds(' ')) {
      return false;
    }
    List<Row> all = sample.words();
    if (all.size() < 3 || all.get(0).width() != 3) {
      return false;
    }
    long size = Numbers.whole(all.get(0).cell(0));
    long entries = Numbers.whole(all.get(0).cell(2));
    boolean counted = sample.whole && entries == all.size() - 1;
    return size == Numbers.whole(all.get(0).cell(1))
        && entries >= all.size() - 1
        && ColumnValues.keepWithin(all, 1, size)
        && (counted || sample.source.extension().equals("mtx") || Sample.usualWidth(all) == 2);
  }

  public static MatrixMarket detect(Sample sample, Weights weights) {
    List<String> banner = banner(sample);
    List<Row> all = sample.words();
    boolean array = banner.contains("array");
    Row size = all.isEmpty() ? new Row(1, 1, List.of(), false) : all.get(0);
    long rows = Numbers.whole(size.cell(0));
    long columns = Numbers.whole(size.cell(1));

    String symmetry =
        Stream.of("symmetric", SKEW, "hermitian")
            .filter(banner::contains)
            .findAny()
            .orElse(GENERAL);
    long triangle = rows * (rows + (symmetry.equals(SKEW) ? -1 : 1)) / 2;
    long entries =
        !array ? Numbers.whole(size.cell(2)) : symmetry.equals(GENERAL) ? rows * columns : triangle;
    if (size.width() != (array ? 2 : 3) || Math.min(rows, columns) < 0 || (!array && entries < 0)) {
      String parts = array ? "(rows, columns)" : "(rows, columns, entries)";
      throw new Fault(
          size.line(),
          "the Matrix Market size line " + parts + " is missing",
          "Add it, or give --format edgelist");
    } else if (rows != columns && !symmetry.equals(GENERAL)) {
      throw new Fault(
          size.line(),
          "a " + symmetry + " matrix must be square",
          "Correct the size or the banner");
    }
    int found = Sample.usualWidth(all.subList(1, all.size())) - (array ? 0 : 2);
    boolean valued = array || (found > 0 && !banner.contains("pattern"));
    int values = banner.contains("complex") ? 2 : valued ? 1 : 0;
    if (values != 1) {
      weights.refuse(values == 0 ? "a pattern matrix" : "a complex matrix", 1);
    }
    Limits.declaredNodes(rows == columns ? rows : rows + columns, sample.source, size.line());
    Start start = sample.after(size.line());
    return new MatrixMarket(
        array, symmetry, values, (int) rows, (int) columns, entries, start, weights, false);
  }

  private boolean bipartite() {
    return rows != columns;
  }

  @Override
  public Outline outline() {
    String sides = bipartite() ? ", bipartite with rows L and columns R" : "";
    String description =
        "Matrix Market " + (array ? "array, " : "coordinates, ") + symmetry + sides;
    return new Outline(
        description, Outline.SHORT_ROW, entries, (long) rows + (bipartite() ? columns : 0));
  }

  @Override
  public boolean splittable() {
    return !array;
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    if (first) {
      Declaration.declareNodes(bipartite(), rows, columns, sink);
    }
    if (array) {
      readArray(lines, sink, notes);
      return;
    }
    ReaderSink edges = bipartite() ? sink : sink.declared(symmetry.equals(GENERAL));
    NumberRows fast = new NumberRows(edges, Fields.BLANKS, 2 + values, 1, rows, true);
    Fields row = new Fields();
    while (true) {
      if (!bipartite() && !weights.wanted()) {
        fast.take(lines, notes);
      }
      if (!row.nextWords(lines)) {
        return;
      }
      entry(row, edges, notes);
    }
  }

  private void entry(Fields row, ReaderSink sink, ReadNotes notes) {
    int i = row.node(0, rows);
    int j = row.node(1, columns);
    if (row.count < 2 + values) {
      throw new Fault(
          row.line,
          "the entry's value is missing",
          "Add it, or copy the file again if it was cut short");
    }
    notes.entries++;
    if (values > 0 && row.isZero(2) && row.isZero(1 + values)) {
      row.note(Oddity.ZERO_ENTRY, -1, notes);
      return;
    }
    double weight = weights.of(row, 2, notes);
    notes.asymmetry += ReadNotes.mirror(i, j, weight);
    if (bipartite()) {
      sink.edge("L" + i, "R" + j, weight);
    } else if (!mirrored || i >= j || notes.keepsDirection) {
      sink.edge(i, j, weight);
    }
  }

  /** An array is listed column by column, and only from the diagonal down unless it is general. */
  private void readArray(LineReader lines, ReaderSink sink, ReadNotes notes) {
    MatrixEntries found = new MatrixEntries(weights, notes);
    Fields row = new Fields();
    int below = symmetry.equals(SKEW) ? 1 : 0;
    int i = 1 + below;
    int j = 1;
    while (row.nextWords(lines)) {
      for (int field = 0; field < row.count && notes.entries++ < entries; field += values) {
        int value = values == 2 && row.isZero(field) ? field + 1 : field;
        found.add(i, j, row, value);
        if (i != j && !symmetry.equals(GENERAL)) {
          found.add(j, i, row, value);
        }
        if (++i > rows) {
          j++;
          i = symmetry.equals(GENERAL) ? 1 : j + below;
        }
      }
    }
    if (notes.entries == entries) {
      List<String> left = Declaration.side("L", bipartite() ? rows : 0).toList();
      found.send(left, Declaration.side("R", bipartite() ? columns : 0).toList(), sink);
    }
  }

  @Override
  public @Nullable Format review(ReadNotes total, List<String> warnings) {
    if (total.entries != entries) {
      throw Fault.miscounted(start.lines(), entries, total.entries, "entries");
    }
    boolean twice = weights.wanted() && !array && !bipartite() && total.asymmetry == 0;
    return twice && !mirrored
        ? new MatrixMarket(array, symmetry, values, rows, columns, entries, start, weights, true)
        : null;
  }
}
