package dev.percolate.solve;

/** Where the solvers keep their vectors. Node slots and edge slots are numbered apart. */
public final class Slot {
  /** Node: the product of the incoming messages, or its logarithm. At the end, 1 − G. */
  public static final int G = 0;

  /** Node: the mean sizes, or an eigenvector. */
  public static final int X = 1;

  /** Node: with direction, the chance to start a large outbreak, or the left eigenvector. */
  public static final int REVERSED = 2;

  /** Node: the diagonal of a linear system. */
  public static final int DIAGONAL = 3;

  /** Node: what a pass reads. */
  public static final int SENT = 4;

  /** Node: what a pass gives. */
  public static final int GOT = 5;

  /** Node: the residual of a linear system, or the matrix times {@link #X}. */
  public static final int REST = 6;

  /** Node: the last direction of search. */
  public static final int DIRECTION = 7;

  /** Node: the matrix times {@link #DIRECTION}. */
  public static final int IMAGE = 8;

  /** Node: 1 where no mean size is sought, if the components alone cannot tell. */
  public static final int APART = 9;

  /** Node: how far the messages into it moved in the last sweep that measured each. */
  public static final int MOVED = 10;

  /** Node and edge: the first slot that has no other use. */
  public static final int SPARE = 11;

  /** Edge: one message per arc. */
  public static final int H = 0;

  /** Edge: H′ / H per arc. At the end, H′. */
  public static final int Y = 1;

  /** Edge: what {@link Occupation#closed} has worked out. */
  public static final int CLOSED = 2;

  /** Edge: its entry in a linear system. */
  public static final int COUPLING = 3;

  /** Edge: a copy of G over the local nodes, which one pass fills and drops again. */
  public static final int RUNNING_G = 4;

  /** Edge: the same for x. */
  public static final int RUNNING_X = 5;

  /** Edge: a list of those that sweeps renew more often than the rest. */
  public static final int SLOW = 6;

  private Slot() {}
}
