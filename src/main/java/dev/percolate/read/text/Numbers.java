package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.io.Words;
import java.util.List;
import java.util.Locale;

/** The spellings of numbers. A decimal has a point or a comma, and 95% is 0.95. */
public final class Numbers {
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 400;

  private static final List<String> MISSING =
      Words.of("NA N/A n/a #N/A NaN nan NULL null None <NA> \\N - ?");

  /** What a spreadsheet shows where a formula failed, in English and in German. */
  static final List<String> ERRORS =
      Words.of(
          "#N/A #DIV/0! #REF! #VALUE! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #NV #BEZUG! #WERT! #ZAHL!");

  private static final List<String> INFINITE = Words.of("inf -inf infinity -infinity");
  private static final List<String> TRUE = Words.of("true True TRUE T x X");
  private static final List<String> FALSE = Words.of("false False FALSE F");

  private Numbers() {}

  /** Whether a cell is what programs write for no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  /** Whether a cell stands where a number failed: it is missing, infinite or an error. */
  public static boolean isFailed(String cell) {
    return isMissing(cell)
        || ERRORS.contains(cell)
        || INFINITE.contains(cell.toLowerCase(Locale.ROOT));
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
    return start < to && IdSpelling.digitsEnd(text, start, to) == to;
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
    if (to - from > 1 && to - from <= LONGEST && text[to - 1] == '%') {
      return decimal(new String(text, from, to - from - 1, ISO_8859_1).strip() + "e-2");
    }
    boolean plain = to - from <= LONGEST && isDigit(text[to - 1]);
    for (int at = from; plain && at < to; at++) {
      plain = isDigit(text[at]) || "+-.,eE".indexOf(text[at]) >= 0;
    }
    if (!plain) {
      return Double.NaN;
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
   * A cell that says whether or how strongly two nodes are linked: 0 if it is empty, missing or
   * false, 1 if it is true, and else its number or NaN.
   */
  public static double strength(String cell) {
    double number = decimal(cell);
    boolean none =
        Double.isNaN(number) && (cell.isEmpty() || isMissing(cell) || FALSE.contains(cell));
    return none ? 0 : Double.isNaN(number) && TRUE.contains(cell) ? 1 : number;
  }
}
