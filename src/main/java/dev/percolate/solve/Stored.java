package dev.percolate.solve;

import java.io.Serializable;

/**
 * A vector that a checkpoint keeps. The name is part of the checkpoint's format, so it and the
 * vector's meaning never change. The slot is only where today's solver wants the vector.
 */
public record Stored(String name, boolean onEdges, int slot) implements Serializable {
  /** One value per own node. */
  public static Stored node(String name, int slot) {
    return new Stored(name, false, slot);
  }

  /** Values in the order of a block's arcs. */
  public static Stored edge(String name, int slot) {
    return new Stored(name, true, slot);
  }
}
