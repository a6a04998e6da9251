package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What reading a piece of a file found, beside its edges. Plain fields suit any serializer. */
public final class ReadNotes implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int ODDITIES = Oddity.values().length;

  /** The position of the file in the input. */
  public int file;

  public long lines;
  public long edges;

  /** Rows of data, whether they gave an edge or not. */
  public long entries;

  /** Whether some id is a whole number in plain digits, and whether one such as 7.0 became one. */
  public boolean plainIds;

  public boolean respelledIds;

  /** Rows that have a node of a first row which may be a header. */
  public long meetFirstRow;

  /** Whether the reader found late that it took the file the wrong way, which its review mends. */
  public boolean overturned;

  /** Adds up to zero if every entry has its mirror image. */
  public long asymmetry;

  /** Whether an id lies outside the range that a comment declares. */
  public boolean undeclared;

  /** Whether a quote is still open where the piece ends, inside the file. */
  public boolean cutInQuote;

  /** Whether some name has a well-formed character beyond ASCII. */
  public boolean wide;

  /** The first line with a name that is not UTF-8, or 0. */
  public long malformedLine;

  public boolean encodingAssumed;

  /** Whether the run asked for arcs. */
  public boolean keepsDirection;

  public long faultLine;
  public @Nullable String fault;

  /** Additions to the description. */
  public final Set<String> facts = new LinkedHashSet<>();

  public final Set<String> warnings = new LinkedHashSet<>();
  public final long[] oddityCounts = new long[ODDITIES];
  public final long[] oddityLines = new long[ODDITIES];
  public final String[] oddityTexts = new String[ODDITIES];

  /** Counts an oddity, and returns whether it is the first of its kind, which needs its text. */
  public boolean isFirst(Oddity oddity, long line) {
    int i = index(oddity);
    oddityLines[i] = oddityCounts[i] == 0 ? line : oddityLines[i];
    return oddityCounts[i]++ == 0;
  }

  public void show(Oddity oddity, String text) {
    oddityTexts[index(oddity)] = Fault.quote(text);
  }

  @SuppressWarnings("EnumOrdinal") // The arrays never outlive a run.
  public static int index(Oddity oddity) {
    return oddity.ordinal();
  }

  /** Notes what the file declares of some edges, and returns where to send them. */
  public EdgeSink declared(boolean directed, EdgeSink sink) {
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
  public static long mirror(int row, int column, double value) {
    long mixed = ((long) Math.min(row, column) << 32 | Math.max(row, column)) * 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ (mixed >>> 31) ^ Double.doubleToLongBits(value)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94d049bb133111ebL;
    return Integer.signum(row - column) * (mixed ^ (mixed >>> 32));
  }

  /**
   * Checks a node's name. One that is not UTF-8 must be left out: the review then has the file read
   * again in another encoding, or refuses it.
   */
  public boolean isName(byte[] text, int from, int to, long line) {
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
    boolean lookalike = found == Utf8.WIDE && Utf8.hasLookalike(text, from, to);
    Oddity oddity = lookalike ? Oddity.LOOKALIKE : Oddity.GROUPED_ID;
    if ((lookalike || IdSpelling.isGrouped(text, from, to)) && isFirst(oddity, line)) {
      show(oddity, new String(text, from, to - from, UTF_8));
    }
    if ((found & Utf8.MALFORMED) != 0) {
      malformed(line);
    }
    return (found & Utf8.MALFORMED) == 0;
  }

  public void malformed(long line) {
    malformedLine = malformedLine == 0 ? line : malformedLine;
  }

  /**
   * Adds the piece that follows in the same file. Nothing after a fault or an open quote counts.
   */
  public void append(ReadNotes next) {
    if (fault != null || cutInQuote) {
      return;
    }
    for (int i = 0; i < ODDITIES; i++) {
      if (oddityCounts[i] == 0) {
        oddityLines[i] = lines + next.oddityLines[i];
        oddityTexts[i] = next.oddityTexts[i];
      }
      oddityCounts[i] += next.oddityCounts[i];
    }
    if (next.malformedLine > 0) {
      malformed(lines + next.malformedLine);
    }
    fault = next.fault;
    faultLine = next.faultLine == 0 ? 0 : lines + next.faultLine;
    lines += next.lines;
    edges += next.edges;
    entries += next.entries;
    plainIds |= next.plainIds;
    respelledIds |= next.respelledIds;
    meetFirstRow += next.meetFirstRow;
    overturned |= next.overturned;
    asymmetry += next.asymmetry;
    undeclared |= next.undeclared;
    cutInQuote = next.cutInQuote;
    wide |= next.wide;
    encodingAssumed |= next.encodingAssumed;
    facts.addAll(next.facts);
    warnings.addAll(next.warnings);
  }
}
