package dev.percolate.write.report;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.percolate.write.table.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One of a result's small CSV files. A file that is absent is a table without rows. */
final class StoredTable {
  static final StoredTable EMPTY = new StoredTable(List.of(), List.of());

  private final List<String> header;
  private final List<Row> rows;

  private record Row(CsvRecord cells, double[] numbers) {}

  private StoredTable(List<String> header, List<Row> rows) {
    this.header = header;
    this.rows = rows;
  }

  /**
   * Reads a table and checks it against its declaration.
   *
   * @param columns must be there unless optional; if the first is numeric, the rows are sorted by
   *     it
   */
  static StoredTable parse(String csv, List<Column> columns) throws IOException {
    List<String> header = List.of();
    List<Row> rows = new ArrayList<>();
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(csv)) {
      for (CsvRecord line : reader) {
        if (header.isEmpty()) {
          header = line.getFields();
        } else {
          rows.add(new Row(line, numbers(line, header, columns)));
        }
      }
    } catch (CsvParseException failure) {
      Throwable cause = failure.getCause();
      throw new IOException((cause == null ? failure : cause).getMessage(), failure);
    }
    for (Column column : columns) {
      if (!column.optional() && !header.contains(column.name())) {
        throw new IOException("line 1 has no column " + column.name());
      }
    }
    int key = header.indexOf(columns.get(0).name());
    rows.sort(Comparator.comparingDouble(row -> row.numbers[key]));
    return new StoredTable(header, rows);
  }

  private static double[] numbers(CsvRecord line, List<String> header, List<Column> columns)
      throws IOException {
    double[] numbers = new double[header.size()];
    for (Column column : columns) {
      int i = header.indexOf(column.name());
      if (i >= 0 && (column.type() == Column.Type.NUMBER || column.type() == Column.Type.INTEGER)) {
        String cell = line.getField(i);
        try {
          numbers[i] =
              switch (cell) {
                case "" -> Double.NaN;
                case "Inf" -> Double.POSITIVE_INFINITY;
                default -> Double.parseDouble(cell);
              };
        } catch (NumberFormatException notNumber) {
          throw new IOException(
              "line " + line.getStartingLineNumber() + " has no number for " + header.get(i),
              notNumber);
        }
      }
    }
    return numbers;
  }

  int size() {
    return rows.size();
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Whether there is such a column, with a number in some row. */
  boolean has(String column) {
    return header.contains(column)
        && IntStream.range(0, size()).anyMatch(row -> !Double.isNaN(number(row, column)));
  }

  /** NaN for an empty cell. */
  double number(int row, String column) {
    return rows.get(row).numbers[header.indexOf(column)];
  }

  /** Empty if there is no such column. */
  String text(int row, String column) {
    int index = header.indexOf(column);
    return index < 0 ? "" : rows.get(row).cells.getField(index);
  }
}
