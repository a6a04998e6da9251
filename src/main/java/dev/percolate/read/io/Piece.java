package dev.percolate.read.io;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.ReadOptions;
import java.io.IOException;
import java.io.Serializable;

/**
 * The rows of a file that start in a range of its bytes.
 *
 * @param file the position of the file in the input
 * @param detected whether the format was detected in this file
 */
public record Piece(int file, boolean detected, InputFile source, Format format, long from, long to)
    implements Serializable {
  public ReadNotes read(ReadOptions options, IdSpelling spelling, EdgeSink sink) {
    ReadNotes notes = new ReadNotes();
    notes.file = file;
    notes.keepsDirection = options.directed();
    try {
      ReaderSink checked = new ReaderSink(sink, spelling, notes, false);
      format.read(this, Content.of(source, options.encoding()), checked, notes);
    } catch (Fault fault) {
      notes.fault = fault;
    } catch (IOException e) {
      notes.fault = Fault.damaged(0, e);
    }
    return notes;
  }
}
