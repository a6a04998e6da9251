package dev.percolate.read.text;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the first rows of a table hold in one column. */
public final class ColumnValues {
  private static final Pattern NO_DIGITS = Pattern.compile("\\D+");

  final int column;
  final List<String> cells = new ArrayList<>();

  /** How often each value occurs. */
  final Map<String, Integer> counts = new HashMap<>();

  /** From 0 for values that can be ids to 1 for dates and measurements, and more for gaps. */
  double unfitness;

  /** The range of the numbers, and of those in names such as N7. */
  double least = Double.POSITIVE_INFINITY;

  double most;

  /** The greatest common divisor of the differences between the numbers, if there are three. */
  long step;

  /** Whether the numbers rise, and never fall. */
  boolean sorted = true;

  /** How many stretches of equal cells there are. */
  int runs;

  private final Map<String, Integer> shapes = new HashMap<>();

  ColumnValues(List<Row> rows, int column) {
    this.column = column;
    double last = 0;
    for (Row row : rows) {
      String cell = IdSpelling.WHOLE.of(row.cell(column));
      runs += cells.isEmpty() || !cell.equals(cells.get(cells.size() - 1)) ? 1 : 0;
      cells.add(cell);
      counts.merge(cell, 1, Integer::sum);
      String shape = shape(cell);
      // The letter before a number says what is numbered, as in E7 and N7.
      boolean lettered = shape.contains("9") && Character.isLetter(cell.charAt(0));
      shapes.merge(lettered ? cell.charAt(0) + shape : shape, 1, Integer::sum);
      double value = Numbers.decimal(cell);
      unfitness += unfitness(cell, shape, value) / rows.size();
      double number =
          Double.isFinite(value)
              ? Math.abs(value)
              : Math.max(0, Numbers.whole(NO_DIGITS.matcher(cell).replaceAll("")));
      step = cells.size() == 1 ? 0 : divisor(step, (long) Math.abs(number - last));
      sorted &= number >= last;
      least = Math.min(least, number);
      most = Math.max(most, number);
      last = number;
    }
    sorted &= most > least;
    step = counts.size() > 2 ? step : 0;
  }

  private static long divisor(long a, long b) {
    return b == 0 ? a : divisor(b, a % b);
  }

  private static double unfitness(String cell, String shape, double number) {
    if (Double.isNaN(number)) {
      boolean time =
          shape.startsWith("9-9-9") || shape.startsWith("9/9/9") || shape.startsWith("9:9");
      boolean signs = ColumnNames.plain(cell).isEmpty();
      return signs || Weights.isDictionary(cell) || Numbers.isMissing(cell) ? 2 : time ? 1 : 0;
    }
    boolean year = number >= 1800 && number <= 2050;
    boolean unixTime = (number > 8e8 && number < 2e9) || (number > 8e11 && number < 2e12);
    return number % 1 != 0 ? 1 : year || unixTime ? 0.5 : 0;
  }

  /** A cell's runs of capitals, small letters and digits, each as one sign: Aa_9 for Bus_12. */
  public static String shape(String cell) {
    StringBuilder shape = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      char letter = Character.isUpperCase(c) ? 'A' : 'a';
      char kind = Character.isDigit(c) ? '9' : Character.isLetter(c) ? letter : c;
      if (i == 0 || shape.charAt(shape.length() - 1) != kind) {
        shape.append(kind);
      }
    }
    return cell.length() == 1 && shape.charAt(0) != '9' ? shape + "." : shape.toString();
  }

  /** Whether two columns have several values in common, and a fair part of those that one has. */
  public static boolean share(List<Row> rows, int first, int second) {
    Set<String> a = distinct(rows, first);
    Set<String> b = distinct(rows, second);
    int fewer = Math.min(a.size(), b.size());
    a.retainAll(b);
    return a.size() > 1 && 5 * a.size() >= fewer;
  }

  /** The different values in a column. */
  public static Set<String> distinct(List<Row> rows, int column) {
    return new HashSet<>(rows.stream().map(row -> row.cell(column)).toList());
  }

  /** Whether no two rows have the same value in a column. */
  public static boolean areUnique(List<Row> rows, int column) {
    return distinct(rows, column).size() == rows.size();
  }

  /** Whether most cells of a column are numbers. */
  public static boolean areNumbers(List<Row> rows, int column) {
    return 4 * rows.stream().filter(row -> row.isNumber(column)).count() >= 3L * rows.size();
  }

  /** Whether the rows below the first start with two whole numbers in a range. */
  public static boolean keepWithin(List<Row> rows, long least, long most) {
    for (Row row : rows.subList(1, rows.size())) {
      long a = Numbers.whole(row.cell(0));
      long b = Numbers.whole(row.cell(1));
      if (Math.min(a, b) < least || Math.max(a, b) > most) {
        return false;
      }
    }
    return true;
  }

  /** Whether a column numbers the rows from 0 or 1. */
  public static boolean countsUp(List<Row> rows, int column) {
    long start = rows.isEmpty() ? -1 : Numbers.whole(rows.get(0).cell(column));
    return (start == 0 || start == 1)
        && IntStream.range(0, rows.size())
            .allMatch(i -> Numbers.whole(rows.get(i).cell(column)) == start + i);
  }

  /** From 0 to 1: how far two columns agree in the shapes of their cells. */
  double likeness(ColumnValues other) {
    int alike = 0;
    for (Map.Entry<String, Integer> shape : shapes.entrySet()) {
      alike += Math.min(shape.getValue(), other.shapes.getOrDefault(shape.getKey(), 0));
    }
    return (double) alike / cells.size();
  }

  /** In how many rows two columns would agree if one were shuffled. */
  double chanceLoops(ColumnValues other) {
    return cells.stream().mapToInt(cell -> other.counts.getOrDefault(cell, 0)).average().orElse(0);
  }

  /** The chance that two rows have the same value. */
  double collision() {
    return (chanceLoops(this) - 1) / Math.max(1, cells.size() - 1);
  }
}
