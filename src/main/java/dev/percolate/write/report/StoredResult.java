package dev.percolate.write.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.store.Storage;
import dev.percolate.write.Json;
import dev.percolate.write.folder.ResultFolder;
import dev.percolate.write.table.ResultTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the report reads from one result folder, under the name that the report gives it. */
record StoredResult(
    String name, Map<String, @Nullable Object> summary, Map<ResultTable, StoredTable> tables) {

  static StoredResult read(Storage storage, String folder, String name) {
    Map<String, @Nullable Object> summary = readSummary(storage, folder);
    Map<ResultTable, StoredTable> tables = new EnumMap<>(ResultTable.class);
    for (ResultTable table : ResultTable.values()) {
      // The list of protected nodes may be long, and the report only refers to it.
      if (!table.inParts() && table != ResultTable.PROTECT) {
        tables.put(table, table(storage, folder, table));
      }
    }
    return new StoredResult(name, summary, tables);
  }

  /** One of the tables that are a single file. It has no rows if the result lacks it. */
  StoredTable table(ResultTable table) {
    return tables.getOrDefault(table, StoredTable.EMPTY);
  }

  private static Map<String, @Nullable Object> readSummary(Storage storage, String folder) {
    String path = Storage.child(folder, "summary.json");
    Map<String, @Nullable Object> summary;
    try {
      if (storage.find(path).isEmpty()) {
        String cause = storage.find(folder).isEmpty() ? " does not exist" : " has no summary.json";
        throw new PercolateException(
            Kind.INPUT, folder + cause + ". Name a folder that a run wrote with --out.");
      }
      summary = Json.read(text(storage, path));
    } catch (JsonProcessingException failure) {
      String line = failure.getLocation() == null ? "1" : "" + failure.getLocation().getLineNr();
      throw damaged(path, "line " + line + " is cut off or is not JSON", failure);
    } catch (IOException failure) {
      throw damaged(path, String.valueOf(failure.getMessage()), failure);
    }
    if (!(summary.get("format_version") instanceof Long version)) {
      throw damaged(path, "it has no format_version", null);
    }
    if (version > ResultFolder.FORMAT_VERSION) {
      throw new PercolateException(
          Kind.INPUT,
          path
              + " has format_version "
              + version
              + ", and this Percolate reads up to "
              + ResultFolder.FORMAT_VERSION
              + ". Make the report with the newer Percolate that wrote it.");
    }
    return summary;
  }

  private static StoredTable table(Storage storage, String folder, ResultTable table) {
    String path = Storage.child(folder, table.path());
    try {
      return storage.find(path).isEmpty()
          ? StoredTable.EMPTY
          : StoredTable.parse(text(storage, path), table.columns());
    } catch (IOException failure) {
      throw damaged(path, String.valueOf(failure.getMessage()), failure);
    }
  }

  private static String text(Storage storage, String path) throws IOException {
    try (InputStream in = storage.open(path, 0)) {
      String text = new String(in.readAllBytes(), UTF_8);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
  }

  private static PercolateException damaged(String path, String why, @Nullable Throwable cause) {
    return new PercolateException(
        Kind.INPUT,
        "Cannot read " + path + ": " + why + ". Copy the folder afresh, or run its command again.",
        cause);
  }

  /** The summary's value under a key and the keys below it, or null. */
  @Nullable Object value(String... keys) {
    Object found = summary;
    for (String key : keys) {
      found = found instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return found;
  }

  /** NaN if absent. */
  double number(String... keys) {
    return value(keys) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Empty if absent. */
  String text(String... keys) {
    Object found = value(keys);
    return found == null ? "" : found.toString();
  }

  double predictedThreshold() {
    return number("threshold", "p_c");
  }

  double measuredThreshold() {
    return number("simulation", "p_c");
  }

  /** Whether the prediction was checked, and is too high. */
  boolean checkFailed() {
    return Boolean.FALSE.equals(value("check", "reliable"));
  }

  /** Whether the measured threshold is the one to use. */
  boolean measuredLeads() {
    return checkFailed()
        || Boolean.TRUE.equals(value("check", "threshold_refuted"))
        || (table(ResultTable.CURVE).isEmpty() && !table(ResultTable.SIMULATION).isEmpty());
  }

  boolean isSpread() {
    return !table(ResultTable.SPREAD).isEmpty();
  }

  boolean isDirected() {
    return Boolean.TRUE.equals(value("settings", "directed"));
  }

  boolean isWeighted() {
    return !text("settings", "edge_probability").isEmpty()
        || !text("settings", "edge_exposure").isEmpty();
  }

  /** Completes the sentence "p is …". */
  String meaningOfP() {
    if (text("settings", "model").equals("site")) {
      return "the probability that a node is present";
    }
    if (!text("settings", "edge_exposure").isEmpty()) {
      return "the probability of transmission per unit of exposure";
    }
    return isWeighted()
        ? "the factor on each edge’s own probability of being open"
        : "the probability that an edge is open";
  }
}
