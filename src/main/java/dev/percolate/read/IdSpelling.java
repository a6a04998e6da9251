package dev.percolate.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** How a network writes ids that are whole numbers, so that a list of its nodes can be matched. */
public enum IdSpelling {
  /** As 7. Then 7.0 and 7e+00 are that node too. */
  WHOLE,
  /** As 7.0 throughout, and that text is kept. */
  DECIMAL;

  /** What {@link #number} gives for any other name. */
  public static final long NONE = Long.MIN_VALUE;

  /** What it gives for a number that may have lost digits, as a spreadsheet's 1.23E+11 has. */
  public static final long ROUNDED = NONE + 1;

  /** Doubles hold every whole number of this many digits. */
  private static final int EXACT_DIGITS = 15;

  /** The whole number that an id with a fraction or an exponent stands for, as 7.0 and 1e+05 do. */
  public static long number(byte[] text, int from, int to) {
    int start = from < to && text[from] == '-' ? from + 1 : from;
    int point = digitsEnd(text, start, to);
    if (point == start || point == to || (text[start] == '0' && point > start + 1)) {
      return NONE;
    }
    int end = text[point] == '.' || text[point] == ',' ? digitsEnd(text, point + 1, to) : point;
    // An exponent needs its sign or a point before it: 12e4 may be hexadecimal.
    boolean signed = end + 1 < to && text[end + 1] == '+';
    int exponent = 0;
    if (end < to) {
      int first = end + (signed ? 2 : 1);
      boolean marked = (text[end] | ' ') == 'e' && (signed || end > point);
      if (!marked || first == to || to - first > 2 || digitsEnd(text, first, to) < to) {
        return NONE;
      }
      exponent = (to - first == 2 ? 10 * (text[first] - '0') : 0) + text[to - 1] - '0';
    }
    long value = 0;
    for (int at = start; at < Math.max(end, point + 1 + exponent); at++) {
      int digit = at < end ? text[at] - '0' : 0;
      if (at > point + exponent && digit != 0) {
        return NONE;
      }
      value = at == point || at > point + exponent ? value : 10 * value + digit;
    }
    // R and Java drop only zeros. R does so only where that is shorter than the plain digits.
    int digits = point - start + exponent;
    boolean exact =
        Math.max(1, end - point) > exponent || !signed || (text[end] == 'e' && to - start < digits);
    return end == point + 1 || isGrouped(text, start, to)
        ? NONE
        : !exact || digits > EXACT_DIGITS ? ROUNDED : start > from ? -value : value;
  }

  /** Whether an id may have a separator of thousands, as 1,500 and 2.000 may. */
  public static boolean isGrouped(byte[] text, int from, int to) {
    return to - from > 4
        && to - from < 8
        && text[from] != '0'
        && (text[to - 4] == ',' || text[to - 4] == '.')
        && digitsEnd(text, from, to) == to - 4
        && digitsEnd(text, to - 3, to) == to;
  }

  /** Where the digits that start at a position end. */
  public static int digitsEnd(byte[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }

  /** An id as a network of this spelling has it. */
  public String of(String id) {
    byte[] text = id.getBytes(ISO_8859_1);
    if (this == DECIMAL) {
      return digitsEnd(text, 0, text.length) == text.length ? id + ".0" : id;
    }
    long number = number(text, 0, text.length);
    return number > ROUNDED ? Long.toString(number) : id;
  }
}
