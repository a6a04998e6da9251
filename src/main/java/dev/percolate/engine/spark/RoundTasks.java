package dev.percolate.engine.spark;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Membership;
import dev.percolate.graph.NodeBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What the tasks of one round do, for the steps of several solves at once. A round is a join and an
 * aggregate, in three stages:
 *
 * <pre>
 * node vectors ─ send ─▶ shuffle ─▶ pass ─▶ shuffle ─▶ fold ─▶ node vectors
 *                        (join)      ▲ │   (aggregate)
 *                                    │ ▼
 *                               edge vectors
 * </pre>
 *
 * A packet is what one block has for another: a vector for each sent or received slot of each call,
 * in that order, with a value for each node on their route.
 *
 * @param open the solves whose vectors are carried on
 * @param cached whether a stage is cached for the next. A block then keeps its own values out of
 *     the shuffles, which with two blocks is most of the bytes, and prepares its vectors once.
 *     Where memory is short, cached stages would go to disk, and cost more than they save
 */
record RoundTasks(List<Call> calls, Set<Integer> open, boolean cached) implements Serializable {
  private static final double[][] NO_PACKET = {};

  /** One solve's step. */
  record Call(int solve, Step<?> step) implements Serializable {
    boolean passes() {
      return step.receives().length > 0;
    }
  }

  /** A block's nodes and their vectors. */
  record Own(NodeBlock block, Membership membership, Vectors vectors) {}

  /** New edge vectors, and a packet for each owner. */
  record Passed(Vectors vectors, List<double[][]> packets) implements Serializable {}

  /** New node vectors, and each call's share of its results. */
  record Folded(Vectors vectors, List<Object> shares) implements Serializable {}

  private List<Call> passing() {
    return calls.stream().filter(Call::passes).toList();
  }

  private static Step.Nodes nodes(Own own, Call call) {
    NodeBlock block = own.block();
    Slots slots = new Slots(own.vectors().of(call.solve()), block.count(), double[]::new);
    return new Step.Nodes(block, own.membership(), slots);
  }

  /** The node vectors once the calls with a pass have prepared them. */
  Vectors prepare(Own own) {
    Vectors prepared = own.vectors().only(open);
    for (Call call : passing()) {
      Step.Nodes nodes = nodes(own, call);
      call.step().before(nodes);
      prepared = prepared.with(call.solve(), nodes.slots().vectors());
    }
    return prepared;
  }

  /** The packets of prepared values for the blocks whose edges reach these nodes. */
  List<double[][]> send(NodeBlock block, Vectors prepared) {
    List<double[][]> packets = new ArrayList<>();
    List<Call> passing = passing();
    for (int target = 0; target < block.routes().length; target++) {
      boolean staysHere = cached && target == block.index();
      packets.add(staysHere ? NO_PACKET : packet(passing, block, prepared, target));
    }
    return packets;
  }

  /** The block's packet to itself is its whole vectors, not copied. */
  double[][] ownPacket(NodeBlock block, Vectors prepared) {
    return packet(passing(), block, prepared, block.index());
  }

  private static double[][] packet(List<Call> calls, NodeBlock block, Vectors all, int target) {
    List<double[]> packet = new ArrayList<>();
    for (Call call : calls) {
      int stride = call.step().stride();
      for (int slot : call.step().sends()) {
        double[] values = all.of(call.solve())[slot];
        packet.add(target == block.index() ? values : block.pick(target, values, stride));
      }
    }
    return packet.toArray(NO_PACKET);
  }

  /** Passes over the edges, with every owner's packet. */
  Passed pass(EdgeBlock block, List<double[][]> received, Vectors old) {
    Vectors vectors = old.only(open);
    List<List<double[]>> packets = new ArrayList<>();
    received.forEach(owner -> packets.add(new ArrayList<>()));

    Scratch inputs = new Scratch();
    Scratch outputs = new Scratch();
    int next = 0;
    for (Call call : passing()) {
      Step<?> step = call.step();
      int stride = step.stride();
      Combine[] combines =
          Arrays.stream(step.receives()).mapToObj(step::combine).toArray(Combine[]::new);
      double[][] in = inputs.take(step.sends().length, stride * block.width());
      double[][] out = outputs.take(step.receives().length, stride * block.width());
      for (double[] vector : in) {
        for (int owner = 0; owner < received.size(); owner++) {
          System.arraycopy(
              received.get(owner)[next],
              0,
              vector,
              stride * block.start(owner),
              stride * block.length(owner));
        }
        next++;
      }
      for (int k = 0; k < out.length; k++) {
        combines[k].reset(out[k]);
      }
      Slots slots = new Slots(old.of(call.solve()), block.size(), double[]::new);
      step.pass(new Step.Edges(block, in, out, slots));
      vectors = vectors.with(call.solve(), slots.vectors());

      for (int owner = 0; owner < packets.size(); owner++) {
        for (int k = 0; k < out.length; k++) {
          double[] part = block.slice(owner, out[k], stride);
          if (owner != block.index() && LogProduct.serves(combines[k])) {
            LogProduct.toLogs(part, stride);
          }
          packets.get(owner).add(part);
        }
      }
    }

    List<double[][]> arrays = new ArrayList<>();
    packets.forEach(packet -> arrays.add(packet.toArray(NO_PACKET)));
    return new Passed(vectors, arrays);
  }

  /** Vectors over a block's local nodes, which the calls of one task use in turn. */
  private static final class Scratch {
    private final List<double[]> vectors = new ArrayList<>();

    double[][] take(int count, int length) {
      vectors.removeIf(vector -> vector.length != length);
      while (vectors.size() < count) {
        vectors.add(new double[length]);
      }
      return vectors.subList(0, count).toArray(NO_PACKET);
    }
  }

  /** The packets of a pass that go through the shuffle. */
  List<double[][]> sendBack(int block, Passed passed) {
    return cached ? withPacket(passed.packets(), block, NO_PACKET) : passed.packets();
  }

  static List<double[][]> withPacket(List<double[][]> packets, int block, double[][] packet) {
    List<double[][]> changed = new ArrayList<>(packets);
    changed.set(block, packet);
    return changed;
  }

  /**
   * Aggregates every block's packet into the nodes, and finishes the steps.
   *
   * @param own with prepared vectors if {@link #cached}
   * @param received empty if no call has a pass
   */
  Folded fold(Own own, List<double[][]> received) {
    Vectors vectors = own.vectors().only(open);
    List<Object> shares = new ArrayList<>();
    int next = 0;

    for (Call call : calls) {
      Step<?> step = call.step();
      Step.Nodes nodes = nodes(own, call);
      if (!cached || !call.passes()) {
        step.before(nodes);
      }
      for (int slot : step.receives()) {
        nodes.slots().put(slot, aggregate(own.block(), step.combine(slot), received, next++));
      }
      shares.add(step.after(nodes));
      vectors = vectors.with(call.solve(), nodes.slots().vectors());
    }
    return new Folded(vectors, shares);
  }

  /** Goes in the order of the senders, so that the rounding never varies. */
  private static double[] aggregate(
      NodeBlock block, Combine combine, List<double[][]> received, int vector) {
    double[] own = received.get(block.index())[vector];
    boolean logs = LogProduct.serves(combine);
    double[] values = logs ? new double[own.length] : own.clone();
    for (int sender = 0; sender < received.size(); sender++) {
      int[] route = block.routes()[sender];
      if (logs) {
        LogProduct.add(route, received.get(sender)[vector], combine.stride(), values);
      } else {
        combine.fold(route, received.get(sender)[vector], 0, values);
      }
    }
    if (logs) {
      LogProduct.toProducts(values, combine.stride(), own);
    }
    return values;
  }
}
