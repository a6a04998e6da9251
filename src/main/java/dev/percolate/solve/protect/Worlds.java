package dev.percolate.solve.protect;

import dev.percolate.graph.Hashes;
import dev.percolate.graph.Model;
import dev.percolate.graph.PlainNetwork;
import java.io.Serializable;

/**
 * A few outcomes of percolation at one p, on which a search tries its choices. They are drawn apart
 * from the runs that judge the choices afterwards. Bit w of a mask stands for world w.
 *
 * @param present for each node, the worlds in which it is present
 * @param open for each step, those in which both its ends are, and an arc between them is open
 */
record Worlds(Adjacency rows, int count, int[] present, int[] open) implements Serializable {
  static final int MOST = Integer.SIZE;

  static Worlds draw(Adjacency rows, Model model, double p, int count, long seed) {
    PlainNetwork network = rows.network();
    long salt = Hashes.mix(seed);
    int[] present = new int[rows.nodes()];
    for (int node = 0; node < present.length; node++) {
      present[node] = mask(network.presence(node) * (model.site() ? p : 1), ~node + salt, count);
    }
    int[] byEdge = new int[network.size()];
    for (int arc = 0; arc < 2 * byEdge.length; arc += network.directed() ? 1 : 2) {
      if (network.hasArc(arc)) {
        double chance = model.open(model.site() ? 1 : p, network.arcWeight(arc));
        byEdge[arc >> 1] |=
            mask(chance, arc + salt, count)
                & present[network.head(arc)]
                & present[network.tail(arc)];
      }
    }
    int[] open = new int[rows.arc().length];
    for (int step = 0; step < open.length; step++) {
      open[step] = byEdge[rows.arc()[step] >> 1];
    }
    return new Worlds(rows, count, present, open);
  }

  private static int mask(double chance, long key, int count) {
    long stream = Hashes.mix(key);
    int mask = 0;
    for (int world = 0; world < count; world++) {
      mask |= (double) (Hashes.mix(stream + world) >>> 11) * 0x1p-53 < chance ? 1 << world : 0;
    }
    return mask;
  }
}
