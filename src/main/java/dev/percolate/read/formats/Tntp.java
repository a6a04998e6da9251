package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A road network of the Transportation Networks collection: counts in angle brackets, comments
 * after a tilde, and a one-way link on each line.
 *
 * @param nodes 0 if the links turned out to use other numbers than 1 to that count
 * @param weight the field of the weight
 */
public record Tntp(
    String description, long nodes, long links, Start start, int weight, Weights weights)
    implements TextFormat {
  private static final List<String> FIELDS =
      Words.of("init_node term_node capacity length free_flow_time b power speed toll link_type");

  public static Tntp detect(Sample sample, Weights weights) {
    long nodes = 0;
    long links = -1;
    long top = 0;
    String description = "TNTP road network";
    List<String> names = FIELDS;
    for (LineReader lines = sample.lines();
        lines.next() && !Numbers.isDigit(lines.first());
        top = lines.number) {
      String line = lines.text().strip().toLowerCase(Locale.ROOT);
      long count = Numbers.whole(line.substring(line.indexOf('>') + 1).strip());
      nodes =
          line.startsWith("<number of nodes>")
              ? Limits.declaredNodes(count, sample.source, lines.number)
              : nodes;
      links = line.startsWith("<number of links>") ? count : links;
      if (line.startsWith("<first thru node>") && count > 1) {
        description += ", in which paths may also lead through the zones below node " + count;
      } else if (line.matches("~\\s*(init|tail|from).*")) {
        names = List.of(line.substring(1).strip().split(line.contains("\t") ? "\\s*\t\\s*" : " +"));
      }
    }
    if (links < 0) {
      throw new Fault(
          1,
          "it is a TNTP file without <NUMBER OF LINKS>, such as a table of trips",
          "Name the file that ends in _net.tntp");
    }
    // Older files have headings such as "Length (ft)" above the same fields.
    int weight =
        ColumnNames.find(names, String.valueOf(weights.name())) < 0
            ? FIELDS.indexOf(String.valueOf(weights.name()))
            : -1;
    weight = weight >= 0 ? weight : ColumnNames.resolve(names, names.size(), weights.name(), top);
    return new Tntp(description, Math.max(0, nodes), links, sample.after(top), weight, weights);
  }

  @Override
  public Outline outline() {
    return new Outline(description, Outline.SHORT_ROW, links, nodes);
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    Declaration.declareNodes(false, first ? (int) nodes : 0, 0, sink);
    ReaderSink arcs = sink.declared(true);
    Fields row = new Fields();
    while (row.nextWords(lines)) {
      if (lines.first() == '~') {
        continue;
      }
      int last = row.count - 1;
      row.to[last] -= row.text[row.to[last] - 1] == ';' ? 1 : 0;
      long highest = Math.max(row.whole(0), row.whole(1));
      long lowest = Math.min(row.whole(0), row.whole(1));
      if (lowest < 0) {
        throw new Fault(
            row.line, "a link does not start with two node numbers", "Correct the line");
      }
      notes.overturned |= lowest == 0 || highest > nodes;
      arcs.edge(
          Long.toString(row.whole(0)), Long.toString(row.whole(1)), weights.of(row, weight, notes));
    }
  }

  @Override
  public @Nullable Format review(ReadNotes total, List<String> warnings) {
    if (total.edges != links) {
      throw Fault.miscounted(0, links, total.edges, "links");
    }
    return total.overturned && nodes > 0
        ? new Tntp(description, 0, links, start, weight, weights)
        : null;
  }
}
