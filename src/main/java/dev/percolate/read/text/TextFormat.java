package dev.percolate.read.text;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Encoding;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import java.io.IOException;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A format that is read line by line. It can be split if it has a {@link #start}. */
public interface TextFormat extends Format {
  /**
   * Where the rows start, after titles, headers and declarations.
   *
   * @param bytes no fewer than the stored bytes of those lines
   */
  record Start(long lines, long bytes) implements Serializable {
    public static final Start TOP = new Start(0, 0);
  }

  /** Where the rows start, which can then be read in any order, or null to read from the top. */
  default @Nullable Start start() {
    return null;
  }

  /** How a further file of the same input is read. */
  default TextFormat forPart(Content part) {
    return this;
  }

  /**
   * Reads rows.
   *
   * @param first whether they are the first of their file
   */
  void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes);

  @Override
  default boolean splittable() {
    return start() != null;
  }

  @Override
  default void read(Piece piece, Content content, ReaderSink sink, ReadNotes notes)
      throws IOException {
    boolean first = piece.from() == 0;
    boolean cut = content.cuttable() && !(first && piece.to() >= piece.source().length());
    if (!cut && !first) {
      return; // The first piece takes all of a file that turns out not to be cuttable.
    }
    noteEncoding(content, notes);
    TextFormat format = piece.detected() ? this : forPart(content);
    Start start = Objects.requireNonNullElse(format.start(), Start.TOP);
    long top = start.bytes() + content.encoding().markBytes();
    long from = cut && !first ? content.lineStart(Math.max(piece.from(), top)) : 0;
    long to = cut ? content.lineStart(Math.max(piece.to(), top)) : piece.source().length();
    try (LineReader lines = new LineReader(cut ? content.text(from, to) : content.text())) {
      while (first && lines.number < start.lines() && lines.next()) {
        // Detection has read these lines.
      }
      format.read(lines, first, sink, notes);
      notes.lines = lines.number;
    } catch (Fault fault) {
      if (to >= piece.source().length() || !fault.text().startsWith(QuotedRow.UNCLOSED)) {
        throw fault;
      }
      notes.cutInQuote = true;
    }
  }

  /** Records the encoding that a file is read in. */
  static void noteEncoding(Content content, ReadNotes notes) {
    Encoding encoding = content.encoding();
    notes.facts.add(encoding.charset().name());
    notes.encodingAssumed = encoding.origin() == Encoding.Origin.ASSUMED;
    if (encoding.origin() == Encoding.Origin.GUESSED) {
      notes.warnings.add(
          "The text is not UTF-8 and is read as Windows-1252. If names come out wrong,"
              + " give --encoding.");
    }
  }
}
