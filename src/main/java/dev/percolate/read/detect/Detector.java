package dev.percolate.read.detect;

import dev.percolate.read.columnar.ColumnarTable;
import dev.percolate.read.formats.AdjacencyList;
import dev.percolate.read.formats.AdjacencyShape;
import dev.percolate.read.formats.Declaration;
import dev.percolate.read.formats.DenseMatrix;
import dev.percolate.read.formats.Dimacs;
import dev.percolate.read.formats.EdgeList;
import dev.percolate.read.formats.FormatMarks;
import dev.percolate.read.formats.KonectEvents;
import dev.percolate.read.formats.MatrixMarket;
import dev.percolate.read.formats.MatrixShape;
import dev.percolate.read.formats.Metis;
import dev.percolate.read.formats.MetisShape;
import dev.percolate.read.formats.Pajek;
import dev.percolate.read.formats.Tntp;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.markup.Gml;
import dev.percolate.read.markup.NodeLinkJson;
import dev.percolate.read.markup.XmlNetwork;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Dialects;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.Weights;
import java.util.ArrayList;
import java.util.List;

/** Finds a file's format: by the user's word, then by its content, then by its name. */
final class Detector {
  private static final int SAMPLED_PARTS = 8;

  private Detector() {}

  static Format detect(Content first, List<InputFile> files, Overrides overrides) {
    String marked = FormatMarks.marked(first);
    String name = overrides.format.isEmpty() ? marked : overrides.format;
    Format format;
    if (name.equals("parquet") || name.equals("orc")) {
      format = ColumnarTable.detect(name, first, overrides);
    } else if (name.equals("xml") || name.equals("graphml") || name.equals("gexf")) {
      format = XmlNetwork.detect(first, overrides);
    } else if (name.equals("json")) {
      format = new NodeLinkJson(new Weights(overrides.options), false);
    } else {
      Sample sample = new Sample(first);
      for (int i = 1; i < Math.min(files.size(), SAMPLED_PARTS) && sample.isThin(); i++) {
        extend(sample, files.get(i), overrides);
      }
      sample.whole &= files.size() == 1;
      format = text(name.isEmpty() ? FormatMarks.declared(sample) : name, sample, overrides);
    }
    boolean table = format instanceof EdgeList || format instanceof ColumnarTable;
    if (overrides.options.skipZeros() != null && !table) {
      throw new Fault(
          0, "it is no table of edges (" + format.describe() + ")", "Leave out --skip-zeros");
    } else if (files.size() > 1 && !format.hasParts()) {
      throw new Fault(
          0,
          "it is a whole network ("
              + format.describe()
              + "), and one of "
              + files.size()
              + " files",
          "Name one file");
    }
    return format;
  }

  private static void extend(Sample sample, InputFile source, Overrides overrides) {
    try {
      Content part = Content.of(source, overrides.options.encoding());
      if (FormatMarks.marked(part).isEmpty()) {
        sample.extend(part);
      }
    } catch (Fault fault) {
      throw fault.in(source.name());
    }
  }

  private static Format text(String name, Sample sample, Overrides overrides) {
    Weights weights = new Weights(overrides.options);
    return switch (name) {
      case "mtx" -> MatrixMarket.detect(sample, weights, List.of());
      case "pajek" -> Pajek.of(sample, weights);
      case "gml" -> new Gml(weights, false);
      case "tntp" -> Tntp.detect(sample, weights);
      case "dimacs" -> Dimacs.detect(sample, weights);
      case "metis" -> Metis.of(sample, weights, List.of());
      default -> delimited(sample, overrides);
    };
  }

  /** Tells apart the formats that are only rows of names or numbers, by their shape. */
  private static Format delimited(Sample sample, Overrides overrides) {
    List<String> warnings = new ArrayList<>();
    Dialect dialect = Dialects.detect(sample, overrides, warnings);
    Weights weights = new Weights(overrides.options);
    List<Row> rows = sample.rows(dialect);
    if (rows.isEmpty() && sample.whole) {
      throw new Fault(
          0,
          "no edges were found, only " + (sample.comments.isEmpty() ? "an empty file" : "comments"),
          "Check that it is the right input and complete"
              + (sample.comments.isEmpty()
                  ? ""
                  : "; if its names start with # or %, give --format csv"));
    } else if (overrides.is("adjlist") || overrides.is("sif")) {
      return AdjacencyList.of(sample, dialect, overrides, overrides.is("sif"), warnings);
    } else if (overrides.is("matrix") || overrides.is("twomode")) {
      return DenseMatrix.of(sample, dialect, overrides, warnings);
    }
    if (KonectEvents.fits(sample) && !overrides.namesEnds()) {
      return KonectEvents.of(sample, weights);
    }
    boolean open =
        overrides.format.isEmpty()
            && !overrides.namesEnds()
            && !rows.isEmpty()
            && Declaration.of(sample).style().equals(Declaration.PLAIN);
    boolean headless = open && overrides.options.header() == null;
    if (open) {
      FormatMarks.refuseSections(sample, warnings);
    }
    if (headless && AdjacencyShape.isSif(sample, dialect)) {
      return AdjacencyList.of(sample, dialect, overrides, true, warnings);
    } else if (headless && MetisShape.fits(sample, warnings)) {
      return Metis.of(sample, weights, warnings);
    } else if (headless && MatrixMarket.fitsWithoutBanner(sample)) {
      warnings.add(
          "Line "
              + rows.get(0).line()
              + " is read as the size of a Matrix Market file."
              + " --format edgelist reads it as an edge.");
      return MatrixMarket.detect(sample, weights, warnings);
    } else if (open && MatrixShape.fits(sample, rows, warnings)) {
      return DenseMatrix.of(sample, dialect, overrides, warnings);
    } else if (headless && AdjacencyShape.fits(sample, dialect, warnings)) {
      return AdjacencyList.of(sample, dialect, overrides, false, warnings);
    }

    return EdgeList.detect(sample, dialect, overrides, warnings);
  }
}
