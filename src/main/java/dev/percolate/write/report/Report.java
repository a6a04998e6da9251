package dev.percolate.write.report;

import static dev.percolate.write.report.Text.escape;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;

/** One self-contained page about one result folder, or about several on the same axes. */
public final class Report {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <!-- Percolate report -->
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
      style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <link rel="icon" href="data:,">
      """;

  private Report() {}

  /**
   * The page, as HTML.
   *
   * @throws PercolateException if a folder is missing, damaged, or of a newer format
   */
  public static String render(Storage storage, List<String> folders) {
    List<StoredResult> results = read(storage, folders);
    boolean single = results.size() == 1;
    String title = escape(single ? title(results.get(0)) : results.size() + " results compared");
    StringBuilder page = new StringBuilder(HEAD);
    page.append("<title>" + title + " · Percolate</title>\n<style>\n")
        .append(resource("report.css"))
        .append("</style>\n</head>\n<body>\n<main>\n<p class=\"kicker\">Percolation report</p>\n")
        .append("<h1>" + title + "</h1>\n");
    findings(page, results);
    figures(page, results);
    page.append(RankedLists.of(results));
    return page.append("<h2>Settings and convergence</h2>\n<div class=\"")
        .append(single ? "details columns" : "details\" style=\"--columns:" + (results.size() + 1))
        .append("\">\n" + Listings.details(results) + "</div>\n</main>\n<script>\n")
        .append(resource("report.js"))
        .append("</script>\n</body>\n</html>\n")
        .toString();
  }

  /**
   * The giant fraction and the mean small size side by side, or else the spread, as one stand-alone
   * SVG.
   *
   * @throws PercolateException as {@link #render} does, and if no folder has a curve
   */
  public static String figure(Storage storage, List<String> folders) {
    List<StoredResult> results = read(storage, folders);
    List<Chart> curves = new CurveCharts(results).figure();
    List<Chart> charts = curves.isEmpty() ? SpreadChart.of(results) : curves;
    if (charts.isEmpty()) {
      throw new PercolateException(
          Kind.INPUT,
          "There is no curve to draw in "
              + String.join(", ", folders)
              + ". Name a folder that analyze, simulate or spread wrote.");
    }
    return Drawing.svg(charts);
  }

  private static void findings(StringBuilder page, List<StoredResult> results) {
    boolean single = results.size() == 1;
    if (!single) {
      page.append("<section class=\"findings\">\n" + Conclusions.comparison(results))
          .append("<p>A predicted threshold is a lower bound on the p at which a giant cluster")
          .append(" forms. In the first result, p is " + results.get(0).meaningOfP() + ".</p>\n")
          .append("</section>\n<div class=\"pair\">\n");
    }
    for (int i = 0; i < results.size(); i++) {
      StoredResult result = results.get(i);
      page.append(
          single
              ? "<section class=\"findings\">\n"
              : "<section class=\"one\" style=\"border-color:"
                  + Palette.colour(i)
                  + "\">\n<h3>"
                  + escape(result.name())
                  + "</h3>\n");
      page.append("<p class=\"input\">" + escape(input(result)) + "</p>\n")
          .append(Conclusions.of(result, !single))
          .append("</section>\n");
    }
    page.append(single ? "" : "</div>\n");
  }

  private static void figures(StringBuilder page, List<StoredResult> results) {
    CurveCharts curves = new CurveCharts(results);
    List<Chart> charts = new ArrayList<>(curves.figure());
    charts.addAll(RemovalSection.charts(results));
    charts.addAll(curves.outbreak());
    charts.addAll(SpreadChart.of(results));
    charts.addAll(SizeChart.of(results));
    charts.addAll(curves.secondLargest());
    page.append("<div class=\"pair figures\">\n");
    for (Chart chart : charts) {
      page.append("<figure id=\"" + chart.id() + "\">\n")
          .append(Drawing.svg(List.of(chart)))
          .append("<figcaption>" + escape(chart.caption()) + "</figcaption>\n</figure>\n");
    }
    page.append("</div>\n");
  }

  private static String input(StoredResult result) {
    String described = result.text("input");
    return result.value("network") == null
        ? described
        : Text.count(result.number("network", "nodes"), "node")
            + (", " + Text.count(result.number("network", "edges"), "edge"))
            + (described.isEmpty() ? "" : " · " + described);
  }

  private static String title(StoredResult result) {
    String input = result.text("settings", "input");
    return input.isEmpty()
        ? "Network"
        : input.equals("-") ? "Standard input" : lastSteps(input, input.contains("*") ? 2 : 1);
  }

  /** Names each result by as few of its path's last steps as tell them all apart. */
  private static List<StoredResult> read(Storage storage, List<String> folders) {
    if (folders.isEmpty()) {
      throw new PercolateException(Kind.USAGE, "Name at least one result folder.");
    }
    int distinct = new HashSet<>(folders).size();
    List<String> names = folders;
    for (int steps = 1; steps <= 8; steps++) {
      List<String> shorter = new ArrayList<>();
      for (String folder : folders) {
        shorter.add(lastSteps(folder, steps));
      }
      if (new HashSet<>(shorter).size() == distinct) {
        names = shorter;
        break;
      }
    }
    List<StoredResult> results = new ArrayList<>();
    for (int i = 0; i < folders.size(); i++) {
      results.add(StoredResult.read(storage, folders.get(i), names.get(i)));
    }
    return results;
  }

  private static String lastSteps(String path, int steps) {
    int end = path.length() > 1 && path.endsWith("/") ? path.length() - 1 : path.length();
    int slash = end;
    for (int step = 0; step < steps && slash >= 0; step++) {
      slash = path.lastIndexOf('/', slash - 1);
    }
    return path.substring(slash + 1, end);
  }

  private static String resource(String name) {
    // Through the module, since the class loader would search all of the JDK's modules first.
    String path = "dev/percolate/write/report/" + name;
    try (InputStream in = Report.class.getModule().getResourceAsStream(path)) {
      return new String(Objects.requireNonNull(in, path).readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
