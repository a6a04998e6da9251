package dev.percolate.write.report;

import static dev.percolate.write.report.Text.escape;
import static dev.percolate.write.report.Text.place;

import dev.percolate.write.report.Series.Mark;
import dev.percolate.write.report.Series.Point;
import dev.percolate.write.report.Series.Style;
import java.util.List;

/** Charts as SVG that needs no style sheet, so that it looks the same when saved on its own. */
final class Drawing {
  private static final int WIDTH = 440;
  private static final int LEFT = 60;
  private static final int RIGHT = WIDTH - 18;
  private static final int TOP = 40;
  private static final int BOTTOM = 270;
  private static final int LEGEND_TOP = BOTTOM + 64;
  private static final int LEGEND_ROW = 19;
  private static final double CHARACTER_WIDTH = 7.3;
  private static final int MOST_DOTS = 25;

  private final Chart chart;
  private final StringBuilder out = new StringBuilder();

  private Drawing(Chart chart) {
    this.chart = chart;
  }

  /** One picture with these charts side by side. */
  static String svg(List<Chart> charts) {
    StringBuilder body = new StringBuilder();
    StringBuilder label = new StringBuilder();
    int height = 0;
    for (int i = 0; i < charts.size(); i++) {
      Drawing drawing = new Drawing(charts.get(i));
      drawing.add("<g transform=\"translate(", i * WIDTH, " 0)\">\n");
      drawing.axes();
      drawing.data();
      height = Math.max(height, drawing.legend());
      body.append(drawing.out).append("</g>\n");
      label.append(i == 0 ? "" : "; ").append(charts.get(i).title());
    }
    int width = charts.size() * WIDTH;
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\""
        + escape(label.toString())
        + ("\" viewBox=\"0 0 " + width + " " + height + "\" width=\"" + width)
        + ("\" height=\"" + height + "\" font-size=\"13\" fill=\"#39424e\"")
        + " font-family=\"system-ui, Helvetica, Arial, sans-serif\">\n"
        + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + body
        + "</svg>\n";
  }

  private void axes() {
    add("<text x=\"8\" y=\"21\" font-size=\"15\" font-weight=\"600\" fill=\"#17202b\">");
    add(escape(chart.title()), "</text>\n<path stroke=\"#e6e9ee\" d=\"");
    List<Axis.Tick> across = chart.x().ticks();
    List<Axis.Tick> up = chart.y().ticks();
    for (Axis.Tick tick : across) {
      add("M", x(tick.value()), " ", TOP, "V", BOTTOM);
    }
    for (Axis.Tick tick : up) {
      add("M", LEFT, " ", y(tick.value()), "H", RIGHT);
    }
    add("\"/>\n<path fill=\"none\" stroke=\"#8a94a1\" d=\"M", LEFT, " ", TOP, "V", BOTTOM);
    add("H", RIGHT, "\"/>\n<g text-anchor=\"middle\">\n");
    double free = 0;
    for (Axis.Tick tick : across) {
      double half = tick.label().length() * CHARACTER_WIDTH / 2;
      double at = Math.min(x(tick.value()), WIDTH - half - 2);
      if (at - half > free) {
        text(at, BOTTOM + 18, tick.label());
        free = at + half + 6;
      }
    }
    text((LEFT + RIGHT) / 2.0, BOTTOM + 39, chart.x().title());
    add("<text transform=\"translate(14 ", (TOP + BOTTOM) / 2, ") rotate(-90)\">");
    add(escape(chart.y().title()), "</text>\n</g>\n<g text-anchor=\"end\">\n");
    for (Axis.Tick tick : up) {
      text(LEFT - 6, y(tick.value()) + 4, tick.label());
    }
    add("</g>\n");
  }

  private void data() {
    for (Chart.Rule rule : chart.rules()) {
      add("<path class=\"threshold\" ", stroke(rule.style()), " d=\"M", x(rule.x()), " ", TOP);
      add("V", BOTTOM, "\"><title>", escape(rule.name()), "</title></path>\n");
    }
    // Dots show how few values a line rests on, but would be confused with simulated points.
    boolean dots = true;
    for (Series series : chart.series()) {
      dots &= !series.style().mark().isPoints();
    }
    for (Series series : chart.series()) {
      List<Point> points = series.visible(chart.x());
      if (series.style().mark() == Mark.BAND) {
        band(series, points);
        continue;
      }
      if (series.style().mark() != Mark.POINTS) {
        line(series.style(), points);
      }
      add("<g class=\"", series.style().mark().isPoints() ? "measured" : "values");
      add("\" fill=\"", series.style().colour(), "\">\n");
      for (Point point : points) {
        if (isDrawn(point)) {
          point(series, point, points.size() <= (dots ? MOST_DOTS : 3));
        }
      }
      add("</g>\n");
    }
  }

  /** An infinite value is drawn at the upper edge. */
  private boolean isDrawn(Point point) {
    return point.y() == Double.POSITIVE_INFINITY || chart.y().shows(point.y());
  }

  private void line(Style style, List<Point> points) {
    add("<path class=\"curve\" ", stroke(style), " stroke-linejoin=\"round\" d=\"");
    boolean joined = false;
    for (Point point : points) {
      if (isDrawn(point)) {
        add(joined ? "L" : "M", x(point.x()), " ", y(point.y()));
      }
      joined = isDrawn(point);
    }
    add("\"/>\n");
  }

  /** Along the upper edge and back along the lower. A single value is a narrow bar. */
  private void band(Series series, List<Point> all) {
    List<Point> points =
        all.stream()
            .filter(point -> isDrawn(point) && chart.y().shows(point.y() - point.error()))
            .toList();
    if (points.isEmpty()) {
      return;
    }
    add(
        "<path class=\"band\" opacity=\"0.2\" fill=\"",
        series.style().colour(),
        "\" stroke=\"",
        series.style().colour(),
        "\" stroke-width=\"",
        points.size() == 1 ? 12 : 1,
        "\" d=\"");
    for (int k = 0; k < 2 * points.size(); k++) {
      boolean upper = k < points.size();
      Point point = points.get(upper ? k : 2 * points.size() - 1 - k);
      add(k == 0 ? "M" : "L", x(point.x()), " ", y(upper ? point.y() : point.y() - point.error()));
    }
    add("z\"><title>", escape(series.name()), "</title></path>\n");
  }

  private void point(Series series, Point point, boolean dot) {
    double x = x(point.x());
    double y = y(point.y());
    String colour = series.style().colour();
    boolean measured = series.style().mark().isPoints();
    if (point.error() > 0) {
      double above = y(point.y() + point.error());
      double below = y(point.y() - point.error());
      add("<path class=\"error\" stroke=\"", colour, "\" d=\"M", x - 3, " ", above, "h6m-3 0V");
      add(below, "m-3 0h6\"/>");
    }
    if (!point.converged()) {
      add("<path class=\"unconverged\" stroke=\"#b3261e\" stroke-width=\"2\" d=\"M", x - 4, " ");
      add(y - 4, "l8 8m0 -8l-8 8\"/>");
    } else if (Double.isInfinite(point.y())) {
      add("<path d=\"M", x, " ", y - 7, "l4.5 8h-9z\"/>");
    }
    add("<circle cx=\"", x, "\" cy=\"", y, "\" ");
    if (measured) {
      add("r=\"2.8\" fill-opacity=\"0\" stroke-width=\"1.3\" stroke=\"", colour, "\"");
    } else {
      add(dot ? "r=\"2.4\"" : "r=\"4\" fill-opacity=\"0\"");
    }
    add("><title>", escape(Text.shorten(series.name(), 60)), "\n", chart.variable(), " = ");
    add(Text.number(point.x(), 6), ": ", Text.withError(point.y(), point.error()));
    add(point.converged() ? "" : " (not converged)", "</title></circle>\n");
  }

  /** Returns the height of the whole chart. */
  private int legend() {
    double x = 12;
    int y = LEGEND_TOP;
    for (Chart.Key key : chart.legend()) {
      String name = Text.shorten(key.name(), 50);
      double width = 40 + name.length() * CHARACTER_WIDTH;
      if (x > 12 && x + width > WIDTH + 24) {
        x = 12;
        y += LEGEND_ROW;
      }
      switch (key.style().mark()) {
        case POINTS, JOINED_POINTS ->
            add(
                "<circle r=\"2.8\" cx=\"",
                x + 10,
                "\" cy=\"",
                y - 4,
                "\" ",
                stroke(key.style()),
                "/>");
        case PREDICTED, MEASURED ->
            add("<path ", stroke(key.style()), " d=\"M", x + 10, " ", y - 12, "v15\"/>");
        case LINE, DASHED_LINE, BAND ->
            add("<path ", stroke(key.style()), " d=\"M", x, " ", y - 4, "h20\"/>");
      }
      text(x + 26, y, name);
      x += width;
    }
    return y + 12;
  }

  private static String stroke(Style style) {
    String pen =
        switch (style.mark()) {
          case LINE -> "2";
          case DASHED_LINE -> "2\" stroke-dasharray=\"7 4";
          case POINTS, JOINED_POINTS -> "1.3";
          case BAND -> "11\" opacity=\"0.2";
          case PREDICTED -> "1.2\" stroke-dasharray=\"5 4";
          case MEASURED -> "1.4\" stroke-dasharray=\"1.5 3";
        };
    return "fill=\"none\" stroke=\"" + style.colour() + "\" stroke-width=\"" + pen + "\"";
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * chart.x().fraction(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * chart.y().fraction(value);
  }

  private void text(double x, double y, String text) {
    add("<text x=\"", x, "\" y=\"", y, "\">", escape(text), "</text>\n");
  }

  /** Appends markup and coordinates. */
  private void add(Object... pieces) {
    for (Object piece : pieces) {
      out.append(piece instanceof Double coordinate ? place(coordinate) : piece);
    }
  }
}
