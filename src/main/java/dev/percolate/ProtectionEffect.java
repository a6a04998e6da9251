package dev.percolate;

import dev.percolate.solve.protect.Protection;

/**
 * What removing the {@link Result#protectedNodes} does, beside removing as many by degree. Giant
 * fractions are measured by simulation, as shares of all nodes.
 */
public final class ProtectionEffect {
  private final Protection protection;

  ProtectionEffect(Protection protection) {
    this.protection = protection;
  }

  /** {@return the p at which the giant cluster was measured} */
  public double p() {
    return protection.goal().trial().p();
  }

  /** {@return the simulated runs behind each giant fraction} */
  public int runs() {
    return protection.goal().trial().runs();
  }

  /** {@return the giant fraction with no node removed} */
  public double giantBefore() {
    return protection.before().giant();
  }

  /** {@return the giant fraction without the chosen nodes} */
  public double giantAfter() {
    return protection.chosen().giant();
  }

  /** {@return the standard error of that; NaN after a single run} */
  public double giantAfterError() {
    return protection.chosen().giantError();
  }

  /** {@return the giant fraction without as many nodes of the highest degrees} */
  public double giantAfterDegree() {
    return protection.byDegree().giant();
  }

  /** {@return the same with the degrees counted again as nodes go} */
  public double giantAfterRecountedDegree() {
    return protection.byRecountedDegree().giant();
  }

  /** {@return the non-backtracking eigenvalue without as many nodes of the highest degrees} */
  public double lambdaAfterDegree() {
    return protection.byDegree().lambda();
  }
}
