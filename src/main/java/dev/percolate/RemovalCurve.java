package dev.percolate;

import dev.percolate.simulate.Removal;

/** The measured giant cluster as nodes are taken out in an order: the rows of removal.csv. */
public final class RemovalCurve {
  private final Removal removal;

  RemovalCurve(Removal removal) {
    this.removal = removal;
  }

  /** {@return the p at which it was measured} */
  public double p() {
    return removal.trial().p();
  }

  /** {@return the simulated runs behind it} */
  public int runs() {
    return removal.trial().runs();
  }

  /** {@return rising numbers of removed nodes, from 0 to the length of the order} */
  public long[] removed() {
    return removal.removed().clone();
  }

  /** {@return the giant cluster at each of them, as a share of all nodes} */
  public double[] giantFractions() {
    return removal.giantFraction().clone();
  }

  /** {@return the mean giant fraction over 1, 2, … nodes removed} */
  public double robustness() {
    return removal.robustness();
  }
}
