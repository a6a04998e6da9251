package dev.percolate.simulate.run;

/** From which level of a run each node and link works. */
public interface Onsets {
  /** The level from which a node is present. */
  int node(int node);

  /** The level from which a link is open, if its ends are present. */
  int link(int tail, int head, double weight);

  /** 0 if a link surely opens at no level, else 1. A number, so that callers need no branch. */
  default int mayOpen(int tail, int head) {
    return 1;
  }
}
