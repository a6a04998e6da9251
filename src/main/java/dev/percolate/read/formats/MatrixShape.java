package dev.percolate.read.formats;

import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.ColumnValues;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Tells an adjacency matrix from an edge list with further columns. */
public final class MatrixShape {
  /** Square tables up to this size are also plausible edge lists. */
  private static final int SMALL = 4;

  /** Rows of numbers this wide are no edge list, if most of the numbers are zero. */
  private static final int WIDE = 12;

  private MatrixShape() {}

  /** The rows below any titles. */
  static List<Row> withoutTitles(List<Row> rows) {
    int top = 0;
    while (top + 2 < rows.size() && rows.get(top).width() < 2 && rows.get(top + 1).width() > 2) {
      top++;
    }
    return rows.subList(top, rows.size());
  }

  /** Whether the first row names the columns. */
  static boolean hasHeader(List<Row> rows) {
    Row first = rows.get(0);
    boolean counting = first.width() > 2;
    for (int i = 0; i < first.width(); i++) {
      counting &= Numbers.whole(first.cell(i)) == Numbers.whole(first.cell(0)) + i;
    }
    boolean words = first.cells().stream().anyMatch(cell -> Double.isNaN(value(cell)));
    boolean corner =
        first.cells().lastIndexOf("") == 0 && !rows.get(rows.size() - 1).cell(0).isEmpty();
    counting &= rows.size() != first.width() || Sample.usualWidth(rows) > first.width();
    return words || corner || counting;
  }

  /** Whether the first column of the rows below a header names them. */
  static boolean hasRowLabels(List<Row> rows) {
    Row header = rows.get(0);
    return rows.size() > 1
        && (header.cell(0).isEmpty()
            || rows.get(1).width() == header.width() + 1
            || (rows.get(1).cell(0).equals(header.cell(1)) && rows.size() != header.width() + 1)
            || Double.isNaN(value(rows.get(1).cell(0)))
            || (rows.size() > 3
                && ColumnValues.areUnique(rows, 0)
                && ColumnValues.distinct(rows, 1).size() <= 3));
  }

  public static boolean fits(Sample sample, List<Row> all, List<String> warnings) {
    List<Row> rows = withoutTitles(all);
    if (rows.size() < 2 || Math.max(rows.get(0).width(), rows.get(1).width()) < 3) {
      return false;
    }
    boolean header = hasHeader(rows);
    if (header && echoesHeader(rows)) {
      return true;
    } else if (header && ColumnNames.findEnds(rows.get(0).cells()) != null) {
      return false;
    }
    int skip = header && hasRowLabels(rows) ? 1 : 0;
    List<Row> body = rows.subList(header ? 1 : 0, rows.size());
    // Empty cells at the end of a row are not in the sample.
    int size = Math.max(body.get(0).width(), skip > 0 ? rows.get(0).width() : 0) - skip;
    long zeros = 0;
    long ones = 0;
    boolean hollow = true;
    boolean symmetric = true;
    for (int i = 0; i < body.size(); i++) {
      Row row = body.get(i);
      boolean cutShort = i > 1 && i == body.size() - 1 && row.width() < size + skip;
      if (skip > 0 ? row.width() > size + 1 : row.width() != size && !cutShort) {
        return false;
      }
      for (int j = 0; j < size; j++) {
        double value = value(row.cell(j + skip));
        if (Double.isNaN(value)) {
          return false;
        }
        zeros += value == 0 ? 1 : 0;
        ones += value == 1 ? 1 : 0;
        hollow &= i != j || value == 0;
        symmetric &= j >= i || row.cell(j + skip).equals(body.get(j).cell(i + skip));
      }
    }
    long cells = (long) body.size() * size;
    boolean binary = zeros + ones == cells;
    symmetric &= zeros > 0 || size > SMALL;
    boolean square = sample.whole && body.size() == size;
    boolean telling =
        body.size() > 2
            && (binary || ((hollow || symmetric) && body.size() <= size && size > SMALL));
    boolean named =
        skip > 0 && !ColumnValues.areNumbers(body, 0) && ColumnValues.areUnique(body, 0);
    boolean counts = named && 4 * zeros >= cells && body.size() > 2 && namesModes(rows.get(0));
    boolean matrix =
        (counts && size > (rows.get(0).cell(0).isEmpty() ? 1 : 2))
            || (size > 2 && (square ? binary || hollow || symmetric : telling))
            || (size >= WIDE && (2 * zeros > cells || value(body.get(0).cell(skip + 1)) % 1 != 0));
    boolean mayBeSquare = square || (!sample.whole && size >= Math.max(WIDE, body.size()));
    boolean doubtful = !matrix || (size <= SMALL && !binary && !(hollow && symmetric));
    if (mayBeSquare && !counts && size > 2 && doubtful) {
      String reading = matrix ? "an adjacency matrix" : "a list of edges";
      warnings.add(
          "The table may be square, and is read as "
              + reading
              + ". --format matrix or --format edgelist decides.");
    } else if (matrix
        && counts
        && !binary
        && size <= SMALL
        && !rows.get(0).cell(0).isEmpty()
        && ColumnValues.share(body, 1, 2)
        && body.stream().noneMatch(row -> row.cell(1).equals(row.cell(2)))) {
      warnings.add(
          "The table is read as a two-mode matrix, but columns 2 and 3 give a network too. Choose with --format two-mode or --src 2 --dst 3.");
    }
    return matrix;
  }

  /**
   * Whether a row can name the columns of a two-mode matrix: its numbers rise, and node1 and node2
   * have a node3.
   */
  private static boolean namesModes(Row header) {
    double second = Numbers.decimal(header.cell(2));
    boolean falls =
        Numbers.decimal(header.cell(1)) >= second || second >= Numbers.decimal(header.cell(3));
    String stem = ColumnNames.sharedStem(header.cell(1), header.cell(2));
    return header.cell(0).isEmpty()
        || (!falls && (stem == null || ColumnNames.plain(header.cell(3)).startsWith(stem)));
  }

  /** Whether most rows are named as the columns are, in any order, and go on with numbers. */
  private static boolean echoesHeader(List<Row> rows) {
    Set<String> labels = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    labels.addAll(rows.get(0).cells());
    int echoes = 0;
    for (Row row : rows.subList(1, rows.size())) {
      boolean numbers = row.width() > 1 && !Double.isNaN(value(row.cell(1)));
      echoes += numbers && !row.isNumber(0) && labels.remove(row.cell(0)) ? 1 : 0;
    }
    return echoes > 1 && 2 * echoes >= rows.size() - 1;
  }

  /** An entry's value, where infinity counts as zero, so that the reader refuses it. */
  private static double value(String cell) {
    return cell.equalsIgnoreCase("inf") ? 0 : Numbers.strength(cell);
  }
}
