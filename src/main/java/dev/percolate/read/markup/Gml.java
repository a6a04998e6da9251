package dev.percolate.read.markup;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.markup.GmlTokens.Token;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Graph Modelling Language: nested lists of keys and values, streamed.
 *
 * @param directed whether an earlier reading found {@code directed 1} below the first edge
 */
public record Gml(Weights weights, boolean directed) implements TextFormat {
  private static final int BYTES_PER_EDGE = 40;
  private static final List<String> LABELS = List.of("label", "name");
  private static final String CURE = "Correct the GML, or copy the file again if it was cut short";

  @Override
  public Outline outline() {
    return new Outline("GML", BYTES_PER_EDGE);
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    GmlTokens tokens = new GmlTokens(lines, notes);
    boolean seen = false;
    for (String key = key(tokens, Token.END); key != null; key = key(tokens, Token.END)) {
      boolean list = opensList(tokens);
      if (list && !key.equalsIgnoreCase("graph")) {
        values(tokens, 1, List.of());
      } else if (list && seen) {
        throw new Fault(tokens.line(), "a second graph starts here", "Save one network to a file");
      } else if (list) {
        seen = true;
        graph(tokens, sink, notes);
      }
    }
  }

  @Override
  public @Nullable Format review(ReadNotes total, List<String> warnings) {
    return total.overturned ? new Gml(weights, true) : null;
  }

  private void graph(GmlTokens tokens, ReaderSink sink, ReadNotes notes) {
    DeclaredIds ids = new DeclaredIds();
    boolean arcs = directed;
    for (String key = key(tokens, Token.CLOSE); key != null; key = key(tokens, Token.CLOSE)) {
      if (!opensList(tokens)) {
        if (key.equalsIgnoreCase("directed") && !arcs && tokens.raw().matches("(?i)1|true")) {
          arcs = true;
          notes.overturned = notes.edges > 0;
        }
      } else if (key.equalsIgnoreCase("node")) {
        node(tokens, ids, sink);
      } else if (key.equalsIgnoreCase("edge")) {
        edge(tokens, ids, sink.declared(arcs));
      } else {
        values(tokens, 2, List.of());
      }
    }
    ids.finish(true, notes);
  }

  private void node(GmlTokens tokens, DeclaredIds ids, ReaderSink sink) {
    long line = tokens.line();
    Map<String, String> values = values(tokens, 2, List.of("id", "label", "name"));
    String id = ColumnNames.valueOf(values, "id");
    if (id == null) {
      throw new Fault(line, "a node has no id", CURE);
    }
    String label = ColumnNames.valueOf(values, "label");
    sink.node(ids.node(id, line), label == null ? values.get("name") : label);
  }

  private void edge(GmlTokens tokens, DeclaredIds ids, ReaderSink sink) {
    long line = tokens.line();
    Map<String, String> values = values(tokens, 2, List.of("source", "target"));
    String source = ColumnNames.valueOf(values, "source");
    String target = ColumnNames.valueOf(values, "target");
    if (source == null || target == null) {
      throw new Fault(line, "an edge lacks its source or its target", CURE);
    }
    sink.edge(ids.end(source, line), ids.end(target, line), weights.among(values, line));
  }

  /** The next key of a list, or null at the token that ends the list. */
  private static @Nullable String key(GmlTokens tokens, Token last) {
    Token type = tokens.next();
    if (type == last) {
      return null;
    } else if (type != Token.WORD) {
      throw unexpected(tokens, type, "a key");
    }
    return tokens.raw();
  }

  /** Reads a key's value, and tells whether it is a list. */
  private static boolean opensList(GmlTokens tokens) {
    Token type = tokens.next();
    if (type == Token.CLOSE || type == Token.END) {
      throw unexpected(tokens, type, "a value");
    }
    return type == Token.OPEN;
  }

  /** Leaves a list, and returns its values for some keys in any letter case, and any weight. */
  private Map<String, String> values(GmlTokens tokens, int depth, List<String> wanted) {
    if (depth > Limits.NESTING) {
      throw new Fault(
          tokens.line(), "lists are nested deeper than the limit of " + Limits.NESTING, CURE);
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (String key = key(tokens, Token.CLOSE); key != null; key = key(tokens, Token.CLOSE)) {
      String kind = key.toLowerCase(Locale.ROOT);
      if (opensList(tokens)) {
        values(tokens, depth + 1, List.of());
      } else if (wanted.contains(kind) && LABELS.contains(kind) && !tokens.raw().isEmpty()) {
        values.put(key, tokens.name());
      } else if (weights.fit(key, "") > 0) {
        values.putIfAbsent(key, tokens.raw());
      } else if (wanted.contains(kind)
          && !LABELS.contains(kind)
          && values.put(key, tokens.id()) != null) {
        throw new Fault(tokens.line(), "a node or an edge has two values for " + key, CURE);
      }
    }
    return values;
  }

  private static Fault unexpected(GmlTokens tokens, Token found, String wanted) {
    String cause = found == Token.END ? "the file ends" : Fault.quote(tokens.raw()) + " stands";
    return new Fault(tokens.line(), cause + " where " + wanted + " should be", CURE);
  }
}
