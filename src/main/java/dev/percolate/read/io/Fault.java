package dev.percolate.read.io;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import java.util.List;

/** Bad input, as a reader sees it: the file's name and the lines of earlier splits come later. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_CHARACTERS = 60;

  /** The line within the split, or 0 for a fault of the whole file. */
  public final long line;

  private final String cure;

  public Fault(long line, String cause, String cure) {
    super(cause, null, false, false);
    this.line = line;
    this.cure = cure;
  }

  /** The cause and the cure. */
  public String text() {
    return getMessage() + ". " + cure + ".";
  }

  /** This fault in a split that has some lines above it. */
  Fault below(long lines) {
    return new Fault(line == 0 ? 0 : lines + line, String.valueOf(getMessage()), cure);
  }

  /** A file that a decompressor or another library gave up on. */
  public static Fault damaged(long line, Exception cause) {
    String detail = cause.getMessage() == null ? "" : " (" + shorten(cause.getMessage(), 160) + ")";
    return new Fault(
        line, "the file is cut short or damaged" + detail, "Copy or download it again");
  }

  /** Text from the input, made fit for a message. */
  public static String quote(String text) {
    return "'" + shorten(text, SHOWN_CHARACTERS) + "'";
  }

  /** The first names of a list, made fit for a message. */
  public static String quote(List<String> names) {
    List<String> shown = names.stream().limit(12).map(Fault::quote).toList();
    return String.join(", ", shown) + (shown.size() < names.size() ? ", ..." : "");
  }

  public static String shorten(String text, int length) {
    String shown = text.substring(0, Math.min(length, text.length())).replaceAll("\\p{Cc}", " ");
    return text.length() > length ? shown + "..." : shown;
  }

  public static String place(String file, long line) {
    return line > 0 ? file + ", line " + line + ": " : file + ": ";
  }

  public PercolateException in(String file) {
    return new PercolateException(Kind.INPUT, place(file, line) + text());
  }

  /** The fault of a file that has another number of entries than it declares. */
  public static Fault miscounted(long line, long declared, long found, String what) {
    return new Fault(
        line,
        "it declares " + declared + " " + what + " but holds " + found,
        found < declared
            ? "If the file was cut short, copy it again; if not, correct the count"
            : "Correct the count");
  }

  /** The fault of an input without a single edge. */
  public static Fault noEdges(String why) {
    return new Fault(
        0, "no edges were found; " + why, "Check that it is the right input and complete");
  }
}
