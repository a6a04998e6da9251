package dev.percolate.solve.threshold;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.graph.Component;
import dev.percolate.graph.Model;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.solve.Context;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.Solve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Rates each component by one over its weighted threshold. Edges of weight 0 connect nothing. */
public final class WeightedThresholds {
  private WeightedThresholds() {}

  /** The ratings; their membership fits the given network, and the caller releases it. */
  public static ComponentThresholds of(Context context, Components components, Model model) {
    Network network = components.network();
    if (network.counts().leastWeight() > 0) {
      return rateAll(context, components, model);
    }
    Network positive = Subnetwork.edges(network, (a, b, weight) -> weight > 0);
    Components split = Components.of(positive);
    ComponentThresholds ratings = rateAll(context, split, model);
    split.network().release();
    return ratings;
  }

  private static ComponentThresholds rateAll(Context context, Components components, Model model) {
    Network network = components.network();
    List<Supplier<Eigenvalue>> solves = new ArrayList<>();
    for (Component major : components.majors()) {
      String name = "weighted threshold, component " + (solves.size() + 1);
      solves.add(() -> rate(context, network, major, model, name));
    }
    network.engine().describe("weighted threshold");
    List<Eigenvalue> majors =
        network.engine().together(solves, Footprint.messages(network.counts()));
    Engine.Factory engines = network.engine().inTask();
    double tolerance = context.tolerance();
    long maxRounds = context.maxRounds();
    boolean power = context.power();
    return ComponentThresholds.of(
        components,
        majors,
        plain -> {
          try (Engine engine = engines.create()) {
            return rate(
                Context.plain(tolerance, maxRounds, power),
                Network.connected(engine, plain),
                new Component(0, plain.nodes(), plain.from().length),
                model,
                "");
          }
        });
  }

  private static Eigenvalue rate(
      Context context, Network network, Component component, Model model, String name) {
    if (component.edges() < component.nodes()) {
      return Eigenvalue.exact(0);
    }
    if (component.edges() == component.nodes()) {
      boolean exposure = model.weighting() == Model.Weighting.EXPOSURE;
      return Eigenvalue.exact(exposure || hasCertainCycle(network, component.label()) ? 1 : 0);
    }
    try (Solve solve = new Solve(context, network, name)) {
      Eigenvalue rating =
          WeightedThreshold.solve(solve, model, component, network.counts(), context.power());
      solve.workspace().finish();
      return rating;
    }
  }

  /** A single cycle becomes critical at p = 1 if all its edges are then certain, else never. */
  private static boolean hasCertainCycle(Network network, long label) {
    if (network.counts().mostWeight() < 1) {
      return false;
    }
    Network certain =
        Subnetwork.apply(
            network,
            (block, names, membership) -> {
              double[] inside = new double[names.size()];
              Arrays.setAll(inside, i -> membership.contains(label, i) ? 1 : 0);
              return inside;
            },
            (a, b, weight) -> a == 1 && weight == 1);
    Components components = Components.of(certain);
    components.network().release();
    return components.cyclic() > 0;
  }
}
