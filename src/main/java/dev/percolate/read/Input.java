package dev.percolate.read;

import java.io.Serializable;
import java.util.List;

/** A network's files, with their format detected, ready to be read in parallel. */
public interface Input {
  /** What the notes of all splits add up to. */
  sealed interface Review {}

  /**
   * The input was read whole.
   *
   * @param description one line: format, columns, header, encoding, and any declared direction
   * @param warnings readings that could have gone another way, each with the flag that decides
   * @param spelling how the ids are written
   */
  record Accepted(String description, List<String> warnings, IdSpelling spelling)
      implements Review {}

  /** A later line broke a decision taken from the first ones: discard all and read this instead. */
  record ReadAgain(Input input) implements Review {}

  /** A rough count of the edges, known before reading, to choose an engine by. */
  long estimatedEdges();

  /** The parts to read, of about this many bytes each where the format can be split. */
  List<Split> splits(long splitBytes);

  /**
   * Judges the notes that the splits returned, given in the order of the splits.
   *
   * @throws dev.percolate.PercolateException of kind INPUT for the first fault in the input
   */
  Review review(List<Serializable> notes);
}
