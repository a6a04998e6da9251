package dev.percolate.read.io;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way of storing a network, with all that was detected about one input. */
public interface Format extends Serializable {
  /**
   * What is known of an input before it is read.
   *
   * @param description the format and how it is read, for the user
   * @param bytesPerEdge roughly how many bytes of plain content an edge takes
   * @param edges how many edges the first lines declare, or 0
   * @param nodes how many nodes they declare, each of which costs memory even if no line names it
   */
  record Outline(String description, double bytesPerEdge, long edges, long nodes) {
    /** The bytes of a row of two numbers. */
    public static final int SHORT_ROW = 10;

    public Outline(String description, double bytesPerEdge) {
      this(description, bytesPerEdge, 0, 0);
    }
  }

  Outline outline();

  /** Whether a file can be read in several pieces. */
  default boolean splittable() {
    return false;
  }

  /** Reads a piece. Bad input is thrown as a {@link Fault}. */
  void read(Piece piece, Content content, ReaderSink sink, ReadNotes notes) throws IOException;

  /**
   * Judges what the whole input added up to. Bad input is thrown as a {@link Fault}.
   *
   * @param warnings those on how the format was detected, which outlast a new reading
   * @return the format in which the input must be read again, or null if this reading stands
   */
  default @Nullable Format review(ReadNotes total, List<String> warnings) {
    return null;
  }
}
