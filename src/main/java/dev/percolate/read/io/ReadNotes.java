package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.IdSpelling;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What reading a piece of a file found, beside its edges. */
public final class ReadNotes implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where an oddity was first seen, with its text there, and how often in all. */
  public record Sightings(int file, long line, String text, long count) implements Serializable {}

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

  /** Whether a quote is still open where the piece ends, inside the file. */
  public boolean cutInQuote;

  /** Whether some name has a well-formed character beyond ASCII. */
  public boolean wide;

  /** The first line with a name that is not UTF-8, or 0. */
  public long malformedLine;

  public boolean encodingAssumed;

  /** Whether the run asked for arcs. */
  public boolean keepsDirection;

  public @Nullable Fault fault;

  /** Additions to the description. */
  public final Set<String> facts = new LinkedHashSet<>();

  public final Set<String> warnings = new LinkedHashSet<>();
  public final Map<Oddity, Sightings> oddities = new EnumMap<>(Oddity.class);

  /** Counts an oddity. Only the first of its kind is asked for its text. */
  public void note(Oddity oddity, long line, Supplier<String> text) {
    add(oddity, file, line, () -> Fault.quote(text.get()), 1);
  }

  private void add(Oddity oddity, int inFile, long line, Supplier<String> text, long count) {
    Sightings seen =
        oddities.computeIfAbsent(oddity, first -> new Sightings(inFile, line, text.get(), 0));
    oddities.put(oddity, new Sightings(seen.file, seen.line, seen.text, seen.count + count));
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
    } else if ((found & Utf8.MALFORMED) != 0) {
      malformed(line);
      return false;
    } else if ((found & Utf8.LOOKALIKE) != 0 || IdSpelling.isGrouped(text, from, to)) {
      Oddity oddity = found == 0 ? Oddity.GROUPED_ID : Oddity.LOOKALIKE;
      note(oddity, line, () -> new String(text, from, to - from, UTF_8));
    }
    wide |= found != 0;
    return true;
  }

  /** Checks a name that was read through {@link Content#reader}, and returns it. */
  public String name(String text, long line) {
    if (text.contains(Content.MALFORMED)) {
      malformed(line);
    } else {
      byte[] bytes = text.getBytes(UTF_8);
      isName(bytes, 0, bytes.length, line);
    }
    return text;
  }

  private void malformed(long line) {
    malformedLine = malformedLine == 0 ? line : malformedLine;
  }

  /**
   * Adds the piece that follows in the same file. Nothing after a fault or an open quote counts.
   */
  public void append(ReadNotes next) {
    if (fault != null || cutInQuote) {
      return;
    }
    next.oddities.forEach(
        (oddity, seen) -> add(oddity, seen.file, lines + seen.line, seen::text, seen.count));
    if (next.malformedLine > 0) {
      malformed(lines + next.malformedLine);
    }
    fault = next.fault == null ? null : next.fault.below(lines);
    lines += next.lines;
    edges += next.edges;
    entries += next.entries;
    plainIds |= next.plainIds;
    respelledIds |= next.respelledIds;
    meetFirstRow += next.meetFirstRow;
    overturned |= next.overturned;
    asymmetry += next.asymmetry;

    cutInQuote = next.cutInQuote;
    wide |= next.wide;
    encodingAssumed |= next.encodingAssumed;
    facts.addAll(next.facts);
    warnings.addAll(next.warnings);
  }
}
