package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Works out a {@link TableLayout} from the first rows. */
public final class TableLayouts {
  private static final List<String> ARROWS = List.of("-", "--", "->", "<-", "<->", "-->", "=>");

  private static final List<String> BITS = List.of("0", "1");

  private TableLayouts() {}

  public static TableLayout detect(
      Sample sample, Dialect dialect, Overrides overrides, List<String> warnings) {
    ReadOptions options = overrides.options;
    Header header = new Header(sample.rows(dialect), options, warnings);
    List<Row> body = header.body;
    List<String> cells = header.row == null ? List.of() : header.row.cells();
    int width = Math.max(2, Sample.usualWidth(body));
    List<String> names =
        new ArrayList<>(header.row == null ? inComment(sample, dialect, width) : cells);
    if (header.row != null && names.size() == width - 1 && hasRowNames(body)) {
      names.add(0, "");
    }
    width = header.row == null ? width : Math.max(2, names.size());
    int reach = width;
    for (Row row : body) {
      reach = Math.max(reach, row.width());
    }
    int first = overrides.namesEnds() || width < 3 ? 0 : countIndexes(names, body, warnings);
    boolean dictionary = !body.isEmpty() && Weights.isDictionary(body.get(0).cell(2));
    String weight = options.weight() != null && dictionary ? "3" : options.weight();
    long line = header.row != null ? header.row.line() : body.isEmpty() ? 0 : body.get(0).line();
    if (header.row == null && !overrides.namesEnds() && hasRelations(sample, body, warnings)) {
      options =
          new ReadOptions(null, "1", "3", null, null, null, weight, options.maxWeight(), null);
    }
    Columns chosen =
        Columns.choose(
            names, names.isEmpty() ? reach : width, first, options, weight, line, warnings);
    Columns columns = new Columns(names, width, chosen.source(), chosen.target(), chosen.weight());
    int numbers = 0;
    boolean scientific = !body.isEmpty();
    for (Row row : body) {
      String source = row.cell(columns.source());
      String target = row.cell(columns.target());
      numbers += Numbers.isInteger(source) && Numbers.isInteger(target) ? 1 : 0;
      scientific = scientific && Numbers.scientific(source) >= 0 && Numbers.scientific(target) >= 0;
    }
    if (overrides.format.isEmpty() && !overrides.namesEnds()) {
      checkIds(body, columns, warnings);
      if (names.isEmpty() && first == 0 && width > 2 && startsWithTimes(body)) {
        warnings.add(
            "Columns 2 and 3 share their values and column 1 does not, yet 1 and 2 are read as the nodes. If column 1 is a time, give --src 2 --dst 3.");
      }
    }
    return new TableLayout(
        dialect,
        sample.after(header.lastLine),
        new ArrayList<>(cells),
        columns,
        header.row != null && options.header() == null && !overrides.namesEnds(),
        scientific || 4 * numbers >= 3 * body.size(),
        scientific);
  }

  /** Whether the rows look like contacts: a time and then two nodes. */
  private static boolean startsWithTimes(List<Row> body) {
    List<Set<String>> values = List.of(new HashSet<>(), new HashSet<>(), new HashSet<>());
    for (Row row : body) {
      for (int i = 0; i < values.size(); i++) {
        values.get(i).add(row.cell(i));
      }
    }
    boolean apart =
        Collections.disjoint(values.get(0), values.get(1))
            && Collections.disjoint(values.get(0), values.get(2));
    values.get(1).retainAll(values.get(2));
    return apart && values.get(1).size() > 2 && !countsUp(body, 0);
  }

  /** Looks for ids that are the cells of a damaged matrix, or lists of neighbours. */
  private static void checkIds(List<Row> body, Columns columns, List<String> warnings) {
    int binary = 0;
    int lists = 0;
    for (Row row : body) {
      String source = row.cell(columns.source());
      String target = row.cell(columns.target());
      binary += BITS.contains(source) && BITS.contains(target) ? 1 : 0;
      boolean list = target.indexOf(',') > 0 && Numbers.isInteger(source);
      lists += list && target.matches("[\\[(]?\\d[\\d, ]*[\\])]?") ? 1 : 0;
    }
    if (columns.width() > 3 && binary > 2 && 2 * binary > body.size()) {
      warnings.add(
          "Most ids are 0 or 1. If the table is an adjacency matrix, give --format matrix.");
    } else if (3 * lists > body.size()) {
      warnings.add(
          "Lists of numbers in column "
              + columns.name(columns.target())
              + " are each read as one name. If they are neighbours, separate them by spaces and give --format adjlist.");
    }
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
    List<String> names = row.strings();
    boolean named =
        row.count == width
            && (ColumnNames.findEnds(names) != null
                || ColumnNames.arePair(names.get(0), names.get(1)));
    return named ? names : List.of();
  }

  /** Whether the second column says how the first and third are related, as in "a -> b". */
  private static boolean hasRelations(Sample sample, List<Row> body, List<String> warnings) {
    Set<String> seconds = new HashSet<>();
    for (Row row : body) {
      if (row.width() < 3 || Numbers.isNumber(row.cell(1))) {
        return false;
      }
      seconds.add(row.cell(1));
    }
    if (body.isEmpty() || ARROWS.containsAll(seconds) || sample.source.extension().equals("sif")) {
      return !body.isEmpty();
    } else if (4 * seconds.size() <= body.size() && !Numbers.isNumber(body.get(0).cell(2))) {
      warnings.add(
          "The second column has few different values, and is read as nodes."
              + " If it names a relation, give --src 1 --dst 3.");
    }
    return false;
  }

  /** R's write.table names its rows, and leaves that column out of the header. */
  private static boolean hasRowNames(List<Row> body) {
    return !body.isEmpty()
        && (body.get(0).firstQuoted() || countsUp(body, 0))
        && Header.distinct(body, 0);
  }

  private static boolean countsUp(List<Row> body, int column) {
    long start = body.isEmpty() ? -1 : Numbers.whole(body.get(0).cell(column));
    for (int i = 0; i < body.size(); i++) {
      if (Numbers.whole(body.get(i).cell(column)) != start + i) {
        return false;
      }
    }
    return start == 0 || start == 1;
  }

  /** How many columns at the left only number the rows. */
  private static int countIndexes(List<String> names, List<Row> body, List<String> warnings) {
    if (!names.isEmpty()) {
      int first = 0;
      while (first + 2 < names.size()
          && (names.get(first).isEmpty()
              || (ColumnNames.isIndex(names.get(first)) && countsUp(body, first)))) {
        first++;
      }
      // Under a name such as id, a column that counts up may as well hold the nodes.
      if (first > 0 && !names.get(0).isEmpty() && ColumnNames.findEnds(names) == null) {
        warnings.add(indexWarning(true));
      }
      return first;
    }
    if (body.size() < 3 || !countsUp(body, 0)) {
      return 0;
    }
    boolean whole = true;
    boolean words = true;
    Set<String> thirds = new HashSet<>();
    for (Row row : body) {
      whole &= Numbers.isInteger(row.cell(1)) && Numbers.isInteger(row.cell(2));
      words &= !Numbers.isNumber(row.cell(1)) && !Numbers.isNumber(row.cell(2)) && row.width() > 2;
      thirds.add(row.cell(2));
    }
    boolean index = words || (whole && body.get(0).firstQuoted());
    if (index || (whole && thirds.size() > 1)) {
      warnings.add(indexWarning(index));
    }
    return index ? 1 : 0;
  }

  private static String indexWarning(boolean skipped) {
    return "The first column counts the rows, and is "
        + (skipped ? "skipped as an index" : "read as nodes")
        + ". --src and --dst choose other columns, and --format adjlist reads each row as a node"
        + " and its neighbours.";
  }
}
