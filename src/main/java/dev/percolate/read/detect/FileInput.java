package dev.percolate.read.detect;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.Input;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.Split;
import dev.percolate.read.formats.FormatMarks;
import dev.percolate.read.io.Archive;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.Selection;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Dialects;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Files of one format, and any files that declare further nodes. */
final class FileInput implements Input {
  /** About how much smaller a compressor makes an edge list. */
  private static final int PACKING = 4;

  /** What opening a file costs, in bytes that could be read meanwhile. */
  private static final int OPENING_BYTES = 64 << 10;

  private final Selection files;
  private final Overrides overrides;
  private final Content first;
  private final Format format;

  /** Some pieces of files, read one after the other. */
  private record Pieces(List<Piece> pieces, ReadOptions options) implements Split {
    @Override
    public Serializable read(EdgeSink sink) {
      ArrayList<ReadNotes> all = new ArrayList<>();
      for (Piece piece : pieces) {
        all.add(piece.read(options, sink));
      }
      return all;
    }
  }

  private FileInput(Selection files, Overrides overrides, Content first, Format format) {
    this.files = files;
    this.overrides = overrides;
    this.first = first;
    this.format = format;
  }

  /** Detects the format in the first file that holds anything. */
  static FileInput of(Selection given, Overrides overrides) {
    Selection files = given;
    while (true) {
      InputFile source = files.edges().get(0);
      try {
        Content first = Content.of(source, overrides.options.encoding());
        if (Archive.isArchive(first)) {
          files = files.replacingFirst(Archive.select(first));
        } else if (first.head().length == first.encoding().markBytes()
            && files.edges().size() > 1) {
          files = files.replacingFirst(Selection.NONE);
        } else {
          Format format = Detector.detect(first, files.edges(), overrides);
          return new FileInput(files, overrides, first, format);
        }
      } catch (Fault fault) {
        throw fault.in(source.name());
      }
    }
  }

  static FileInput ofValues(Selection files) {
    Overrides overrides =
        new Overrides(new ReadOptions(null, null, null, null, null, null, "2", 1, null));
    InputFile source = files.edges().get(0);
    try {
      Content first = Content.of(source, null);
      Sample sample = FormatMarks.samplePart(first);
      Dialect dialect = Dialects.detect(sample, overrides, new ArrayList<>());
      List<Sample.Row> rows = sample.rows(dialect);
      boolean header = !rows.isEmpty() && !Numbers.isNumber(rows.get(0).cell(1));
      TextFormat.Start start = sample.after(header ? rows.get(0).lastLine() : 0);
      return new FileInput(
          files, overrides, first, new NodeValues(dialect, start, new Weights(overrides.options)));
    } catch (Fault fault) {
      throw fault.in(source.name());
    }
  }

  @Override
  public long estimatedEdges() {
    long bytes = 0;
    Set<String> paths = new HashSet<>();
    for (InputFile source : files.edges()) {
      bytes += paths.add(source.path()) ? source.length() : 0;
    }
    return Math.max(1, format.edgesIn(first.packed() ? PACKING * bytes : bytes));
  }

  @Override
  public List<Split> splits(long splitBytes) {
    long size = Math.max(1, splitBytes);
    boolean splittable = format.splittable() && !first.packed();
    List<Split> splits = new ArrayList<>();
    List<Piece> batch = new ArrayList<>();
    long batchBytes = 0;
    List<InputFile> all = files.all();
    for (int file = 0; file < all.size(); file++) {
      InputFile source = all.get(file);
      boolean edges = file < files.edges().size();
      long length = source.length();
      long count =
          edges && splittable && !source.whole() && length > size ? (length - 1) / size + 1 : 1;
      long step = (length + count - 1) / count;
      for (long i = 0; i < count; i++) {
        long from = i * step;
        long to = Math.min(length, from + step);
        batch.add(new Piece(file, source, edges ? format : new NodeList(), from, to));
        batchBytes += to - from + OPENING_BYTES;
        if (batchBytes >= size || count > 1) {
          splits.add(new Pieces(batch, overrides.options));
          batch = new ArrayList<>();
          batchBytes = 0;
        }
      }
    }
    if (!batch.isEmpty()) {
      splits.add(new Pieces(batch, overrides.options));
    }
    return splits;
  }

  @Override
  public Review review(List<Serializable> notes) {
    NotesByFile findings = new NotesByFile(files, notes);
    Selection corrected = findings.corrected();
    if (corrected != null) {
      return new ReadAgain(of(corrected, overrides));
    }
    ReadNotes total = findings.total();
    try {
      Format revised = format.review(total);
      if (revised != null) {
        return new ReadAgain(new FileInput(files, overrides, first, revised));
      }
    } catch (Fault fault) {
      throw fault.in(first.source().name());
    }
    if (total.edges == 0) {
      throw Selection.noEdges(files.name(), "it was read as " + format.describe());
    }
    List<String> facts = new ArrayList<>(List.of(format.describe()));
    facts.addAll(total.facts);
    facts.addAll(first.layers());
    if (first.source().member() != null) {
      facts.add("from " + Fault.quote(first.source().member()) + " in the archive");
    }
    if (files.edges().size() > 1) {
      facts.add(files.edges().size() + " files");
    }
    for (InputFile nodes : files.nodes()) {
      facts.add("further nodes from " + nodes.name());
    }
    List<String> warnings = new ArrayList<>(files.warnings());
    warnings.addAll(format.warnings());
    warnings.addAll(total.warnings);
    return new Accepted(String.join(", ", facts), warnings, IdSpelling.WHOLE);
  }
}
