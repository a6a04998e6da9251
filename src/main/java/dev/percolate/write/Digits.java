package dev.percolate.write;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Numbers for people to read, in messages, the terminal and the report, the same in every locale.
 */
public final class Digits {
  private Digits() {}

  /** Rounded to this many significant digits, without trailing zeros: 0.25, 1200 or 2.5e-7. */
  public static String of(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : "Inf";
    }
    BigDecimal rounded = rounded(value, digits);
    return value != 0 && Math.abs(value) < 1e-6
        ? rounded.toString().replace('E', 'e')
        : rounded.toPlainString();
  }

  /** The same as a number, for those who set its exponent themselves. It must be finite. */
  public static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
  }
}
