package dev.percolate.read.formats;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.UnreadFormats;
import dev.percolate.read.io.Utf8;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Sample;
import java.util.Locale;

/** The marks by which a file says what format it has. */
public final class FormatMarks {
  private static final int MARKED_CHARACTERS = 2 << 10;

  private FormatMarks() {}

  /** Refuses a further part of a list of edges or neighbours that is something else. */
  public static Sample samplePart(Content part) {
    String format = marked(part);
    if (format.isEmpty()) {
      Sample sample = new Sample(part);
      format = declared(sample);
      if (format.isEmpty()) {
        return sample;
      }
    }
    throw new Fault(
        0,
        "its format, " + format + ", is not that of the first part",
        "Name the parts by a pattern");
  }

  /** The format that the first bytes show, or the empty string. Refuses what is no network. */
  public static String marked(Content content) {
    boolean parquet = content.has(0, "PAR1") || content.has(0, "PARE");
    // A text file can start with a name such as ORCID.
    if ((parquet || content.has(0, "ORC"))
        && (Utf8.scan(content.head(), 0, content.head().length) & Utf8.ZERO) != 0) {
      return parquet ? "parquet" : "orc";
    } else if (content.has(0, "PAR1\025")) {
      return "parquet";
    }
    UnreadFormats.refuseBinary(content);
    String whole = content.start().stripLeading();
    String start =
        whole.substring(0, Math.min(whole.length(), MARKED_CHARACTERS)).toLowerCase(Locale.ROOT);
    boolean network = start.contains("<graphml") || start.contains("<gexf");
    if (start.startsWith("<") && network) {
      return "xml";
    }
    UnreadFormats.refuseText(start);
    if (start.startsWith("<?xml")
        || start.startsWith("<!")
        || (start.startsWith("<") && start.contains("xmlns"))) {
      return "xml";
    }
    return isGml(start) ? "gml" : "";
  }

  private static boolean isGml(String start) {
    for (int at = start.indexOf("graph"); at >= 0; at = start.indexOf("graph", at + 1)) {
      String line = start.substring(start.lastIndexOf('\n', at) + 1, at).strip();
      boolean key = line.isEmpty() || line.startsWith("creator") || line.startsWith("version");
      if (key && start.substring(at + "graph".length()).stripLeading().startsWith("[")) {
        return true;
      }
    }
    return false;
  }

  /** The format that the first lines declare, or the empty string. */
  public static String declared(Sample sample) {
    if (MatrixMarket.banner(sample) != null) {
      return "mtx";
    }
    LineReader lines = sample.lines();
    Fields row = new Fields();
    while (lines.next()) {
      row.words(lines);
      String word = row.string(0).toLowerCase(Locale.ROOT);
      if (word.equals("*vertices") || word.equals("*network")) {
        return "pajek";
      } else if (word.equals("p")
          && row.count >= 4
          && row.whole(1) < 0
          && row.whole(2) >= 0
          && row.whole(3) >= 0) {
        return Dimacs.isProblem(row.string(1)) || lines.number > 1 ? "dimacs" : "";
      } else if (row.count > 0 && !word.equals("c") && !Dialect.isMark(lines.first())) {
        // By its name alone a file is GML only if it has brackets too.
        return sample.source.extension().equals("gml") && sample.holds('[') ? "gml" : "";
      }
    }
    return "";
  }
}
