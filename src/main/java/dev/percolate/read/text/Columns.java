package dev.percolate.read.text;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.Sample.Row;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold what, counted from 0. One that the run does not use is -1.
 *
 * @param names one for each column, or none
 * @param zeros where a zero marks a row that is no edge
 * @param direction where an arrow, or Gephi's word, gives each edge's direction
 * @param byValues whether the ends are not the first two columns, and only their values say so
 */
public record Columns(
    List<String> names,
    int width,
    int source,
    int target,
    int weight,
    int zeros,
    int direction,
    boolean byValues)
    implements Serializable {
  private static final List<String> DIRECTIONS =
      Words.of("-> --> => directed <- <-- - -- <-> <--> undirected mutual");

  /**
   * Takes the user's choice, then names that leave no doubt, then the {@linkplain EndColumns
   * evidence} of the first rows, which are read only if there is a choice to make.
   */
  public static Columns choose(
      List<String> names,
      int width,
      Supplier<List<Row>> rows,
      ReadOptions options,
      long line,
      List<String> warnings) {
    int weight = ColumnNames.resolve(names, width, options.weight(), line);
    int zeros = ColumnNames.resolve(names, width, options.skipZeros(), line);
    int source = ColumnNames.resolve(names, width, options.source(), line);
    int target = ColumnNames.resolve(names, width, options.target(), line);
    ColumnNames.Ends ends = ColumnNames.findEnds(names);
    if (ends != null && ends.sure()) {
      source = source < 0 && ends.source() != target ? ends.source() : source;
      target = target < 0 && ends.target() != source ? ends.target() : target;
    }
    boolean byValues = false;
    if (source < 0 || target < 0) {
      List<Integer> free = new ArrayList<>();
      for (int i = 0; i < width; i++) {
        // The index that pandas and R write has no name.
        boolean index = i < names.size() && names.get(i).isEmpty() && free.isEmpty();
        boolean spare = (index || i == weight || i == zeros) && i != source && i != target;
        if (!spare || free.size() + width - i <= 2) {
          free.add(i);
        }
      }
      List<Row> first = free.size() > 2 ? rows.get() : List.of();
      EndColumns found = EndColumns.choose(names, free, Math.max(source, target), first, warnings);
      // Without a choice of the user's, the names say which end is the source.
      boolean named = source == target && found.target() < names.size();
      boolean swap =
          named
              ? ColumnNames.leadsTo(names.get(found.target()), names.get(found.source()))
              : source == found.target() || target == found.source();
      source = swap ? found.target() : found.source();
      target = swap ? found.source() : found.target();
      byValues = found.byValues();
    }
    if (source == target || weight == source || weight == target) {
      throw new Fault(
          line,
          "column " + ((source == target ? source : weight) + 1) + " is given two meanings",
          "Name different columns for --src, --dst and the weight");
    }
    return new Columns(new ArrayList<>(names), width, source, target, weight, zeros, -1, byValues);
  }

  /** These columns in rows of a width, with the column of directions if the rows have one. */
  public Columns in(List<Row> rows, int usualWidth) {
    int found = -1;
    for (int i = 0; i < usualWidth && !rows.isEmpty(); i++) {
      boolean free = i != source && i != target;
      boolean between = i == source + 1 && i == target - 1;
      found =
          free && (between || rows.get(0).cell(i).length() > 5) && isDirection(rows, i) ? i : found;
    }
    return new Columns(names, usualWidth, source, target, weight, zeros, found, byValues);
  }

  private static boolean isDirection(List<Row> rows, int column) {
    return rows.stream()
        .allMatch(row -> DIRECTIONS.contains(row.cell(column).toLowerCase(Locale.ROOT)));
  }

  /** The two ends in a row. */
  List<String> ends(Row row) {
    return List.of(row.cell(source), row.cell(target));
  }

  /** Whether the ends come first, and no other column bears on an edge. */
  public boolean areFirstTwo() {
    return source == 0 && target == 1 && zeros < 0 && direction < 0;
  }

  public String describe() {
    return EndColumns.describe(names, source, target)
        + (byValues ? " (chosen by their values)" : "")
        + (weight < 0 ? "" : ", weights from column " + ColumnNames.show(names, weight))
        + (zeros < 0
            ? ""
            : ", no edge where column " + ColumnNames.show(names, zeros) + " is zero");
  }

  /**
   * The same columns under a header that may have them in another order, or null if it lacks one.
   */
  public @Nullable Columns under(List<String> header) {
    if (header.equals(names)) {
      return this;
    }
    int[] moved = {source, target, weight, zeros, direction};
    for (int i = 0; i < moved.length; i++) {
      if (moved[i] >= 0) {
        moved[i] = moved[i] < names.size() ? ColumnNames.find(header, names.get(moved[i])) : -1;
        if (moved[i] < 0) {
          return null;
        }
      }
    }
    List<String> own = new ArrayList<>(header);
    return new Columns(own, own.size(), moved[0], moved[1], moved[2], moved[3], moved[4], false);
  }
}
