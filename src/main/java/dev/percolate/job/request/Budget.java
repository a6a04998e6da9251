package dev.percolate.job.request;

import java.math.BigDecimal;

/** How many nodes to protect: a count, or a share of all nodes. */
public record Budget(double amount, boolean share) {
  static Budget parse(String text) {
    return text.endsWith("%")
        ? new Budget(new BigDecimal(text.substring(0, text.length() - 1)).doubleValue() / 100, true)
        : new Budget(Integer.parseInt(text), false);
  }

  boolean possible() {
    return amount > 0 && (!share || amount <= 1);
  }

  /** The count for a network of this size. A share is rounded down, but to no less than one. */
  public int of(long nodes) {
    double count = share ? Math.max(1, Math.floor(amount * (double) nodes + 1e-6)) : amount;
    if (count > (double) Math.min(nodes, Integer.MAX_VALUE)) {
      throw Option.wrong(
          "The budget of "
              + (long) count
              + " is more than can be chosen from this network's "
              + nodes
              + " nodes. Lower --budget.");
    }
    return (int) count;
  }

  @Override
  public String toString() {
    return share ? (float) (100 * amount) + "%" : Long.toString((long) amount);
  }
}
