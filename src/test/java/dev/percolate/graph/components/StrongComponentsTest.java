package dev.percolate.graph.components;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.Loader;
import dev.percolate.read.Split;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Both searches agree with the transitive closure. */
class StrongComponentsTest {
  private static final int NODES = 24;

  @Property(tries = 60, seed = "1")
  void componentsAndReachAreThoseOfTheClosure(
      @ForAll long seed, @ForAll boolean inOneTask, @ForAll boolean reversed) {
    Random random = new Random(seed);
    int[] ends = random.ints(2L * (15 + random.nextInt(40)), 0, NODES).toArray();
    Split split =
        sink -> {
          for (int k = 0; k < ends.length; k += 2) {
            sink.edge(ends[k], ends[k + 1], k % 10 == 0 ? 0 : 0.5);
          }
          sink.node(0);
          sink.node(1);
          return "";
        };
    boolean[][] any = closure(ends, false);
    boolean[][] passable = closure(ends, true);
    Set<List<Integer>> expected = new HashSet<>();
    for (int k = 0; k < ends.length; k += 2) {
      if (ends[k] != ends[k + 1] && any[ends[k + 1]][ends[k]]) {
        expected.add(List.of(ends[k], ends[k + 1]));
      }
    }
    try (Engine engine = new MemoryEngine(1)) {
      int blocks = 1 + random.nextInt(4);
      Network network =
          Loader.load(engine, engine.read(List.of(split), true).edges(), blocks, false, true)
              .network();
      Set<List<Integer>> found = new HashSet<>();
      for (Both<EdgeBlock, Names> block :
          StrongComponents.arcsWithin(network, inOneTask).named().collect()) {
        int[] name = block.right().codes();
        for (int arc = 0; arc < 2 * block.left().size(); arc++) {
          if (block.left().hasArc(arc)) {
            found.add(List.of(name[block.left().tail(arc)], name[block.left().head(arc)]));
          }
        }
      }
      assertEquals(expected, found);

      Shards<double[]> seeds =
          network
              .names()
              .map(
                  (b, own) ->
                      Arrays.stream(own.codes(), 0, own.size())
                          .mapToDouble(id -> id < 2 ? 1 : 0)
                          .toArray());
      for (Both<Names, double[]> block :
          network.names().with(Flood.from(network, seeds, reversed, inOneTask)).collect()) {
        for (int i = 0; i < block.left().size(); i++) {
          int id = block.left().codes()[i];
          boolean reached =
              reversed ? passable[id][0] || passable[id][1] : passable[0][id] || passable[1][id];
          assertEquals(reached ? 1 : 0, block.right()[i]);
        }
      }
    }
  }

  private static boolean[][] closure(int[] ends, boolean positiveOnly) {
    boolean[][] reaches = new boolean[NODES][NODES];
    for (int k = 0; k < ends.length; k += 2) {
      reaches[ends[k]][ends[k + 1]] |= !positiveOnly || k % 10 != 0;
    }
    for (int via = 0; via < NODES; via++) {
      reaches[via][via] = true;
      for (int a = 0; a < NODES; a++) {
        for (int b = 0; b < NODES; b++) {
          reaches[a][b] |= reaches[a][via] && reaches[via][b];
        }
      }
    }
    return reaches;
  }
}
