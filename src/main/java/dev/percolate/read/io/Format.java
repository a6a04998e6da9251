package dev.percolate.read.io;

import dev.percolate.read.EdgeSink;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way of storing a network, with all that was detected about one input. */
public interface Format extends Serializable {
  /** The format and how it is read, for the user. */
  String describe();

  /** Readings that could have gone another way. */
  default List<String> warnings() {
    return List.of();
  }

  /** Whether a file can be read in several pieces. */
  default boolean splittable() {
    return false;
  }

  /** Whether several files can be parts of one network, which needs ids that hold across files. */
  default boolean hasParts() {
    return false;
  }

  /** Roughly how many edges this many bytes of plain content hold: by default, a short row each. */
  default long edgesIn(long bytes) {
    return bytes / 10;
  }

  /**
   * How many nodes the first lines declare, each of which costs memory even if no line names it.
   */
  default long declaredNodes() {
    return 0;
  }

  /** Reads a piece. Bad input is thrown as a {@link Fault}. */
  void read(Piece piece, Content content, EdgeSink sink, ReadNotes notes) throws IOException;

  /**
   * Judges what the whole input added up to. Bad input is thrown as a {@link Fault}.
   *
   * @return the format in which the input must be read again, or null if this reading stands
   */
  default @Nullable Format review(ReadNotes total) {
    return null;
  }
}
