package dev.percolate.write.report;

import dev.percolate.write.Digits;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers and names as a reader sees them, the same in every locale. */
final class Text {
  static final String ABSENT = "–";
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Text() {}

  /** Makes any string plain text in HTML and XML, in an element or a quoted attribute. */
  static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
        out.append("&#").append(c).append(';');
      } else if (c < ' ' && c != '\n' && c != '\t') {
        out.append((char) ('␀' + c));
      } else if (c == 0xFFFE || c == 0xFFFF || (c >= 0xD800 && c <= 0xDFFF)) {
        out.append('\uFFFD');
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  /** Cuts the middle out of a text that is longer than a number of characters. */
  static String shorten(String text, int most) {
    if (text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    int front = most / 3;
    return text.substring(0, text.offsetByCodePoints(0, front))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), front + 1 - most));
  }

  static String number(double value) {
    return number(value, 4);
  }

  /** Rounded to significant digits, without trailing zeros. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? ABSENT : value > 0 ? "∞" : "−∞";
    }
    BigDecimal rounded = Digits.rounded(value, digits);
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < 6) {
      return rounded.toPlainString();
    }
    String mantissa = rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString();
    return (mantissa.equals("1") ? "" : mantissa + "×") + powerOfTen(exponent);
  }

  /** With this many decimals, so that a column of numbers lines up. */
  static String decimals(double value, int places) {
    return Math.abs(value) < 1e6
        ? new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString()
        : number(value);
  }

  /** Three significant digits, zeros included. */
  static String threshold(double p) {
    return p >= 1e-4 && p < 1
        ? decimals(p, 2 - (int) Math.floor(Math.log10(p) + 1e-4))
        : number(p, 3);
  }

  static String powerOfTen(int exponent) {
    StringBuilder out = new StringBuilder(exponent < 0 ? "10⁻" : "10");
    String digits = Integer.toString(Math.abs(exponent));
    for (int i = 0; i < digits.length(); i++) {
      out.append(SUPERSCRIPTS.charAt(digits.charAt(i) - '0'));
    }
    return out.toString();
  }

  /** A whole number with its thousands set apart. */
  static String count(double value) {
    if (!Double.isFinite(value) || value < 0) {
      return number(value);
    }
    StringBuilder out = new StringBuilder(Long.toString(Math.round(value)));
    for (int at = out.length() - 3; at > 0; at -= 3) {
      out.insert(at, ',');
    }
    return out.toString();
  }

  /** A mean number of nodes: whole from 100 on. */
  static String amount(double value) {
    return value >= 100 ? count(value) : number(value, 3);
  }

  /** Such as "1 node" or "62,586 nodes". */
  static String count(double value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** A value with its standard error, if it has one. */
  static String withError(double value, double error) {
    return number(value) + (error > 0 ? " ± " + number(error, 2) : "");
  }

  static String percent(double fraction) {
    return number(100 * fraction, fraction < 1 ? 2 : 3) + "%";
  }

  /** A coordinate in a drawing, to a tenth of a unit. */
  static String place(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    return (value < 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }
}
