package dev.percolate.solve.protect;

import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.solve.Context;
import dev.percolate.solve.Products;
import dev.percolate.solve.Ranking;
import dev.percolate.solve.Ranking.Entry;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.threshold.Spectrum;
import dev.percolate.solve.threshold.Spectrum.Extra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses nodes whose removal lowers the non-backtracking eigenvalue most, by the heuristic of
 * Torres, Chan, Tong and Eliassi-Rad, "Node immunization with non-backtracking eigenvalues": with v
 * the centrality, a node scores (Σ v)² − Σ v² over its neighbours. Scores are recomputed after each
 * batch, and each solve starts from the last one's vector.
 *
 * @param converged whether every eigenvalue did
 */
public record Protection(List<Batch> batches, boolean converged) {
  private static final int BATCHES = 20;

  /**
   * Nodes that were removed together.
   *
   * @param lambda the eigenvalue after them and all earlier ones
   * @param lambdaByDegree the same had as many nodes of the highest degrees been removed
   */
  public record Batch(List<Entry> nodes, double lambda, double lambdaByDegree) {}

  /** Removes up to {@code budget} nodes; fewer if λ reaches 1. The spectrum has its vector. */
  public static Protection of(Context context, Network network, Spectrum spectrum, int budget) {
    List<Entry> hubs = Ranking.top(network, degrees(network), budget);
    Thinning chosen = new Thinning(context, network, spectrum, "protect");
    Thinning byDegree = new Thinning(context, network, spectrum, "highest degrees");
    List<Batch> batches = new ArrayList<>();
    int removed = 0;
    while (removed < budget && chosen.spectrum.lambda() > 1) {
      int left = Math.max(1, BATCHES - batches.size());
      List<Entry> nodes = chosen.best((budget - removed + left - 1) / left);
      if (nodes.isEmpty()) {
        break;
      }
      chosen.remove(nodes);
      byDegree.remove(hubs.subList(removed, removed + nodes.size()));
      removed += nodes.size();
      batches.add(new Batch(nodes, chosen.spectrum.lambda(), byDegree.spectrum.lambda()));
    }
    chosen.release();
    byDegree.release();
    return new Protection(batches, chosen.converged && byDegree.converged);
  }

  /** The number of nodes chosen. */
  public int removed() {
    return batches.stream().mapToInt(batch -> batch.nodes().size()).sum();
  }

  private static Shards<double[][]> degrees(Network network) {
    return network
        .nodes()
        .map(
            (block, nodes) -> {
              double[] degree = Arrays.stream(nodes.degree()).asDoubleStream().toArray();
              return new double[][] {degree, degree};
            });
  }

  /** A network that loses nodes batch by batch. It releases all but the one it started from. */
  private static final class Thinning {
    private final Context context;
    private final String name;
    private Network network;
    private Spectrum spectrum;
    private int batch;
    private boolean converged = true;

    Thinning(Context context, Network network, Spectrum spectrum, String name) {
      this.context = context;
      this.network = network;
      this.spectrum = spectrum;
      this.name = name;
    }

    List<Entry> best(int count) {
      Shards<State> vector = spectrum.vector();
      if (vector == null) {
        return List.of();
      }
      try (Solve solve = new Solve(context, network, name + ", scores " + (batch + 1))) {
        solve.workspace().load(vector);
        solve.run(new Score());
        Shards<State> scores = solve.workspace().finish(new int[] {GOT}, Slots.NONE);
        List<Entry> best =
            Ranking.top(
                network,
                scores.map((b, state) -> new double[][] {state.nodes()[GOT], state.nodes()[GOT]}),
                count);
        scores.release();
        return best;
      }
    }

    void remove(List<Entry> nodes) {
      int[] blocks = nodes.stream().mapToInt(Entry::block).toArray();
      int[] indexes = nodes.stream().mapToInt(Entry::node).toArray();
      network.engine().describe(name + ", batch " + (batch + 1));
      Network smaller =
          Subnetwork.apply(
              network,
              (block, names, membership) -> {
                double[] gone = new double[names.size()];
                for (int k = 0; k < blocks.length; k++) {
                  if (blocks[k] == block) {
                    gone[indexes[k]] = 1;
                  }
                }
                return gone;
              },
              (a, b, weight) -> a == 0 && b == 0);
      Components components = Components.of(smaller);
      Spectrum next =
          Spectrum.of(
              context,
              components,
              name + ", batch " + (batch + 1),
              List.of(Extra.VECTOR),
              spectrum.vector());
      release();
      network = components.network();
      spectrum = next;
      converged &= next.ratings().best().converged();
      batch++;
    }

    void release() {
      if (batch > 0) {
        network.release();
        spectrum.release();
      }
    }
  }

  /** Leaves each node's score in {@link Slot#GOT}; NaN where removing it gains nothing. */
  private record Score() implements Step {
    @Override
    public int[] sends() {
      return new int[] {X};
    }

    @Override
    public int[] receives() {
      return new int[] {GOT, REST};
    }

    @Override
    public void pass(Edges edges) {
      EdgeBlock block = edges.block();
      double[] v = edges.in()[0];
      double[] squares = new double[v.length];
      Arrays.setAll(squares, i -> v[i] * v[i]);
      Products.adjacency(block, v, edges.out()[0]);
      Products.adjacency(block, squares, edges.out()[1]);
    }

    @Override
    public double[] after(Nodes nodes) {
      double[] sum = nodes.slots().write(GOT);
      double[] squares = nodes.slots().read(REST);
      for (int i = 0; i < nodes.count(); i++) {
        // Rounded, so that equal nodes tie and go by name, whatever the blocks.
        double score = (float) (sum[i] * sum[i] - squares[i]);
        sum[i] = score > 0 ? score : Double.NaN;
      }
      return new double[0];
    }
  }
}
