package dev.percolate.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;

/**
 * A complete result folder on any file system.
 *
 * @param cells every value of every table and the thresholds, by table, row and column
 */
record Results(JsonNode summary, SortedMap<String, String> cells) {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> KEYS = Set.of("id", "src", "dst", "p", "size");

  static Results read(String folder) throws IOException {
    Path root = new Path(folder);
    FileSystem files = root.getFileSystem(new Configuration());
    assertTrue(files.exists(new Path(root, "_SUCCESS")), "No _SUCCESS in " + folder);
    JsonNode summary = JSON.readTree(text(files, new Path(root, "summary.json")));
    Results results = new Results(summary, new TreeMap<>());
    for (String group : List.of("network", "threshold")) {
      summary
          .get(group)
          .properties()
          .forEach(
              fact -> results.cells.put(group + " " + fact.getKey(), fact.getValue().asText()));
    }
    for (FileStatus entry : files.listStatus(root)) {
      for (FileStatus file : files.listStatus(entry.getPath())) {
        String name = file.getPath().getName();
        if (name.endsWith(".csv")) {
          results.addCsv(entry.getPath().getName(), text(files, file.getPath()));
        } else if (name.endsWith(".parquet")) {
          results.addParquet(entry.getPath().getName(), file.getPath());
        }
      }
    }
    return results;
  }

  private static String text(FileSystem files, Path path) throws IOException {
    try (InputStream in = files.open(path)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private void addCsv(String table, String text) {
    List<List<String>> rows = text.lines().map(line -> List.of(line.split(",", -1))).toList();
    rows.stream().skip(1).forEach(row -> add(table, rows.get(0), row));
  }

  private void addParquet(String table, Path file) throws IOException {
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), file).build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        List<String> columns = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (int k = 0; k < row.getType().getFieldCount(); k++) {
          columns.add(row.getType().getFieldName(k));
          values.add(row.getFieldRepetitionCount(k) == 0 ? "" : row.getValueToString(k, 0));
        }
        add(table, columns, values);
      }
    }
  }

  private void add(String table, List<String> columns, List<String> values) {
    String row =
        IntStream.range(0, columns.size())
            .filter(k -> KEYS.contains(columns.get(k)))
            .mapToObj(values::get)
            .collect(Collectors.joining(" ", table + " ", " "));
    for (int k = 0; k < columns.size(); k++) {
      assertNull(cells.put(row + columns.get(k), values.get(k)), "Written twice: " + row);
    }
  }

  /** The same rows, and the same numbers within the stated accuracy. */
  void assertCloseTo(Results expected) {
    assertIterableEquals(expected.cells.keySet(), cells.keySet());
    expected.cells.forEach(
        (cell, want) -> {
          String got = cells.get(cell);
          if (!want.equals(got) && !cell.endsWith(" rounds") && !cell.endsWith(" error")) {
            double value = Double.parseDouble(want);
            assertEquals(value, Double.parseDouble(got), accuracy(cell, value), cell);
          }
        });
  }

  /** Numbers are written in full, so equal text is equality bit for bit. */
  void assertSameAs(Results expected) {
    assertIterableEquals(expected.cells.entrySet(), cells.entrySet());
  }

  private static double accuracy(String cell, double value) {
    if (cell.endsWith("_size") || cell.endsWith(" h_prime")) {
      return 1e-5 * Math.max(1, value);
    }
    if (cell.endsWith(" predicted_reached")) {
      // A fraction that is good to 1e-7, times the sample's 300 nodes.
      return 3e-5;
    }
    return cell.endsWith("probability") || cell.endsWith(" h") ? 1e-6 : 1e-7 * Math.max(1, value);
  }
}
