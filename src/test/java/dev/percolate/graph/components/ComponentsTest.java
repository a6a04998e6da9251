package dev.percolate.graph.components;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.Names;
import dev.percolate.graph.Networks;
import dev.percolate.graph.load.Loader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Loading, labelling and cutting, against sets that are merged edge by edge. */
class ComponentsTest {
  @Property(tries = 40, seed = "1")
  void blocksHoldTheSimpleNetworkAndItsComponents(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int blocks) {
    Random random = new Random(seed);
    // A long chain in a random order outlasts the rounds that only spread labels.
    List<Long> chain = new ArrayList<>(LongStream.range(1000, 1200).boxed().toList());
    Collections.shuffle(chain, random);
    long[] src =
        LongStream.concat(random.longs(90, -60, 60), chain.stream().limit(199).mapToLong(id -> id))
            .toArray();
    long[] dst =
        LongStream.concat(random.longs(90, -60, 60), chain.stream().skip(1).mapToLong(id -> id))
            .toArray();
    Map<Long, Set<Long>> parts = new HashMap<>();
    Set<Set<Long>> edges = new HashSet<>();
    int loops = 0;
    for (int e = 0; e < src.length; e++) {
      Set<Long> both = new HashSet<>(parts.getOrDefault(src[e], Set.of(src[e])));
      both.addAll(parts.getOrDefault(dst[e], Set.of(dst[e])));
      both.forEach(id -> parts.put(id, both));
      if (src[e] == dst[e]) {
        loops++;
      } else {
        edges.add(Set.of(src[e], dst[e]));
      }
    }
    Set<Set<Long>> expected = new HashSet<>(parts.values());
    try (Engine engine = new MemoryEngine(2)) {
      Loader.Loaded loaded = Networks.load(engine, src, dst, blocks);
      Network network = loaded.network();
      assertEquals(parts.size(), network.counts().nodes());
      assertEquals(edges.size(), network.counts().edges());
      assertEquals(loops, loaded.loops());
      assertEquals(src.length - loops - edges.size(), loaded.repeats());
      assertEquals(expected, groups(network, Components.labels(network)));
      assertEquals(expected, groups(network, Contraction.labels(network, 2)));

      Components components = Components.of(network);
      assertEquals(expected.size(), components.count());
      assertEquals(
          expected.stream().mapToInt(Set::size).max().orElseThrow(), components.largest().nodes());
      Network largest = components.keepLargest();
      assertEquals(199, largest.counts().edges());
      assertEquals(Set.of(Set.copyOf(chain)), groups(largest, Contraction.labels(largest, 2)));
    }
  }

  private static Set<Set<Long>> groups(Network network, Shards<long[]> labels) {
    Map<Long, Set<Long>> groups = new HashMap<>();
    for (Shards.Both<Names, long[]> block : network.names().with(labels).collect()) {
      for (int i = 0; i < block.left().size(); i++) {
        groups
            .computeIfAbsent(block.right()[i], label -> new HashSet<>())
            .add(Long.valueOf(block.left().get(i)));
      }
    }
    return new HashSet<>(groups.values());
  }
}
