package dev.percolate.simulate;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.Model;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeInputs;
import dev.percolate.graph.load.Loader;
import dev.percolate.graph.load.NodeJoin;
import dev.percolate.job.request.ArraySource;
import dev.percolate.read.ReadOptions;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.store.LocalStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network and a model, written out plainly. Nodes are named by their numbers.
 *
 * @param weights one for each link; all 1 if the model has none
 * @param presence one for each node
 */
record Scenario(
    Model model,
    boolean directed,
    long[] from,
    long[] to,
    double[] weights,
    double[] presence,
    Set<Integer> sources) {

  static final List<Model> MODELS =
      List.of(
          Model.BOND,
          new Model(true, Model.Weighting.NONE),
          new Model(false, Model.Weighting.PROBABILITY),
          new Model(true, Model.Weighting.PROBABILITY),
          new Model(false, Model.Weighting.EXPOSURE));

  /** Two triangles with a bridge, and with direction a second way across it and a two-way link. */
  static Stream<Scenario> small() {
    long[] from = {0, 1, 2, 2, 3, 4, 5, 4, 1};
    long[] to = {1, 2, 0, 3, 4, 5, 3, 1, 0};
    double[] weights = {1, 0.5, 0.9, 0.7, 0.95, 0.8, 0.6, 0, 1};
    return variants(
        directed -> directed ? from.length : 7,
        from,
        to,
        weights,
        new double[] {1, 0.6, 0.9, 1, 0.8, 0.3});
  }

  /** A chain through all nodes and random links, with hubs and some two-way pairs. */
  static Stream<Scenario> random(int nodes, int links) {
    Random random = new Random(7);
    long[] from = new long[links];
    long[] to = new long[links];
    Arrays.setAll(from, e -> e < nodes ? e : random.nextInt(nodes));
    Arrays.setAll(to, e -> e < nodes ? (e + 1) % nodes : random.nextInt(1 + random.nextInt(nodes)));
    double[] presence = random.doubles(nodes).map(u -> u < 0.05 ? 0 : Math.sqrt(u)).toArray();
    return variants(directed -> links, from, to, random.doubles(links, 0.3, 1).toArray(), presence);
  }

  /** Every model, without direction and with it, on equal nodes and on unequal ones. */
  private static Stream<Scenario> variants(
      Function<Boolean, Integer> links,
      long[] from,
      long[] to,
      double[] weights,
      double[] presence) {
    List<Scenario> all = new ArrayList<>();
    for (Model model : MODELS) {
      for (int kind = 0; kind < 4; kind++) {
        int count = links.apply(kind >= 2);
        double scale = model.weighting() == Model.Weighting.EXPOSURE ? 2 : 1;
        all.add(
            new Scenario(
                model,
                kind >= 2,
                Arrays.copyOf(from, count),
                Arrays.copyOf(to, count),
                Arrays.stream(weights, 0, count)
                    .map(w -> model.weighted() ? scale * w : 1)
                    .toArray(),
                kind % 2 == 1 ? presence : Arrays.stream(presence).map(a -> 1).toArray(),
                Set.of()));
      }
    }
    return all.stream();
  }

  Scenario from(Integer... starts) {
    return new Scenario(model, directed, from, to, weights, presence, Set.of(starts));
  }

  int nodes() {
    return presence.length;
  }

  private boolean unequal() {
    return Arrays.stream(presence).anyMatch(a -> a < 1);
  }

  Network load(Engine engine, int blocks) {
    String column = model.weighted() ? "weight" : null;
    Engine.RawEdges raw =
        new ArraySource(from, to, weights)
            .open(
                new LocalStorage(),
                new ReadOptions(null, null, null, null, null, null, column, 9, null, false, null))
            .read(engine)
            .edges();
    Network network = Loader.load(engine, raw, blocks, false, directed).network();
    double[] given = unequal() ? presence : null;
    Set<Integer> starts = sources;
    return NodeJoin.attach(
        network,
        network
            .names()
            .map(
                (block, names) ->
                    new NodeInputs(
                        given == null ? null : numbers(names).mapToDouble(i -> given[i]).toArray(),
                        starts.isEmpty()
                            ? null
                            : numbers(names)
                                .mapToDouble(i -> starts.contains(i) ? 1 : 0)
                                .toArray())));
  }

  /** One value of each node's counts, in the order of the nodes' names. */
  static double[] byName(
      Network network, Shards<NodeCounts> counts, ToDoubleBiFunction<NodeCounts, Integer> value) {
    double[] values = new double[(int) network.counts().nodes()];
    for (Both<Names, NodeCounts> block : network.names().with(counts).collect()) {
      for (int i = 0; i < block.left().size(); i++) {
        values[Integer.parseInt(block.left().get(i))] = value.applyAsDouble(block.right(), i);
      }
    }
    return values;
  }

  private static IntStream numbers(Names names) {
    return IntStream.range(0, names.size()).map(i -> Integer.parseInt(names.get(i)));
  }

  @Override
  public String toString() {
    return model + (directed ? ", directed" : "") + (unequal() ? ", unequal" : "");
  }
}
