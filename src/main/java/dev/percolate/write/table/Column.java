package dev.percolate.write.table;

import java.io.Serializable;
import java.util.Locale;

/**
 * A column of a result table.
 *
 * @param optional whether only some runs have it; see {@link TableStyle#extras}
 */
public record Column(String name, Type type, boolean optional) implements Serializable {
  /** A node's label, where the input has labels. */
  public static final Column LABEL = new Column("label", Type.TEXT, true);

  /** The chance of starting a large outbreak, where the network has direction. */
  public static final Column OUTBREAK = new Column("outbreak_probability", Type.NUMBER, true);

  /** What a column holds. Each type has its own method in {@link TableWriter}. */
  public enum Type {
    TEXT,
    NUMBER,
    INTEGER,
    FLAG
  }

  /** Reads a column as {@link ResultTable} declares it: {@code p}, {@code id:text} or the like. */
  static Column parse(String declared) {
    String[] parts = declared.split(":", -1);
    Type type = parts.length == 1 ? Type.NUMBER : Type.valueOf(parts[1].toUpperCase(Locale.ROOT));
    return new Column(parts[0], type, false);
  }
}
