package dev.percolate.read.text;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.text.Sample.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the first rows of a table hold in one column. */
public final class ColumnValues {
  final int column;

  /** Each row's value, as a code that all columns of the table share. */
  final int[] codes;

  /** How often each code occurs. */
  final Map<Integer, Integer> counts = new HashMap<>();

  /** From 1 for values that can be ids down to nearly 0 for gaps, dates and measurements. */
  final double fitness;

  private final Map<String, Integer> shapes = new HashMap<>();
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private int rises;

  public ColumnValues(List<Row> rows, int column, Map<String, Integer> dictionary) {
    this.column = column;
    this.codes = new int[rows.size()];
    double logFitness = 0;
    for (int i = 0; i < codes.length; i++) {
      String cell = IdSpelling.WHOLE.of(rows.get(i).cell(column));
      dictionary.putIfAbsent(cell, dictionary.size());
      codes[i] = dictionary.getOrDefault(cell, 0);
      counts.put(codes[i], counts.getOrDefault(codes[i], 0) + 1);
      String shape = shape(cell);
      // The letter before a number says what is numbered, as in E7 and N7.
      String kind =
          shape.contains("9") && Character.isLetter(cell.charAt(0))
              ? cell.charAt(0) + shape
              : shape;
      shapes.put(kind, shapes.getOrDefault(kind, 0) + 1);
      double number = Numbers.decimal(cell);
      if (!Double.isNaN(number)) {
        rises += number > most ? 1 : 0;
        least = Math.min(least, number);
        most = Math.max(most, number);
      }
      logFitness += Math.log(fitness(cell, shape, number));
    }
    fitness = Math.exp(logFitness / Math.max(1, codes.length));
  }

  private static double fitness(String cell, String shape, double number) {
    if (Double.isNaN(number)) {
      boolean time =
          shape.startsWith("9-9-9") || shape.startsWith("9/9/9") || shape.startsWith("9:9");
      boolean signs = ColumnNames.plain(cell).isEmpty();
      return signs || Weights.isDictionary(cell) || Numbers.isMissing(cell)
          ? 0.001
          : time ? 0.02 : 1;
    }
    boolean year = number >= 1800 && number <= 2050;
    boolean unixTime = (number > 8e8 && number < 2e9) || (number > 8e11 && number < 2e12);
    return number % 1 != 0 ? 0.02 : year || unixTime ? 0.4 : 1;
  }

  /** A cell's runs of capitals, small letters and digits, each as one sign: Aa_9 for Bus_12. */
  public static String shape(String cell) {
    StringBuilder shape = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      char kind =
          Character.isDigit(c)
              ? '9'
              : Character.isUpperCase(c) ? 'A' : Character.isLetter(c) ? 'a' : c;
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
    return rows.stream()
        .map(row -> row.cell(column))
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** Whether most cells of a column are numbers. */
  public static boolean areNumbers(List<Row> rows, int column) {
    return 4 * Sample.count(rows, row -> row.isNumber(column)) >= 3 * rows.size();
  }

  /** Whether the rows below the first start with two whole numbers in a range. */
  public static boolean keepWithin(List<Row> rows, long least, long most) {
    return rows.stream()
        .skip(1)
        .flatMapToLong(row -> LongStream.of(Numbers.whole(row.cell(0)), Numbers.whole(row.cell(1))))
        .allMatch(node -> node >= least && node <= most);
  }

  /** Whether a column numbers the rows from 0 or 1. */
  public static boolean countsUp(List<Row> rows, int column) {
    long start = rows.isEmpty() ? -1 : Numbers.whole(rows.get(0).cell(column));
    return (start == 0 || start == 1)
        && IntStream.range(0, rows.size())
            .allMatch(i -> Numbers.whole(rows.get(i).cell(column)) == start + i);
  }

  /** Whether the values are numbers that rise with every row. */
  boolean rises() {
    return rises == codes.length;
  }

  /** Whether the values may be the numbers of the rows, from 0 or 1. */
  boolean numbersRows() {
    return rises() && most <= codes.length;
  }

  /** Whether this column tells the rows apart, beside one whose values recur. */
  boolean identifiesRows(ColumnValues other) {
    return counts.size() == codes.length && (rises() || other.counts.size() < 0.9 * codes.length);
  }

  boolean matches(ColumnValues other) {
    return Arrays.equals(codes, other.codes);
  }

  double balance(ColumnValues other) {
    return (double) Math.min(counts.size(), other.counts.size())
        / Math.max(counts.size(), other.counts.size());
  }

  /** From 0 to 1: how far two columns agree in range, or in the shape and number of their names. */
  double resemblance(ColumnValues other) {
    int alike = 0;
    for (Map.Entry<String, Integer> shape : shapes.entrySet()) {
      alike += Math.min(shape.getValue(), other.shapes.getOrDefault(shape.getKey(), 0));
    }
    double overlap = Math.max(0, Math.min(most, other.most) - Math.max(least, other.least));
    double reach = Math.max(most, other.most) - Math.min(least, other.least);

    return (double) alike / codes.length * balance(other) * (reach > 0 ? overlap / reach : 1);
  }
}
