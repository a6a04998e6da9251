package dev.percolate.solve;

/** Where the solvers keep their vectors. Node slots and edge slots are numbered apart. */
public final class Slot {
  /** Node: the product of the incoming messages, or its logarithm. At the end, 1 − G. */
  public static final int G = 0;

  /** Node: the unknown of an eigenproblem or linear system. At the end, the result. */
  public static final int X = 1;

  /** Node: the diagonal of the linear system. */
  public static final int DIAGONAL = 2;

  /** Node: what a pass reads. */
  public static final int SENT = 3;

  /** Node: what a pass gives. */
  public static final int GOT = 4;

  /** Node: the residual of a linear system, or the matrix times {@link #X}. */
  public static final int REST = 5;

  /** Node: the last direction of search. */
  public static final int DIRECTION = 6;

  /** Node: the matrix times {@link #DIRECTION}. */
  public static final int IMAGE = 7;

  /** Node: the first slot that has no other use. */
  public static final int SPARE = 8;

  /** Edge: the message to the lesser end and that to the greater end, side by side. */
  public static final int H = 0;

  /** Edge: H′ / H both ways. At the end, H′. */
  public static final int Y = 1;

  /** Edge: the chance that a weighted edge is closed, or its logarithm. */
  public static final int CLOSED = 2;

  /** Edge: its entry in the linear system. */
  public static final int COUPLING = 3;

  /** Edge: the three values of {@code Cycles} both ways. */
  public static final int LAPS = 4;

  private Slot() {}
}
