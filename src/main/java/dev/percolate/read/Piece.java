package dev.percolate.read;

import java.io.IOException;
import java.io.Serializable;

/**
 * The rows of a file that start in a range of its bytes.
 *
 * @param file the position of the file in the input; the format was detected in the first
 */
record Piece(int file, Source source, Format format, long from, long to) implements Serializable {
  boolean isFirst() {
    return from == 0;
  }

  boolean isLast() {
    return to >= source.length();
  }

  Tally read(ReadOptions options, EdgeSink sink) {
    Tally tally = new Tally();
    tally.file = file;
    tally.keepsDirection = options.directed();
    try {
      format.read(this, Content.of(source, options.encoding()), sink, tally);
    } catch (Fault fault) {
      note(fault, tally);
    } catch (IOException e) {
      note(Fault.damaged(0, e), tally);
    }
    return tally;
  }

  private static void note(Fault fault, Tally tally) {
    tally.fault = fault.text;
    tally.faultLine = fault.line;
  }
}
