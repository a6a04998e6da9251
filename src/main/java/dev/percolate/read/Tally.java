package dev.percolate.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What reading a piece of a file found, beside its edges. Plain fields suit any serializer. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int DOUBTS = Doubt.values().length;

  /** The position of the file in the input. */
  int file;

  long lines;
  long edges;

  /** Rows of data, whether they gave an edge or not. */
  long entries;

  /** Rows in which an id is a whole number. */
  long numbered;

  /** Adds up to zero if every entry has its mirror image. */
  long asymmetry;

  /** Whether an id lies outside the range that a comment declares. */
  boolean undeclared;

  /** Whether a quote is still open where the piece ends, inside the file. */
  boolean cutInQuote;

  /** Whether some name has a well-formed character beyond ASCII. */
  boolean wide;

  /** The first line with a name that is not UTF-8, or 0. */
  long malformedLine;

  boolean encodingAssumed;

  /** Whether the run asked for arcs. */
  boolean keepsDirection;

  long faultLine;
  @Nullable String fault;

  /** Additions to the description. */
  final Set<String> facts = new LinkedHashSet<>();

  final Set<String> warnings = new LinkedHashSet<>();
  final long[] doubtCounts = new long[DOUBTS];
  final long[] doubtLines = new long[DOUBTS];
  final String[] doubtTexts = new String[DOUBTS];

  /** Counts a doubt about a field, or about the whole row if {@code field} is -1. */
  void doubt(Doubt doubt, long line, Fields row, int field) {
    if (isFirst(doubt, line)) {
      doubtTexts[index(doubt)] =
          Fault.quote(field < 0 ? String.join(" ", row.strings()) : row.string(field));
    }
  }

  private boolean isFirst(Doubt doubt, long line) {
    int i = index(doubt);
    doubtLines[i] = doubtCounts[i] == 0 ? line : doubtLines[i];
    return doubtCounts[i]++ == 0;
  }

  @SuppressWarnings("EnumOrdinal") // The arrays never outlive a run.
  static int index(Doubt doubt) {
    return doubt.ordinal();
  }

  /** Notes what the file declares of some edges, and returns where to send them. */
  EdgeSink declared(boolean directed, EdgeSink sink) {
    if (directed) {
      facts.add(
          keepsDirection
              ? "declared directed"
              : "declared directed, direction ignored (--directed keeps it)");
    } else if (keepsDirection) {
      facts.add("edges declared undirected are read as two arcs");
      return new BothWays(sink);
    }
    return sink;
  }

  /** A 64-bit hash of an entry, which that of its mirror image cancels. */
  static long mirror(int row, int column, double value) {
    long mixed = ((long) Math.min(row, column) << 32 | Math.max(row, column)) * 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ (mixed >>> 31) ^ Double.doubleToLongBits(value)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94d049bb133111ebL;
    return Integer.signum(row - column) * (mixed ^ (mixed >>> 32));
  }

  /**
   * Checks a node's name. One that is not UTF-8 must be left out: the review then has the file read
   * again in another encoding, or refuses it.
   */
  boolean isName(byte[] text, int from, int to, long line) {
    if (from == to) {
      throw new Fault(line, "a node's id is empty", "Fill it in or delete the line");
    } else if (to - from > Limits.NAME_BYTES) {
      throw new Fault(
          line,
          "a name is longer than the limit of " + (Limits.NAME_BYTES >> 10) + " KiB",
          "Check the quotes and the separator, or shorten it");
    }
    int found = Utf8.scan(text, from, to);
    if ((found & Utf8.ZERO) != 0) {
      throw new Fault(
          line,
          "a name holds bytes that are not text in the file's encoding",
          "Name the right one with --encoding, or copy the file again if it is damaged");
    }
    wide |= found == Utf8.WIDE;
    if (found == Utf8.WIDE && Utf8.hasLookalike(text, from, to) && isFirst(Doubt.LOOKALIKE, line)) {
      doubtTexts[index(Doubt.LOOKALIKE)] = Fault.quote(new String(text, from, to - from, UTF_8));
    }
    if ((found & Utf8.MALFORMED) != 0) {
      malformed(line);
    }
    return (found & Utf8.MALFORMED) == 0;
  }

  boolean isName(Fields row, int i) {
    return row.isEmpty(i)
        ? isName(row.text, 0, 0, row.line)
        : isName(row.text, row.from[i], row.to[i], row.line);
  }

  /** A checked name as a string. If it is malformed, what it is sent to will be discarded. */
  String name(Fields row, int i) {
    isName(row, i);
    return row.string(i);
  }

  void malformed(long line) {
    malformedLine = malformedLine == 0 ? line : malformedLine;
  }

  /**
   * Adds the piece that follows in the same file. Nothing after a fault or an open quote counts.
   */
  void append(Tally next) {
    if (fault != null || cutInQuote) {
      return;
    }
    for (int i = 0; i < DOUBTS; i++) {
      if (doubtCounts[i] == 0) {
        doubtLines[i] = lines + next.doubtLines[i];
        doubtTexts[i] = next.doubtTexts[i];
      }
      doubtCounts[i] += next.doubtCounts[i];
    }
    if (next.malformedLine > 0) {
      malformed(lines + next.malformedLine);
    }
    fault = next.fault;
    faultLine = next.faultLine == 0 ? 0 : lines + next.faultLine;
    lines += next.lines;
    edges += next.edges;
    entries += next.entries;
    numbered += next.numbered;
    asymmetry += next.asymmetry;
    undeclared |= next.undeclared;
    cutInQuote = next.cutInQuote;
    wide |= next.wide;
    encodingAssumed |= next.encodingAssumed;
    facts.addAll(next.facts);
    warnings.addAll(next.warnings);
  }
}
