package dev.percolate.solve.threshold;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.Component;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Keys;
import dev.percolate.graph.LongIndex;
import dev.percolate.graph.Membership;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.components.KeyedRows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A rating for every component. The caller rates the major ones; each other one with a cycle is
 * moved into a single task and rated there. Trees are rated 0.
 *
 * @param membership the components with their strengths, which the caller releases. A rating that
 *     did not converge counts as infinite there
 * @param leader the component with the highest rating; the larger one in a tie
 * @param best its rating, converged only if all ratings are
 * @param runnerUp the highest rating of any other component
 */
public record ComponentThresholds(
    Shards<Membership> membership, Component leader, Eigenvalue best, double runnerUp) {
  private static final double TIE = 1e-10;

  /** Rates a connected network that has a cycle. */
  public interface Rater extends Serializable {
    Eigenvalue rate(PlainNetwork component);
  }

  /** The best of some components. */
  private record Podium(Component leader, Eigenvalue best, double runnerUp)
      implements Serializable {
    static final Podium EMPTY = new Podium(new Component(-1, 0, 0), Eigenvalue.exact(0), 0);

    Podium and(Podium other) {
      double mine = best.value();
      double theirs = other.best.value();
      boolean tie = Math.abs(mine - theirs) <= TIE * mine;
      Podium first = (tie ? leader.exceeds(other.leader) : mine > theirs) ? this : other;
      Eigenvalue won = first.best;
      return new Podium(
          first.leader,
          new Eigenvalue(
              won.value(), won.rounds(), won.error(), best.converged() && other.best.converged()),
          Math.max(Math.min(mine, theirs), Math.max(runnerUp, other.runnerUp)));
    }
  }

  /** Rates the minor components, and joins them with the ratings of the majors, given in order. */
  public static ComponentThresholds of(
      Components components, List<Eigenvalue> majors, Rater rater) {
    Network network = components.network();
    Map<Long, Double> known = new HashMap<>();
    Podium podium = Podium.EMPTY;
    long minors = components.cyclic();
    for (int k = 0; k < majors.size(); k++) {
      Component major = components.majors().get(k);
      known.put(major.label(), strength(majors.get(k)));
      podium = podium.and(new Podium(major, majors.get(k), 0));
      minors -= major.edges() >= major.nodes() ? 1 : 0;
    }
    if (minors == 0) {
      Shards<Membership> rated =
          network.membership().map((index, part) -> assign(part, known, new long[0])).anchor();
      return new ComponentThresholds(rated, podium.leader(), podium.best(), podium.runnerUp());
    }
    network.engine().describe("thresholds of small components");
    Shards<long[]> edges =
        network
            .spread(
                network
                    .membership()
                    .zip(network.nodes(), (index, part, nodes) -> marks(part, nodes, known)))
            .map((index, both) -> edgeRows(both.left(), both.right()));
    Shards<Both<long[], Podium>> solved =
        KeyedRows.group(edges, 4, edges.count()).map((index, rows) -> rateAll(rows, rater)).keep();
    for (Podium some : solved.map((index, both) -> both.right()).collect()) {
      podium = podium.and(some);
    }
    Shards<long[]> strengths =
        KeyedRows.lookup(
            network.membership().map((index, part) -> part.label()),
            solved.map((index, both) -> both.left()),
            2);
    Shards<Membership> rated =
        network.membership().zip(strengths, (index, part, s) -> assign(part, known, s)).anchor();
    solved.release();
    return new ComponentThresholds(rated, podium.leader(), podium.best(), podium.runnerUp());
  }

  /** The same, flagged as not converged. */
  public ComponentThresholds unconverged() {
    Eigenvalue flagged = new Eigenvalue(best.value(), best.rounds(), best.error(), false);
    return new ComponentThresholds(membership, leader, flagged, runnerUp);
  }

  private static double strength(Eigenvalue rating) {
    return rating.converged() ? rating.value() : Double.POSITIVE_INFINITY;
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

  /** Each node's label if its component is to be moved, else -1; and its id. */
  private static double[][] marks(Membership part, NodeBlock nodes, Map<Long, Double> majors) {
    double[] byRow = new double[part.label().length];
    for (int row = 0; row < byRow.length; row++) {
      boolean moved =
          part.edges()[row] >= part.nodes()[row] && !majors.containsKey(part.label()[row]);
      byRow[row] = moved ? (double) part.label()[row] : -1;
    }
    double[][] marks = new double[2][nodes.count()];
    for (int i = 0; i < nodes.count(); i++) {
      marks[0][i] = byRow[part.of()[i]];
      marks[1][i] = (double) nodes.id(i);
    }
    return marks;
  }

  /** Rows of label, both ends and weight. */
  private static long[] edgeRows(EdgeBlock block, double[][] marks) {
    Keys rows = new Keys(0, false);
    for (int e = 0; e < block.size(); e++) {
      int u = block.from()[e];
      if (marks[0][u] >= 0) {
        rows.add((long) marks[0][u]);
        rows.add((long) marks[1][u]);
        rows.add((long) marks[1][block.to()[e]]);
        rows.add(Double.doubleToLongBits(block.weight(e)));
      }
    }
    return rows.toArray();
  }

  /** Rows of label and strength, and the best. */
  private static Both<long[], Podium> rateAll(long[] rows, Rater rater) {
    LongIndex labels = new LongIndex();
    List<Keys> members = new ArrayList<>();
    for (int at = 0; at < rows.length; at += 4) {
      int component = labels.add(rows[at]);
      if (component == members.size()) {
        members.add(new Keys(4, false));
      }
      members.get(component).add(at);
    }
    long[] strengths = new long[2 * members.size()];
    Podium podium = Podium.EMPTY;
    for (int c = 0; c < members.size(); c++) {
      PlainNetwork component = plain(rows, members.get(c).toArray());
      Eigenvalue rating = rater.rate(component);
      strengths[2 * c] = labels.key(c);
      strengths[2 * c + 1] = Double.doubleToLongBits(strength(rating));
      Component counts = new Component(labels.key(c), component.nodes(), component.from().length);
      podium = podium.and(new Podium(counts, rating, 0));
    }
    return new Both<>(strengths, podium);
  }

  private static PlainNetwork plain(long[] rows, long[] starts) {
    LongIndex nodes = new LongIndex();
    int[] from = new int[starts.length];
    int[] to = new int[starts.length];
    double[] weights = new double[starts.length];
    Arrays.setAll(from, e -> nodes.add(rows[(int) starts[e] + 1]));
    Arrays.setAll(to, e -> nodes.add(rows[(int) starts[e] + 2]));
    Arrays.setAll(weights, e -> Double.longBitsToDouble(rows[(int) starts[e] + 3]));
    return new PlainNetwork(nodes.size(), from, to, weights);
  }
}
