package dev.percolate.read.formats;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.UnreadFormats;
import dev.percolate.read.io.Utf8;
import dev.percolate.read.text.ColumnValues;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The marks by which a file says what format it has. */
public final class FormatMarks {
  private static final int MARKED_CHARACTERS = 2 << 10;

  private static final String GML = "(?m)^[ \\t]*((creator|version).*)?graph\\s*\\[";

  private FormatMarks() {}

  /** Refuses a further part of a list of edges or neighbours that is something else. */
  public static Sample samplePart(Content part) {
    String format = marked(part);
    Sample sample = format.isEmpty() ? new Sample(part) : null;
    format = sample == null ? format : declared(sample);
    if (sample != null && format.isEmpty()) {
      return sample;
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
    // Of what starts with a digit, only a server's short reply has a mark.
    int length = !whole.isEmpty() && Numbers.isDigit(whole.charAt(0)) ? 80 : MARKED_CHARACTERS;
    String start = whole.substring(0, Math.min(whole.length(), length)).toLowerCase(Locale.ROOT);
    boolean network = start.contains("<graphml") || start.contains("<gexf");
    if (start.startsWith("<") && network) {
      return "xml";
    } else if (start.startsWith("{") && start.substring(1).stripLeading().startsWith("\"")) {
      return "json";
    }
    UnreadFormats.refuseText(start, content.source().extension());
    if (start.contains("<number of ") && "<~".indexOf(start.charAt(0)) >= 0) {
      return "tntp";
    } else if (start.startsWith("<?xml")
        || start.startsWith("<!")
        || (start.startsWith("<") && start.contains("xmlns"))) {
      return "xml";
    }
    return start.contains("graph") && Pattern.compile(GML).matcher(start).find() ? "gml" : "";
  }

  /** The format that the first lines declare, or the empty string. */
  public static String declared(Sample sample) {
    if (!MatrixMarket.banner(sample).isEmpty()) {
      return "mtx";
    } else if (Dimacs.fits(sample)) {
      return "dimacs";
    }
    LineReader lines = sample.lines();
    Fields row = new Fields();
    for (int rows = 0; rows < Header.MOST_TITLES && row.nextWords(lines); rows++) {
      String word = row.string(0).toLowerCase(Locale.ROOT);
      if (word.equals("*vertices")
          ? rows == 0 || row.whole(1) >= 0
          : word.equals("*network") && rows == 0) {
        return "pajek";
      }
    }
    // By its name alone a file is GML only if it has brackets too.
    return sample.source.extension().equals("gml") && sample.holds('[') ? "gml" : "";
  }

  /**
   * Refuses TGF and LGL, whose sections are marked as comments and whose rows would pass for edges.
   */
  public static void refuseSections(Sample sample, List<Row> rows, List<String> warnings) {
    String extension = sample.source.extension();
    Fields row = new Fields();
    Set<String> declared = new HashSet<>();
    int headings = 0;
    boolean tgf = extension.equals("tgf");
    LineReader lines = (ColumnValues.countsUp(rows, 0) ? sample.longer() : sample).lines();
    while (lines.next()) {
      row.words(lines);
      headings += row.count == 2 && row.is(0, '#') ? 1 : 0;
      // In TGF a lone mark stands between the nodes, each on a line of its own, and the edges.
      boolean mark = row.count == 1 && row.is(0, '#') && declared.size() == lines.number - 1;
      if (mark && declared.size() > 2 && row.nextWords(lines)) {
        tgf |= declared.contains(row.string(0)) && declared.contains(row.string(1));
      }
      declared.add(row.string(0));
    }
    if (tgf || extension.equals("lgl")) {
      throw UnreadFormats.network(tgf ? "TGF" : "LGL");
    } else if (headings > 2 && sample.comments.size() == 1) {
      warnings.add(
          "Lines such as "
              + Fault.quote(sample.comments.get(0))
              + " are skipped as comments. If they name nodes, as in LGL, export the edges as CSV; --format edgelist confirms this reading.");
    }
  }
}
