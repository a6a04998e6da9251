package dev.percolate.read.detect;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Oddity;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.Selection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The notes of all splits, added up file by file. */
final class NotesByFile {
  private final Selection files;
  private final List<InputFile> sources;
  private final List<ReadNotes> perFile;

  NotesByFile(Selection files, List<Serializable> ofSplits) {
    this.files = files;
    this.sources = files.all();
    perFile = Stream.generate(ReadNotes::new).limit(sources.size()).toList();
    for (Serializable note : ofSplits) {
      for (ReadNotes notes : (ReadNotes[]) note) {
        perFile.get(notes.file).append(notes);
      }
    }
  }

  /**
   * The files with what was learnt of them if they must be read again, or null. Throws the first
   * fault that a new reading could not change.
   */
  @Nullable Selection corrected() {
    List<InputFile> revised = new ArrayList<>();
    boolean again = false;
    for (int file = 0; file < sources.size(); file++) {
      ReadNotes notes = perFile.get(file);
      InputFile source = sources.get(file);
      boolean malformed = notes.malformedLine > 0 && !notes.cutInQuote;
      boolean legacy = malformed && notes.encodingAssumed && !notes.wide;
      again |= legacy || notes.cutInQuote;
      if (!again && malformed) {
        String cause = "a name is not valid UTF-8" + (notes.wide ? ", though other names are" : "");
        String cure = "Save the whole file in one encoding, or name its encoding with --encoding";
        throw new Fault(notes.malformedLine, cause, cure).in(source.name());
      } else if (!again && notes.fault != null) {
        throw notes.fault.in(source.name());
      }
      revised.add(source.revised(legacy, notes.cutInQuote));
    }
    return again ? files.with(revised) : null;
  }

  /** The sum of all files, with a warning for each kind of oddity. */
  ReadNotes total() {
    ReadNotes total = new ReadNotes();
    for (ReadNotes notes : perFile) {
      total.lines = 0; // Each file counts its own.
      total.append(notes);
    }
    total.oddities.forEach(
        (oddity, seen) -> {
          if (oddity == Oddity.LONE_WORD
              ? seen.count() == 1
              : oddity != Oddity.GROUPED_ID || total.plainIds) {
            String place = Fault.place(sources.get(seen.file()).name(), seen.line());
            String more = seen.count() > 1 ? " (and " + (seen.count() - 1) + " more) " : " ";
            total.warnings.add(place + seen.text() + more + oddity.advice);
          }
        });
    return total;
  }
}
