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
import java.io.IOException;
import java.util.List;

/** Finds a file's format: by the user's word, then by its content, then by its name. */
final class Detector {
  private static final int SAMPLED_PARTS = 8;

  private Detector() {}

  static Format detect(
      Content first, List<InputFile> files, Overrides overrides, List<String> warnings)
      throws IOException {
    String marked = FormatMarks.marked(first);
    String name = overrides.format.isEmpty() ? marked : overrides.format;
    Format format =
        switch (name) {
          case "parquet", "orc" ->
              ColumnarTable.detect(name.equals("orc"), first, overrides.options, warnings);
          case "xml", "graphml", "gexf" -> XmlNetwork.detect(first, overrides);
          case "json" -> new NodeLinkJson(new Weights(overrides.options), false);
          default -> text(name, sample(first, files, overrides), overrides, warnings);
        };
    boolean table = format instanceof EdgeList || format instanceof ColumnarTable;
    String kind = format.outline().description();
    if (overrides.options.skipZeros() != null && !table) {
      throw new Fault(0, "it is no table of edges (" + kind + ")", "Leave out --skip-zeros");
    } else if (files.size() > 1 && !table && !(format instanceof AdjacencyList)) {
      // Only these have ids that hold across files.
      throw new Fault(
          0,
          "it is a whole network (" + kind + "), and one of " + files.size() + " files",
          "Name one file");
    }
    return format;
  }

  private static Sample sample(Content first, List<InputFile> files, Overrides overrides) {
    Sample sample = new Sample(first);
    for (int i = 1; i < Math.min(files.size(), SAMPLED_PARTS) && sample.isThin(); i++) {
      try {
        Content part = Content.of(files.get(i), overrides.options.encoding());
        if (FormatMarks.marked(part).isEmpty()) {
          sample.extend(part);
        }
      } catch (Fault fault) {
        throw fault.in(files.get(i).name());
      }
    }
    sample.whole &= files.size() == 1;
    return sample;
  }

  private static Format text(
      String name, Sample sample, Overrides overrides, List<String> warnings) {
    Weights weights = new Weights(overrides.options);
    return switch (name.isEmpty() ? FormatMarks.declared(sample) : name) {
      case "mtx" -> MatrixMarket.detect(sample, weights);
      case "pajek" -> Pajek.of(sample, weights);
      case "gml" -> new Gml(weights, false);
      case "tntp" -> Tntp.detect(sample, weights);
      case "dimacs" -> Dimacs.detect(sample, weights);
      case "metis" -> Metis.of(sample, weights);
      default -> delimited(sample, overrides, warnings);
    };
  }

  /** Tells apart the formats that are only rows of names or numbers, by their shape. */
  private static Format delimited(Sample sample, Overrides overrides, List<String> warnings) {
    Dialect dialect = Dialects.detect(sample, overrides, warnings);
    Weights weights = new Weights(overrides.options);
    List<Row> rows = sample.rows(dialect);
    if (rows.isEmpty() && sample.whole) {
      String comments = "it holds only comments (--format csv reads names that start with # or %)";
      throw Fault.noEdges(sample.comments.isEmpty() ? "it is an empty file" : comments);
    } else if (overrides.is("adjlist") || overrides.is("sif")) {
      return AdjacencyList.of(sample, dialect, overrides, overrides.is("sif"));
    } else if (overrides.is("matrix") || overrides.is("twomode")) {
      return DenseMatrix.of(sample, dialect, overrides);
    } else if (KonectEvents.fits(sample) && !overrides.namesEnds()) {
      return KonectEvents.of(sample, weights);
    }
    boolean open =
        overrides.format.isEmpty()
            && !overrides.namesEnds()
            && !rows.isEmpty()
            && Declaration.of(sample).style().equals(Declaration.PLAIN);
    boolean headless = open && overrides.options.header() == null;
    if (open) {
      FormatMarks.refuseSections(sample, rows, warnings);
    }
    if (headless && AdjacencyShape.isSif(sample, dialect)) {
      return AdjacencyList.of(sample, dialect, overrides, true);
    } else if (headless && MetisShape.fits(sample, warnings)) {
      return Metis.of(sample, weights);
    } else if (headless && MatrixMarket.fitsWithoutBanner(sample)) {
      warnings.add(
          "Line %s is read as the size of a Matrix Market file. --format edgelist reads it as an edge."
              .formatted(rows.get(0).line()));
      return MatrixMarket.detect(sample, weights);
    } else if (open && MatrixShape.fits(sample, rows, warnings)) {
      return DenseMatrix.of(sample, dialect, overrides);
    } else if (headless && AdjacencyShape.fits(sample, dialect, warnings)) {
      return AdjacencyList.of(sample, dialect, overrides, false);
    }

    return EdgeList.detect(sample, dialect, overrides, warnings);
  }
}
