package dev.percolate.job.request;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax of flag values. What is unreadable throws an IllegalArgumentException. */
final class Parsing {
  private static final int MOST_POINTS = 10_001;

  private Parsing() {}

  static boolean truth(String text) {
    expect(text.equals("true") || text.equals("false"));
    return text.equals("true");
  }

  /** For a count whose 0 means that it was not given. */
  static int positive(String text) {
    int value = Integer.parseInt(text);
    expect(value > 0);
    return value;
  }

  /** Values and ranges {@code from:to:step}, between commas. Steps are added in decimal. */
  static List<Double> grid(String text) {
    List<Double> values = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] range = item.split(":", -1);
      BigDecimal p = new BigDecimal(range[0].strip());
      if (range.length == 1) {
        values.add(p.doubleValue());
        continue;
      }
      expect(range.length == 3);
      BigDecimal last = new BigDecimal(range[1].strip());
      BigDecimal step = new BigDecimal(range[2].strip());
      expect(step.signum() > 0 && p.compareTo(last) <= 0);
      for (; p.compareTo(last) <= 0; p = p.add(step, MathContext.DECIMAL128)) {
        values.add(p.doubleValue());
        if (values.size() > MOST_POINTS) {
          throw Option.wrong(
              "--p " + text + " has more than " + MOST_POINTS + " values. Take a larger step.");
        }
      }
    }
    return values;
  }

  static Duration duration(String text) {
    Matcher parts = Pattern.compile("([0-9]{1,6}(?:\\.[0-9]+)?)(ms|s|m|min|h)").matcher(text);
    if (text.equals("0")) {
      return Duration.ZERO;
    }
    expect(parts.matches());
    double millis =
        switch (parts.group(2)) {
          case "ms" -> 1;
          case "s" -> 1000;
          case "h" -> 3_600_000;
          default -> 60_000;
        };
    return Duration.ofMillis(Math.round(millis * Double.parseDouble(parts.group(1))));
  }

  private static void expect(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException();
    }
  }
}
