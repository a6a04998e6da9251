package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;

/** The spellings of numbers. A decimal has a point or a comma. */
public final class Numbers {
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 400;

  private static final List<String> MISSING =
      List.of("NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N");

  private Numbers() {}

  /** Whether a cell is what programs write for no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Up to 18 digits as a number, or -1. */
  public static long whole(byte[] text, int from, int to) {
    if (to == from || to - from > 18) {
      return -1;
    }
    long value = 0;
    for (int at = from; at < to; at++) {
      if (!isDigit(text[at])) {
        return -1;
      }
      value = value * 10 + (text[at] - '0');
    }
    return value;
  }

  public static long whole(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    return whole(bytes, 0, bytes.length);
  }

  /** Whether a range is digits of any length, perhaps after a minus. */
  public static boolean isInteger(byte[] text, int from, int to) {
    int start = from < to && text[from] == '-' ? from + 1 : from;
    int at = start;
    while (at < to && isDigit(text[at])) {
      at++;
    }
    return at == to && at > start;
  }

  public static boolean isInteger(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    return isInteger(bytes, 0, bytes.length);
  }

  /** A decimal number, correctly rounded, or NaN for any other text. */
  public static double decimal(byte[] text, int from, int to) {
    long digits = 0;
    int count = 0;
    double scale = 0;
    for (int at = from; at < to; at++) {
      if (isDigit(text[at]) && count < EXACT_DIGITS) {
        digits = digits * 10 + text[at] - '0';
        count++;
        scale *= 10;
      } else if ((text[at] == '.' || text[at] == ',') && scale == 0) {
        scale = 1;
      } else {
        return general(text, from, to);
      }
    }
    // Both numbers are exact, so their quotient is correctly rounded.
    return count == 0 ? Double.NaN : digits / Math.max(scale, 1);
  }

  public static double decimal(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    return decimal(bytes, 0, bytes.length);
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(decimal(text));
  }

  private static double general(byte[] text, int from, int to) {
    if (to - from > LONGEST || !isDigit(text[to - 1])) {
      return Double.NaN;
    }
    for (int at = from; at < to; at++) {
      if (!isDigit(text[at]) && "+-.,eE".indexOf(text[at]) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(new String(text, from, to - from, ISO_8859_1).replace(',', '.'));
    } catch (NumberFormatException malformed) {
      return Double.NaN;
    }
  }

  /** Whether a range spells zero, which takes no arithmetic to see. */
  public static boolean isZero(byte[] text, int from, int to) {
    boolean zero = false;
    for (int at = from; at < to && text[at] != 'e' && text[at] != 'E'; at++) {
      zero |= text[at] == '0';
      if ("0+-.,".indexOf(text[at]) < 0) {
        return false;
      }
    }
    return zero;
  }

  /**
   * The whole number that NumPy's {@code 1.200e+01} stands for, or -1 if the text has another form,
   * is not whole, or has too few digits to tell that number from its neighbours.
   */
  public static long scientific(byte[] text, int from, int to) {
    int mark = to - 4;
    if (mark < from + 3 || text[from + 1] != '.' || text[mark] != 'e' || text[mark + 1] != '+') {
      return -1;
    }
    long exponent = whole(text, mark + 2, to);
    if (exponent < 0 || exponent > mark - from - 2 || exponent > 15 || !isDigit(text[from])) {
      return -1;
    }
    long value = whole(text, from, from + 1);
    for (int at = from + 2; at < mark; at++) {
      boolean fraction = at >= from + exponent + 2;
      if (fraction ? text[at] != '0' : !isDigit(text[at])) {
        return -1;
      }
      value = fraction ? value : value * 10 + (text[at] - '0');
    }
    return value < 1L << 53 ? value : -1;
  }

  public static long scientific(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    return scientific(bytes, 0, bytes.length);
  }
}
