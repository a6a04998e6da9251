package dev.percolate.read.detect;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.Input;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.Split;
import dev.percolate.read.formats.EdgeList;
import dev.percolate.read.formats.NodeColumns;
import dev.percolate.read.io.Archive;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Format.Outline;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.Selection;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.TextFormat;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Files of one format, and any files that declare further nodes.
 *
 * @param first the file in which the format was detected
 * @param nodes how the further nodes are read
 * @param warnings on how the formats were detected
 */
record FileInput(
    Selection files,
    Overrides overrides,
    Role role,
    IdSpelling spelling,
    Content first,
    Format format,
    @Nullable Format nodes,
    List<String> warnings)
    implements Input {
  /** What the files hold: a network, names, or names with probabilities. */
  enum Role {
    EDGES,
    NAMES,
    VALUES
  }

  /** A declared node takes about the memory of this many edges. */
  private static final int EDGES_PER_NODE = 2;

  /** About how much smaller a compressor makes an edge list. */
  private static final int PACKING = 4;

  /** What opening a file costs, in bytes that could be read meanwhile. */
  private static final int OPENING_BYTES = 64 << 10;

  /** Some pieces of files, read one after the other. */
  private record Pieces(List<Piece> pieces, ReadOptions options, IdSpelling spelling)
      implements Split {
    @Override
    public Serializable read(EdgeSink sink) {
      return pieces.stream()
          .map(piece -> piece.read(options, spelling, sink))
          .toArray(ReadNotes[]::new);
    }
  }

  /** Detects the format in the first file that holds anything. */
  static FileInput of(Selection given, Overrides overrides, Role role, IdSpelling spelling) {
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
          List<String> warnings = new ArrayList<>(files.warnings());
          Format format =
              role == Role.EDGES
                  ? Detector.detect(first, files.edges(), overrides, warnings)
                  : new NodeColumns(first, role == Role.VALUES).likeliest();
          if (format instanceof TextFormat) {
            LineReader.refuseLongLines(first);
          }
          Format nodes = null;
          if (!files.nodes().isEmpty()) {
            List<String> ends = NodeFiles.firstNames(source, format, overrides.options);
            source = files.nodes().get(0);
            nodes = NodeFiles.vertices(source, ends, overrides.options, warnings);
          }
          return new FileInput(files, overrides, role, spelling, first, format, nodes, warnings);
        }
      } catch (Fault fault) {
        throw fault.in(source.name());
      } catch (IOException e) {
        throw Fault.damaged(0, e).in(source.name());
      }
    }
  }

  FileInput with(Format other, IdSpelling otherSpelling, List<String> otherWarnings) {
    return new FileInput(files, overrides, role, otherSpelling, first, other, nodes, otherWarnings);
  }

  @Override
  public long estimatedEdges() {
    long bytes = 0;
    Set<String> paths = new HashSet<>();
    for (InputFile source : files.edges()) {
      bytes += paths.add(source.path()) ? source.length() * (first.packed() ? PACKING : 1) : 0;
    }
    // A sorted list starts with its shortest names. With some 150 bytes of rows for each node, most
    // rows need two names of as many digits as the number of nodes has.
    double shortestRow = format instanceof EdgeList ? 2 * Math.log10((double) bytes / 150) + 1 : 0;
    Outline known = format.outline();
    long sampled = (long) ((double) bytes / Math.max(known.bytesPerEdge(), shortestRow));
    long edges = known.edges() > 0 ? Math.min(known.edges(), bytes) : sampled;
    long listed = files.nodes().stream().mapToLong(InputFile::length).sum() / Outline.SHORT_ROW;
    return Math.max(1, edges + EDGES_PER_NODE * (known.nodes() + listed));
  }

  @Override
  public List<Split> splits(long splitBytes) {
    long size = Math.max(1, splitBytes);
    boolean splittable = format.splittable() && !first.packed();
    List<Split> splits = new ArrayList<>();
    List<Piece> batch = List.of();
    long batchBytes = size;
    List<InputFile> all = files.all();
    for (int file = 0; file < all.size(); file++) {
      InputFile source = all.get(file);
      boolean edges = file < files.edges().size();
      Format own = edges || nodes == null ? format : nodes;
      boolean detected = file == 0 || file == files.edges().size();
      long length = Math.max(1, source.length());
      long count = (!edges || splittable) && !source.whole() ? (length - 1) / size + 1 : 1;
      long step = (length + count - 1) / count;
      for (long from = 0; from < length; from += step) {
        if (batchBytes >= size || count > 1) {
          batch = new ArrayList<>();
          splits.add(new Pieces(batch, overrides.options, spelling));
          batchBytes = 0;
        }
        batch.add(new Piece(file, detected, source, own, from, Math.min(length, from + step)));
        batchBytes += step + OPENING_BYTES;
      }
    }
    return splits;
  }

  @Override
  public Review review(List<Serializable> notes) {
    NotesByFile findings = new NotesByFile(files, notes);
    Selection corrected = findings.corrected();
    if (corrected != null) {
      return new ReadAgain(of(corrected, overrides, role, spelling));
    }
    ReadNotes total = findings.total();
    String description = format.outline().description();
    List<String> all = new ArrayList<>(warnings);
    try {
      Format revised = format.review(total, all);
      if (revised != null) {
        return new ReadAgain(with(revised, spelling, all));
      }
    } catch (Fault fault) {
      throw fault.in(first.source().name());
    }
    if (role == Role.EDGES && total.edges == 0) {
      throw Fault.noEdges("it was read as " + description).in(files.name());
    } else if (role == Role.EDGES && total.respelledIds && !total.plainIds) {
      return new ReadAgain(with(format, IdSpelling.DECIMAL, warnings));
    } else if (total.respelledIds) {
      total.facts.add("ids such as 7.0 or 1e+05 read as whole numbers");
    }
    List<String> facts = new ArrayList<>(List.of(description));
    facts.addAll(total.facts);
    facts.addAll(first.layers());
    if (first.source().member() != null) {
      facts.add("from " + Fault.quote(first.source().member()) + " in the archive");
    }
    if (files.edges().size() > 1) {
      facts.add(files.edges().size() + " files");
    }
    if (nodes != null) {
      String how = nodes.outline().description();
      facts.add("further nodes from " + files.nodes().get(0).name() + " (" + how + ")");
    }
    all.addAll(total.warnings);
    return new Accepted(String.join(", ", facts), all, spelling);
  }
}
