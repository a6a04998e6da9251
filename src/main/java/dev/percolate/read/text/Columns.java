package dev.percolate.read.text;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Fault;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold what, counted from 0.
 *
 * @param names one for each column, or none
 * @param weight -1 in a run without weights
 */
public record Columns(List<String> names, int width, int source, int target, int weight)
    implements Serializable {
  /**
   * Takes the user's choice, then what the names say, then the first two columns that are free.
   *
   * @param first the first column that is not an index
   * @param weightColumn the weight's column as a name or number, or null
   */
  public static Columns choose(
      List<String> names,
      int width,
      int first,
      ReadOptions options,
      @Nullable String weightColumn,
      long line,
      List<String> warnings) {
    int weight = resolve(names, width, weightColumn, line);
    int source = resolve(names, width, options.source(), line);
    int target = resolve(names, width, options.target(), line);
    ColumnNames.Ends ends = ColumnNames.findEnds(names);
    boolean detected = source < 0 || target < 0;
    if (ends != null && source < 0 && ends.source() != target) {
      source = ends.source();
    }
    if (ends != null && target < 0 && ends.target() != source) {
      target = ends.target();
    }
    for (int column = first; source < 0 || target < 0; column++) {
      if (column != source && column != target && (column != weight || width - first < 3)) {
        target = source >= 0 && target < 0 ? column : target;
        source = source < 0 ? column : source;
      }
    }
    if (source == target || weight == source || weight == target) {
      throw new Fault(
          line,
          "column " + ((source == target ? source : weight) + 1) + " is given two meanings",
          "Name different columns for --src, --dst and the weight");
    }
    Columns columns = new Columns(new ArrayList<>(names), width, source, target, weight);
    boolean choice = detected && !names.isEmpty() && width - first > (weight < 0 ? 2 : 3);
    if (choice && !columns.areEvident(ends, first)) {
      warnings.add(
          "The edges are read from " + columns.ends() + ". --src and --dst choose others.");
    }
    return columns;
  }

  private static int resolve(List<String> names, int width, @Nullable String given, long line) {
    return given == null ? -1 : ColumnNames.resolve(names, width, given, line);
  }

  private boolean areEvident(ColumnNames.@Nullable Ends ends, int first) {
    if (ends != null) {
      return ends.sure() || Math.max(source, target) == first + 1;
    }
    return Math.max(source, target) < names.size()
        && ColumnNames.arePair(names.get(source), names.get(target));
  }

  public String name(int column) {
    boolean named = column < names.size() && !names.get(column).isEmpty();
    return named ? Fault.quote(names.get(column)) : String.valueOf(column + 1);
  }

  String ends() {
    return "columns " + name(source) + " and " + name(target);
  }

  public String describe() {
    return ends() + (weight < 0 ? "" : ", weights from column " + name(weight));
  }

  /**
   * The same columns under a header that may have them in another order, or null if it lacks one.
   */
  public @Nullable Columns under(List<String> header) {
    int[] moved = {source, target, weight};
    for (int i = 0; i < moved.length; i++) {
      if (moved[i] >= 0) {
        // A row of data can hold a name that is a number.
        boolean named = moved[i] < names.size() && !Numbers.isNumber(names.get(moved[i]));
        moved[i] = named ? ColumnNames.find(header, names.get(moved[i])) : -1;
        if (moved[i] < 0) {
          return null;
        }
      }
    }
    return new Columns(new ArrayList<>(header), header.size(), moved[0], moved[1], moved[2]);
  }
}
