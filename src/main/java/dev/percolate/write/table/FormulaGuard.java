package dev.percolate.write.table;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a name as a formula, by a leading apostrophe. A name that looks
 * guarded already gets one more, so that no two names share a cell text.
 */
public final class FormulaGuard {
  private FormulaGuard() {}

  /** Compiled only when a name starts like a formula. */
  private static final class PlainNumber {
    static final Pattern PATTERN =
        Pattern.compile("[+-](\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  }

  /** The text to put in a CSV cell for a name. */
  static String apply(String name) {
    return startsFormula(name) && !PlainNumber.PATTERN.matcher(name).matches() ? "'" + name : name;
  }

  /** The name that a guarded cell stands for. */
  public static String undo(String cell) {
    return cell.startsWith("'") && apply(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
  }

  private static boolean startsFormula(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    return first < text.length() && "=+-@\t\r".indexOf(text.charAt(first)) >= 0;
  }
}
