package dev.percolate.solve.threshold;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Component;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.components.StrongComponents;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.solve.Context;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.threshold.Eigenproblem.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One over each component's threshold under weights or among unequal nodes. An arc of weight 0, and
 * a node that is never present, connect nothing.
 */
public final class WeightedThresholds {
  private WeightedThresholds() {}

  /** The thresholds; their membership fits the given network, and the caller releases it. */
  public static ComponentThresholds of(Context context, Components components, Model model) {
    Network network = components.network();
    Counts counts = network.counts();
    if (counts.leastWeight() > 0 && counts.leastPresence() > 0 && !counts.directed()) {
      return solveAll(context, components, model);
    }
    Components live = parts(network, null, (a, b, weight) -> a > 0 && b > 0 && weight > 0);
    ComponentThresholds thresholds = solveAll(context, live, model);
    live.network().release();
    return thresholds;
  }

  private static ComponentThresholds solveAll(Context context, Components components, Model model) {
    Network network = components.network();
    List<Supplier<Eigenvalue>> solves = new ArrayList<>();
    for (Component major : components.majors()) {
      String name = "weighted threshold, component " + (solves.size() + 1);
      solves.add(() -> solve(context, network, major, model, name));
    }
    network.engine().describe("weighted threshold");
    List<Eigenvalue> majors =
        network.engine().together(network, solves, Footprint.messages(network));
    return ComponentThresholds.of(
        context,
        components,
        majors,
        (inTask, small, whole) -> solve(inTask, small, whole, model, ""));
  }

  private static Eigenvalue solve(
      Context context, Network network, Component component, Model model, String name) {
    if (component.edges() <= component.nodes()) {
      return Eigenvalue.exact(
          component.edges() == component.nodes() && hasCertainCycle(network, component, model)
              ? 1
              : 0);
    }
    // Sites have the threshold of bonds.
    Eigenproblem problem =
        new Eigenproblem(Matrix.WEIGHTED, new Model(false, model.weighting()), component, false);
    return Radius.of(context, network, name, problem, Radius.Vector.NONE, null).eigenvalue();
  }

  /** A single cycle becomes critical at p = 1 if all its arcs are then certain, else never. */
  private static boolean hasCertainCycle(Network network, Component component, Model model) {
    if (model.open(1, network.counts().mostWeight()) < 1) {
      return false;
    }
    Components certain =
        parts(network, component, (a, b, weight) -> a == 1 && b == 1 && model.open(1, weight) == 1);
    certain.network().release();
    return certain.cyclic() > 0;
  }

  /**
   * The components, strongly connected if there is direction, of the arcs that pass a filter. It
   * sees each end's presence, or 0 for a node outside the given component.
   */
  private static Components parts(
      Network network, @Nullable Component within, Subnetwork.Filter filter) {
    Shards<double[]> presence =
        network
            .nodes()
            .zip(
                network.membership(),
                (block, nodes, part) -> {
                  double[] marks = new double[nodes.count()];
                  Arrays.setAll(
                      marks,
                      i ->
                          within == null || part.contains(within.label(), i)
                              ? nodes.presence(i)
                              : 0);
                  return marks;
                });
    Network passed = Subnetwork.apply(network, presence, filter);
    if (!network.counts().directed()) {
      return Components.of(passed);
    }
    Network cyclic = StrongComponents.arcsWithin(passed);
    passed.release();
    return Components.of(cyclic);
  }
}
