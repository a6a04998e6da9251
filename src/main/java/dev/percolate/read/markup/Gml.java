package dev.percolate.read.markup;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.markup.GmlTokens.Token;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The Graph Modelling Language: nested lists of keys and values, streamed.
 *
 * @param directed whether an earlier reading found {@code directed 1} below the first edge
 */
public record Gml(Weights weights, boolean directed) implements TextFormat {
  private static final int BYTES_PER_EDGE = 40;
  private static final String CURE = "Correct the GML, or copy the file again if it was cut short";

  @Override
  public String describe() {
    return "GML";
  }

  @Override
  public long edgesIn(long bytes) {
    return bytes / BYTES_PER_EDGE;
  }

  @Override
  public void read(LineReader lines, boolean first, EdgeSink sink, ReadNotes notes) {
    GmlTokens tokens = new GmlTokens(lines, notes);
    boolean seen = false;
    for (String key = key(tokens, Token.END); key != null; key = key(tokens, Token.END)) {
      if (!opensList(tokens)) {
        continue;
      }
      if (!key.equalsIgnoreCase("graph")) {
        skip(tokens, 1);
      } else if (seen) {
        throw new Fault(tokens.line(), "a second graph starts here", "Save one network to a file");
      } else {
        seen = true;
        graph(tokens, sink, notes);
      }
    }
  }

  @Override
  public @Nullable Format review(ReadNotes total) {
    return total.overturned ? new Gml(weights, true) : null;
  }

  private void graph(GmlTokens tokens, EdgeSink sink, ReadNotes notes) {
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
        edge(tokens, ids, notes.declared(arcs, sink));
        notes.edges++;
      } else {
        skip(tokens, 2);
      }
    }
    Fault fault = ids.fault();
    if (fault != null) {
      throw fault;
    }
  }

  private static void node(GmlTokens tokens, DeclaredIds ids, EdgeSink sink) {
    long line = tokens.line();
    String id = null;
    String label = null;
    for (String key = key(tokens, Token.CLOSE); key != null; key = key(tokens, Token.CLOSE)) {
      if (opensList(tokens)) {
        skip(tokens, 3);
      } else if (key.equalsIgnoreCase("id") && id == null) {
        id = ids.node(tokens.id(), line);
      } else if (key.equalsIgnoreCase("label") || (key.equals("name") && label == null)) {
        label = tokens.isEmpty() ? label : tokens.name();
      }
    }
    if (id == null) {
      throw new Fault(line, "a node has no id", CURE);
    }
    sink.node(id, label);
  }

  private void edge(GmlTokens tokens, DeclaredIds ids, EdgeSink sink) {
    long line = tokens.line();
    String source = null;
    String target = null;
    String weight = null;
    int fit = 0;
    for (String key = key(tokens, Token.CLOSE); key != null; key = key(tokens, Token.CLOSE)) {
      if (opensList(tokens)) {
        skip(tokens, 3);
      } else if (key.equalsIgnoreCase("source") && source == null) {
        source = ids.end(tokens.id(), line);
      } else if (key.equalsIgnoreCase("target") && target == null) {
        target = ids.end(tokens.id(), line);
      } else if (weights.fit(key, "") > fit) {
        fit = weights.fit(key, "");
        weight = tokens.raw();
      }
    }
    if (source == null || target == null) {
      throw new Fault(line, "an edge lacks its source or its target", CURE);
    }
    sink.edge(source, target, weights.of(weight, line));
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

  private static void skip(GmlTokens tokens, int depth) {
    if (depth > Limits.NESTING) {
      throw new Fault(
          tokens.line(), "lists are nested deeper than the limit of " + Limits.NESTING, CURE);
    }
    while (key(tokens, Token.CLOSE) != null) {
      if (opensList(tokens)) {
        skip(tokens, depth + 1);
      }
    }
  }

  private static Fault unexpected(GmlTokens tokens, Token found, String wanted) {
    String cause = found == Token.END ? "the file ends" : Fault.quote(tokens.raw()) + " stands";
    return new Fault(tokens.line(), cause + " where " + wanted + " should be", CURE);
  }
}
