package dev.percolate.write.report;

import static dev.percolate.write.report.Text.escape;

import dev.percolate.write.table.ResultTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The report's tables of settings and convergence, as HTML. */
final class Listings {

  private static final int LONGEST_VALUE = 600;

  private Listings() {}

  /** Everything in the summaries, a table for each group of keys and a column for each result. */
  static String details(List<StoredResult> results) {
    List<Map<String, Map<String, String>>> all = new ArrayList<>();
    Map<String, Set<String>> layout = new LinkedHashMap<>();
    for (String group :
        List.of(
            "network",
            "threshold",
            "check",
            "curve",
            "simulation",
            "protect",
            "removal",
            "settings")) {
      layout.put(group, new LinkedHashSet<>());
    }
    for (StoredResult result : results) {
      Map<String, Map<String, String>> groups = groups(result);
      all.add(groups);
      for (Map.Entry<String, Map<String, String>> group : groups.entrySet()) {
        Set<String> keys = layout.getOrDefault(group.getKey(), new LinkedHashSet<>());
        keys.addAll(group.getValue().keySet());
        layout.put(group.getKey(), keys);
      }
    }
    StringBuilder out = new StringBuilder();
    for (Map.Entry<String, Set<String>> group : layout.entrySet()) {
      if (group.getValue().isEmpty()) {
        continue;
      }
      out.append("<div class=\"scroll\"><table>\n<tr><th>")
          .append(escape(group.getKey()))
          .append("</th>");
      for (StoredResult result : results) {
        out.append("<th class=\"name\">")
            .append(results.size() > 1 ? escape(result.name()) : "")
            .append("</th>");
      }
      out.append("</tr>\n");
      for (String key : group.getValue()) {
        out.append("<tr><td class=\"key\">")
            .append(escape(key).replace("_", "_<wbr>"))
            .append("</td>");
        for (Map<String, Map<String, String>> groups : all) {
          String value =
              groups.getOrDefault(group.getKey(), Map.of()).getOrDefault(key, Text.ABSENT);
          out.append("<td class=\"name\">")
              .append(escape(Text.shorten(value, LONGEST_VALUE)))
              .append("</td>");
        }
        out.append("</tr>\n");
      }
      out.append("</table></div>\n");
    }
    return out.toString();
  }

  private static Map<String, Map<String, String>> groups(StoredResult result) {
    Map<String, Map<String, String>> groups = new LinkedHashMap<>();
    Map<String, String> run = new LinkedHashMap<>();
    groups.put("run", run);
    groups.put("curve", convergence(result.table(ResultTable.CURVE)));
    for (Map.Entry<String, @Nullable Object> entry : result.summary().entrySet()) {
      if (entry.getValue() instanceof Map<?, ?> map) {
        Map<String, String> group = new LinkedHashMap<>();
        int digits = entry.getKey().equals("seconds") ? 3 : 8;
        for (Map.Entry<?, ?> item : map.entrySet()) {
          if (item.getValue() != null || !entry.getKey().equals("settings")) {
            String key = String.valueOf(item.getKey());
            boolean rough =
                key.equals("error") || key.equals("giant_gap") || key.endsWith("stderr");
            group.put(
                key,
                key.equals("seed")
                    ? String.valueOf(item.getValue())
                    : show(item.getValue(), rough ? 2 : digits));
          }
        }
        groups.put(entry.getKey(), group);
      } else if (!entry.getKey().equals("warnings")
          && !entry.getKey().equals("input")
          && entry.getValue() != null) {
        run.put(entry.getKey(), show(entry.getValue(), 8));
      }
    }
    return groups;
  }

  private static Map<String, String> convergence(StoredTable curve) {
    Map<String, String> rows = new LinkedHashMap<>();
    List<Double> failed = new ArrayList<>();
    int slowest = 0;
    for (int row = 0; row < curve.size(); row++) {
      slowest = curve.number(row, "rounds") > curve.number(slowest, "rounds") ? row : slowest;
      if (curve.text(row, "converged").equals("false")) {
        failed.add(curve.number(row, "p"));
      }
    }
    if (!curve.isEmpty()) {
      rows.put("values of p", Text.count(curve.size()));
      rows.put("converged", failed.isEmpty() ? "all" : "not at p = " + show(failed, 6));
      rows.put(
          "most rounds",
          Text.count(curve.number(slowest, "rounds"))
              + ", at p = "
              + Text.number(curve.number(slowest, "p")));
    }
    return rows;
  }

  private static String show(@Nullable Object value, int digits) {
    if (value instanceof List<?> items) {
      List<String> shown = new ArrayList<>();
      for (Object item : items) {
        shown.add(show(item, 4));
      }
      return String.join(", ", shown);
    }
    if (value instanceof Double real) {
      return Text.number(real, digits);
    }
    if (value instanceof Long whole && whole >= 0 && whole < 1L << 53) {
      return Text.count((double) whole);
    }
    return value == null ? Text.ABSENT : value.toString();
  }
}
