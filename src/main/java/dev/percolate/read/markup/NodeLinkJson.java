package dev.percolate.read.markup;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The node-link JSON of NetworkX and D3: an object with a list of nodes and a list of links. Its
 * keys come in any order, so one pass reads the nodes and the direction, and a second the links.
 *
 * @param byPosition whether links give their ends as positions in the list of nodes, as D3 allows
 */
public record NodeLinkJson(Weights weights, boolean byPosition) implements Format {
  private static final int BYTES_PER_EDGE = 30;

  @Override
  public Outline outline() {
    String ends = byPosition ? " whose links give the positions of their nodes" : "";
    return new Outline("node-link JSON" + ends, BYTES_PER_EDGE);
  }

  @Override
  public void read(Piece piece, Content content, ReaderSink sink, ReadNotes notes)
      throws IOException {
    TextFormat.noteEncoding(content, notes);
    DeclaredIds ids = new DeclaredIds();
    List<String> nodes = new ArrayList<>();
    ReaderSink edges = sink;
    try (JsonCursor json = new JsonCursor(content)) {
      for (String key = json.key(); key != null; key = json.key()) {
        if (key.equals("directed")) {
          edges = sink.declared("true".equals(json.text()));
          continue;
        }
        while (key.equals("nodes") ? json.element() : json.skip()) {
          nodes.add(node(json, nodes.size(), ids, sink, notes));
        }
      }
    }
    boolean positions = true;
    try (JsonCursor json = new JsonCursor(content)) {
      for (String key = json.key(); key != null; key = json.key()) {
        while ((key.equals("links") || key.equals("edges")) ? json.element() : json.skip()) {
          positions &= link(json, nodes, ids, edges, notes);
        }
      }
    }
    if (notes.edges == 0) {
      throw new Fault(
          1,
          "it is JSON with no list of 'links' or 'edges' at its top, and so not node-link data",
          "Export the edges as CSV, or with node_link_data of NetworkX");
    }
    notes.overturned = !byPosition && positions && ids.lacksSome();
    ids.finish(false, notes);
  }

  @Override
  public @Nullable Format review(ReadNotes total, List<String> warnings) {
    return total.overturned ? new NodeLinkJson(weights, true) : null;
  }

  /** A node without an id is known by its name, and one without either by its position. */
  private static String node(
      JsonCursor json, int position, DeclaredIds ids, ReaderSink sink, ReadNotes notes)
      throws IOException {
    long line = json.line();
    Map<String, String> fields = json.fields();
    String name = fields.getOrDefault("label", fields.get("name"));
    String id =
        fields.getOrDefault("id", fields.getOrDefault("key", fields.getOrDefault("name", name)));
    boolean repeatedName = id != null && !fields.containsKey("id") && ids.has(id);
    id = id == null || repeatedName ? Integer.toString(position) : id;
    sink.node(
        ids.node(notes.name(id, line), line),
        name == null || name.isEmpty() || name.equals(id) ? null : notes.name(name, line));
    return id;
  }

  /** Sends a link, and returns whether its ends can be positions. */
  private boolean link(
      JsonCursor json, List<String> nodes, DeclaredIds ids, ReaderSink sink, ReadNotes notes)
      throws IOException {
    long line = json.line();
    Map<String, String> fields = json.fields();
    String[] ends = {
      fields.getOrDefault("source", fields.get("from")),
      fields.getOrDefault("target", fields.get("to"))
    };
    boolean positions = true;
    for (int i = 0; i < ends.length; i++) {
      if (ends[i] == null) {
        throw new Fault(
            line,
            "a link lacks its 'source' or its 'target'",
            "Add it, or export the edges as CSV");
      }
      long position = Numbers.whole(ends[i]);
      positions &= position >= 0 && position < nodes.size();
      ends[i] = byPosition ? nodes.get((int) position) : ids.end(notes.name(ends[i], line), line);
    }
    sink.edge(ends[0], ends[1], weights.among(fields, line));
    return positions;
  }
}
