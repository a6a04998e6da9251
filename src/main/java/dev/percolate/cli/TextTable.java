package dev.percolate.cli;

import dev.percolate.write.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table for the terminal, built column by column. */
final class TextTable<T> {
  private final List<T> rows;
  private final List<List<String>> columns = new ArrayList<>();

  TextTable(List<T> rows) {
    this.rows = rows;
  }

  /** Adds a column of text. */
  TextTable<T> text(String head, Function<T, String> cell) {
    columns.add(Stream.concat(Stream.of(head), rows.stream().map(cell)).toList());
    return this;
  }

  /** Adds a column of numbers with this many significant digits. */
  TextTable<T> number(String head, int digits, ToDoubleFunction<T> value) {
    return text(head, row -> Digits.of(value.applyAsDouble(row), digits));
  }

  /** The lines, after an empty one. Nothing if there are no rows. */
  @Override
  public String toString() {
    if (rows.isEmpty()) {
      return "";
    }
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (List<String> column : columns) {
      int width = column.stream().mapToInt(String::length).max().orElseThrow();
      for (int k = 0; k < lines.size(); k++) {
        lines
            .get(k)
            .append("  ")
            .append(column.get(k))
            .append(" ".repeat(width - column.get(k).length()));
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n", "\n", "\n"));
  }
}
