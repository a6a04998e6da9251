package dev.percolate.engine.spark;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Membership;
import dev.percolate.graph.NodeBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the tasks of one Spark round do, for the steps of several solves (lanes) at once: send node
 * values to the edge blocks, pass over the edges, and fold the results into the nodes.
 *
 * <p>The sending stage caches nothing, and the folding stage prepares the node vectors again. That
 * is cheaper than holding a second copy of them.
 *
 * @param open the lanes whose vectors are carried on
 */
record Round(List<Call> calls, Set<Integer> open) implements Serializable {
  private static final double[][] NONE = {};

  /** One lane's step. */
  record Call(int lane, Step step) implements Serializable {}

  /** One block's node or edge vectors, by lane. */
  record Lanes(Map<Integer, double[][]> vectors) implements Serializable {
    static Lanes empty() {
      return new Lanes(new HashMap<>());
    }

    double[][] of(int lane) {
      return vectors.getOrDefault(lane, NONE);
    }

    Lanes with(int lane, double[][] slots) {
      Lanes more = new Lanes(new HashMap<>(vectors));
      more.vectors.put(lane, slots);
      return more;
    }

    Lanes only(Set<Integer> lanes) {
      Lanes fewer = new Lanes(new HashMap<>(vectors));
      fewer.vectors.keySet().retainAll(lanes);
      return fewer;
    }
  }

  /** A block's nodes and their vectors. */
  record Own(NodeBlock block, Membership membership, Lanes lanes) implements Serializable {}

  /** New edge vectors, and for each owner what the edges give it. */
  record Passed(Lanes lanes, List<double[][]> packets) implements Serializable {}

  /** New node vectors, and each call's share of its results. */
  record Folded(Lanes lanes, List<double[]> shares) implements Serializable {}

  private static Step.Nodes prepare(Own own, Call call) {
    NodeBlock block = own.block();
    Slots slots = new Slots(own.lanes().of(call.lane()), block.count(), double[]::new);
    Step.Nodes nodes =
        new Step.Nodes(
            block.index(), block.routes().length, block.degree(), own.membership(), slots);
    call.step().before(nodes);
    return nodes;
  }

  List<double[][]> send(Own own) {
    List<List<double[]>> packets = lists(own.block().routes().length);
    for (Call call : calls) {
      int[] sends = call.step().sends();
      if (sends.length > 0) {
        Slots slots = prepare(own, call).slots();
        int stride = call.step().combine().stride();
        for (int slot : sends) {
          for (int target = 0; target < packets.size(); target++) {
            packets.get(target).add(own.block().pick(target, slots.read(slot), stride));
          }
        }
      }
    }
    return arrays(packets);
  }

  Passed pass(EdgeBlock block, List<double[][]> received, Lanes old) {
    Lanes lanes = old.only(open);
    List<List<double[]>> packets = lists(received.size());
    int next = 0;
    for (Call call : calls) {
      Step step = call.step();
      int stride = step.combine().stride();
      double[][] in = new double[step.sends().length][];
      for (int k = 0; k < in.length; k++) {
        in[k] = block.assemble(received, next++, stride);
      }
      double[][] out = new double[step.receives().length][stride * block.width()];
      double[] sums = new double[step.edgeSums()];
      if (out.length > 0) {
        for (double[] vector : out) {
          step.combine().reset(vector);
        }
        Slots slots = new Slots(old.of(call.lane()), block.size(), double[]::new);
        step.pass(new Step.Edges(block, in, out, slots, sums));
        lanes.vectors().put(call.lane(), slots.vectors());
        for (int owner = 0; owner < packets.size(); owner++) {
          for (double[] vector : out) {
            packets.get(owner).add(block.slice(owner, vector, stride));
          }
          packets.get(owner).add(sums);
        }
      }
    }
    return new Passed(lanes, arrays(packets));
  }

  /** Folds in the order of the senders, so that the rounding never varies. */
  Folded fold(Own own, List<double[][]> received) {
    Lanes lanes = own.lanes().only(open);
    List<double[]> shares = new ArrayList<>();
    int self = own.block().index();
    int next = 0;
    for (Call call : calls) {
      Step step = call.step();
      Step.Nodes nodes = prepare(own, call);
      for (int slot : step.receives()) {
        double[] values = received.get(self)[next];
        for (int sender = 0; sender < received.size(); sender++) {
          step.combine().fold(own.block().routes()[sender], received.get(sender)[next], 0, values);
        }
        nodes.slots().put(slot, values);
        next++;
      }
      double[] sums = step.receives().length > 0 ? received.get(self)[next++] : new double[0];
      shares.add(step.share(nodes, sums));
      lanes.vectors().put(call.lane(), nodes.slots().vectors());
    }
    return new Folded(lanes, shares);
  }

  private static List<List<double[]>> lists(int count) {
    List<List<double[]>> lists = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      lists.add(new ArrayList<>());
    }
    return lists;
  }

  private static List<double[][]> arrays(List<List<double[]>> lists) {
    List<double[][]> arrays = new ArrayList<>();
    lists.forEach(list -> arrays.add(list.toArray(NONE)));
    return arrays;
  }
}
