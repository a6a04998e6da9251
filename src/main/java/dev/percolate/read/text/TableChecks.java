package dev.percolate.read.text;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.Sample.Row;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Looks in the first rows of a table for signs that it is no plain list of edges. */
public final class TableChecks {
  private static final List<String> BITS = Words.of("0 1 true false True False TRUE FALSE");

  private TableChecks() {}

  /** Refuses rows without a header whose cells are not one to a node. */
  static void refuseMiscut(List<Row> body, Dialect dialect) {
    int width = Sample.usualWidth(body);
    if (!body.isEmpty() && body.size() <= 3 && width > 5 && (body.size() < 3 || width > 12)) {
      throw new Fault(
          body.get(0).line(),
          "it has a few long rows, as if the sources and the targets stood in two rows",
          "Transpose it; --format edgelist or --format adjlist reads the rows as they are");
    } else if (dialect.delimiter() != Fields.BLANKS
        || ColumnValues.areNumbers(body, 0)
        || body.get(0).firstQuoted()) {
      return;
    }
    // Names of two words fill two pairs of columns. Others push a known name out to the right.
    Set<String> known = ColumnValues.distinct(body, 0);
    Set<String> seconds = ColumnValues.distinct(body, 1);
    boolean relation = 4 * seconds.size() <= body.size() && known.size() > seconds.size();
    boolean halves =
        !relation
            && width > 3
            && !ColumnValues.areNumbers(body, 2)
            && ColumnValues.share(body, 1, 3)
            && (ColumnValues.share(body, 0, 2) || known.equals(ColumnValues.distinct(body, 2)));
    known.addAll(seconds);
    int narrowest = body.stream().mapToInt(Row::width).min().orElse(0);
    for (Row row : body) {
      boolean pushed = narrowest > 1 && row.width() > narrowest && known.contains(row.cell(2));
      if (halves || (pushed && !row.isNumber(2))) {
        throw new Fault(
            row.line(),
            "names seem to hold spaces, so the two nodes cannot be told apart",
            "Quote the names or use another separator; if they hold none, give --src and --dst, or --format adjlist");
      }
    }
  }

  /** Refuses values such as 0,95 that the commas between the fields have cut in two. */
  public static void refuseDecimalCommas(List<Row> body, Dialect dialect, int column) {
    int cut = 0;
    for (Row row : column < 0 || dialect.delimiter() != ',' ? List.<Row>of() : body) {
      boolean digits = row.cell(column).equals("0") && Numbers.whole(row.cell(column + 1)) > 0;
      cut += digits ? 1 : BITS.contains(row.cell(column)) ? 0 : -body.size();
    }
    if (2 * cut > body.size()) {
      throw new Fault(
          body.get(0).line(),
          "the values seem to have a decimal comma, which also separates the fields",
          "Write them with a point; if they are 0 and 1, add a header");
    }
  }

  /** Looks for ids that are the cells of a damaged matrix, labels, or lists of neighbours. */
  static void checkIds(List<Row> body, Columns columns, List<String> warnings) {
    int binary = 0;
    int lists = 0;
    int measured = 0;
    for (Row row : body) {
      String source = row.cell(columns.source());
      String target = row.cell(columns.target());
      binary += BITS.contains(source) && BITS.contains(target) ? 1 : 0;
      measured += Numbers.decimal(target) % 1 > 0 && !Numbers.isNumber(source) ? 1 : 0;
      boolean list =
          target.indexOf(',') > 0 && (Numbers.isInteger(source) || target.startsWith("["));
      lists +=
          list && !source.contains(",") && target.matches("\\[.*]|\\(?\\d[\\d, ]*\\)?") ? 1 : 0;
    }
    if (columns.width() > 3 && binary > 2 && 2 * binary > body.size()) {
      throw new Fault(
          body.get(0).line(),
          "most ids would be 0 or 1, as in a matrix with a stray row, column or cell",
          "Give --format matrix to see which, or --src and --dst");
    } else if (body.size() > 4
        && ColumnValues.countsUp(body, columns.source())
        && !ColumnValues.areNumbers(body, columns.target())
        && ColumnValues.areUnique(body, columns.target())) {
      warnings.add(
          "No node has a second edge in the first rows. If they list nodes and their labels, name the file of edges, and give this one with --vertices.");
    } else if (3 * lists > body.size()) {
      warnings.add(
          "Lists in column "
              + ColumnNames.show(columns.names(), columns.target())
              + " are each read as one name. If they are neighbours, separate them by spaces and give --format adjlist.");
    } else if (2 * measured > body.size()
        && ColumnValues.distinct(body, columns.target()).size() > 1) {
      warnings.add(
          "The targets are decimals, which are read as names. If they are values, the rows are no edges.");
    }
  }

  /** Warns of a table that lists all pairs, and marks those without an edge by a zero. */
  static void checkZeros(
      List<Row> body, Supplier<List<Row>> many, Columns columns, List<String> warnings) {
    int source = columns.source();
    int target = columns.target();
    for (int i = 0; i < columns.width() && columns.weight() < 0 && columns.zeros() < 0; i++) {
      int zeros = 0;
      boolean values = i != source && i != target;
      for (Row row : body) {
        values = values && !Double.isNaN(Numbers.strength(row.cell(i)));
        boolean zero = values && !row.cell(i).isEmpty() && Numbers.strength(row.cell(i)) == 0;
        zeros += zero && !row.cell(source).equals(row.cell(target)) ? 1 : 0;
      }
      if (values
          && zeros > 1
          && 10 * zeros >= body.size()
          && listsAllPairs(many.get(), columns, i)) {
        warnings.add(
            "The table seems to list all pairs, and each is read as an edge, also where column %s is zero. --skip-zeros %s leaves those out."
                .formatted(ColumnNames.show(columns.names(), i), i + 1));
        return;
      }
    }
  }

  /** Half of all pairs are a triangle of the matrix. Rows of mostly zeros need not show that. */
  private static boolean listsAllPairs(List<Row> rows, Columns columns, int marks) {
    long pairs = rows.stream().map(columns::ends).distinct().count();
    long zeros = rows.stream().filter(row -> Numbers.strength(row.cell(marks)) == 0).count();
    double all =
        (double) ColumnValues.distinct(rows, columns.source()).size()
            * ColumnValues.distinct(rows, columns.target()).size();
    return zeros < rows.size()
        && (pairs > all / 2 || (columns.width() == 3 && zeros > 0.8 * rows.size()));
  }
}
