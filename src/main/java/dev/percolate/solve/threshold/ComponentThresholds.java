package dev.percolate.solve.threshold;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Component;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Membership;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.components.KeyedRows;
import dev.percolate.solve.Context;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Every component's strength: one over its own threshold, and 0 for a tree. The caller solves the
 * major components across the blocks. Each other one with a cycle is solved inside one task.
 *
 * @param membership the components with their strengths, which the caller releases. A strength that
 *     did not converge counts as infinite there
 * @param largest the component with the most nodes
 * @param leader the strongest component; the larger one in a tie
 * @param best its strength, converged only if all strengths are
 * @param runnerUp the highest strength of any other component
 */
public record ComponentThresholds(
    Shards<Membership> membership,
    Component largest,
    Component leader,
    Eigenvalue best,
    double runnerUp) {
  private static final double TIE = 1e-10;

  /** Finds the strength of a network that is one component. */
  interface Solver extends Serializable {
    Eigenvalue strength(Context context, Network network, Component whole);
  }

  /** The strongest of some components. */
  private record Lead(Component leader, Eigenvalue best, double runnerUp) implements Serializable {
    static final Lead NONE = new Lead(new Component(-1, 0, 0), Eigenvalue.exact(0), 0);

    Lead and(Lead other) {
      double mine = best.value();
      double theirs = other.best.value();
      boolean tie = Math.abs(mine - theirs) <= TIE * mine;
      Lead first = (tie ? leader.exceeds(other.leader) : mine > theirs) ? this : other;
      return new Lead(
          first.leader,
          other.best.converged() && best.converged() ? first.best : first.best.unconverged(),
          Math.max(Math.min(mine, theirs), Math.max(runnerUp, other.runnerUp)));
    }
  }

  /** What one task found: rows of label and strength, and the strongest. */
  private record Minors(long[] strengths, Lead lead) implements Serializable {}

  /**
   * Solves the minor components, and joins them with the strengths of the majors, given in order.
   */
  static ComponentThresholds of(
      Context context, Components components, List<Eigenvalue> majors, Solver solver) {
    Network network = components.network();
    Map<Long, Double> known = new HashMap<>();
    Lead lead = Lead.NONE;
    long minors = components.cyclic();
    for (int k = 0; k < majors.size(); k++) {
      Component major = components.majors().get(k);
      known.put(major.label(), strength(majors.get(k)));
      lead = lead.and(new Lead(major, majors.get(k), 0));
      minors -= major.edges() >= major.nodes() ? 1 : 0;
    }
    Shards<Membership> rated;
    if (minors == 0) {
      rated = network.membership().map((index, part) -> assign(part, known, new long[0])).anchor();
    } else {
      Shards<Minors> solved = solveMinors(context, network, Set.copyOf(known.keySet()), solver);
      for (Lead some : solved.map((index, found) -> found.lead).collect()) {
        lead = lead.and(some);
      }
      Shards<long[]> strengths =
          KeyedRows.lookup(
              network.membership().map((index, part) -> part.label()),
              solved.map((index, found) -> found.strengths),
              2);
      rated =
          network
              .membership()
              .zip(strengths, (index, part, found) -> assign(part, known, found))
              .anchor();
      solved.release();
    }
    return new ComponentThresholds(
        rated, components.largest(), lead.leader, lead.best, lead.runnerUp);
  }

  /** The same, flagged as not converged. */
  ComponentThresholds unconverged() {
    return new ComponentThresholds(membership, largest, leader, best.unconverged(), runnerUp);
  }

  private static Shards<Minors> solveMinors(
      Context context, Network network, Set<Long> majors, Solver solver) {
    network.engine().describe("thresholds of small components");
    Engine.Factory engines = network.engine().inTask();
    boolean directed = network.counts().directed();
    double tolerance = context.tolerance();
    long maxRounds = context.maxRounds();
    boolean power = context.power();
    return MinorComponents.rows(network, majors)
        .map(
            (index, rows) -> {
              Keys strengths = new Keys(0, false);
              List<Lead> leads = new ArrayList<>();
              MinorComponents.forEach(
                  rows,
                  directed,
                  (label, plain) -> {
                    try (Engine engine = engines.create()) {
                      Eigenvalue found =
                          solver.strength(
                              Context.plain(tolerance, maxRounds, power),
                              Network.connected(engine, plain),
                              new Component(0, plain.nodes(), plain.size()));
                      strengths.add(label);
                      strengths.add(Double.doubleToLongBits(strength(found)));
                      leads.add(
                          new Lead(new Component(label, plain.nodes(), plain.size()), found, 0));
                    }
                  });
              return new Minors(strengths.toArray(), leads.stream().reduce(Lead.NONE, Lead::and));
            })
        .anchor();
  }

  private static double strength(Eigenvalue found) {
    return found.converged() ? found.value() : Double.POSITIVE_INFINITY;
  }

  private static Membership assign(Membership part, Map<Long, Double> majors, long[] minors) {
    double[] strength = new double[part.label().length];
    for (int row = 0; row < strength.length; row++) {
      if (row < minors.length && minors[row] != KeyedRows.MISSING) {
        strength[row] = Double.longBitsToDouble(minors[row]);
      } else if (part.edges()[row] >= part.nodes()[row]) {
        strength[row] = majors.getOrDefault(part.label()[row], 0.0);
      }
    }
    return part.rated(strength);
  }
}
