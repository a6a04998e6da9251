package dev.percolate.solve.messages;

import static dev.percolate.engine.Combine.FLOOR;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.H;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.SCRATCH;
import static dev.percolate.solve.Slot.X;
import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Occupation.Closed;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One round of the paper's iteration, with the symbols of {@link MessageEquation}. The plain loop:
 *
 * <pre>
 * for each arc i←j:
 *   H[i←j] = message(q, G[j] / H[j←i])
 *   y[i←j] = derivative(w, x[j] − y[j←i])
 * for each node i:
 *   G[i] = ∏ H[i←j]
 *   x[i] = 1 + Σ y[i←j]
 * </pre>
 *
 * <p>The loops here take both arcs of an edge at once, which shares a division. And a block puts
 * each new value into its own copy of G and x at once (Gauss–Seidel), which saves a third of the
 * rounds. The next round starts from products and sums that were made afresh, so nothing drifts.
 *
 * @param messages what to do with H; null to leave it as it is
 * @param sizes the same for y
 * @param strict whether to measure the change arc by arc. At a node, changes of its arcs may
 *     cancel, and mixing seeks out just those cases
 */
record Sweep(
    Occupation occupation,
    Anderson.@Nullable Turn messages,
    Anderson.@Nullable Turn sizes,
    boolean strict)
    implements Step<Change> {
  /** A product this small may have met its floor, so no factor can be replaced in it. */
  private static final double NEAR_FLOOR = 1e10 * FLOOR;

  @Override
  public int[] sends() {
    return sizes == null ? new int[] {G} : messages == null ? new int[] {X} : new int[] {G, X};
  }

  @Override
  public int[] receives() {
    IntStream sums = Arrays.stream(sends()).map(slot -> slot == G ? GOT : REST);
    IntStream moved =
        Arrays.stream(sends()).map(slot -> slot == G ? Change.MOVED_H : Change.MOVED_Y);
    return (strict ? IntStream.concat(sums, moved) : sums).toArray();
  }

  @Override
  public Combine combine(int received) {
    return received == GOT && !occupation.logs() ? Combine.PRODUCT : Combine.SUM;
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public void before(Nodes nodes) {
    if (messages != null) {
      messages.mixNodes(nodes);
    }
    if (sizes != null) {
      sizes.mixNodes(nodes);
    }
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    Slots slots = edges.slots();
    Closed closed = occupation.closed(block, slots, occupation.logs());
    Loops.Loop moveH = messages == null ? null : moveMessages(edges, closed, messages);
    Loops.Loop moveY = sizes == null ? null : moveDerivatives(edges, closed, sizes);
    Loops.inRuns(
        block.size(),
        (first, end) -> {
          if (moveH != null) {
            moveH.over(first, end);
          }
          if (moveY != null) {
            moveY.over(first, end);
          }
        });
    slots.drop(SCRATCH, SCRATCH + 1);
  }

  @Override
  public Change after(Nodes nodes) {
    return Change.of(nodes, this);
  }

  @Override
  public Change merge(Change some, Change others) {
    return some.and(others);
  }

  /**
   * The arrays of one half of a sweep.
   *
   * @param old the arcs' values before the sweep; in memory the same array as {@code arcs}
   * @param current the block's running copy of G or x
   * @param next the product or sum that is made afresh
   */
  private record Half(
      int[] from,
      int[] to,
      Closed closed,
      double[] old,
      double[] arcs,
      double[] current,
      double[] next) {
    static Half of(Edges edges, Closed closed, int slot, int place) {
      EdgeBlock block = edges.block();
      double[] old = edges.slots().read(slot);
      double[] current = edges.slots().replace(SCRATCH + place, block.width());
      System.arraycopy(edges.in()[place], 0, current, 0, block.width());
      double[] arcs = edges.slots().replace(slot, 2 * block.size());
      return new Half(block.from(), block.to(), closed, old, arcs, current, edges.out()[place]);
    }
  }

  private Loops.Loop moveMessages(Edges edges, Closed closed, Anderson.Turn turn) {
    turn.mixArcs(edges);
    Half half = Half.of(edges, closed, H, 0);
    return occupation.logs()
        ? measured(edges, half, 0, false, (first, end) -> logarithms(half, first, end))
        : measured(edges, half, 0, true, (first, end) -> products(half, first, end));
  }

  private Loops.Loop moveDerivatives(Edges edges, Closed closed, Anderson.Turn turn) {
    if (!edges.slots().has(Y)) {
      edges.slots().write(Y, 2 * edges.block().size());
    }
    turn.mixArcs(edges);
    int place = messages == null ? 0 : 1;
    Half half = Half.of(edges, closed, Y, place);
    double[] h = edges.slots().read(H);
    boolean logs = occupation.logs();
    return measured(
        edges, half, place, false, (first, end) -> derivatives(half, h, logs, first, end));
  }

  /** In a strict sweep, the loop also adds up at each node how far its arcs have moved. */
  private Loops.Loop measured(
      Edges edges, Half half, int place, boolean relative, Loops.Loop loop) {
    if (!strict) {
      return loop;
    }
    double[] moved = edges.out()[edges.in().length + place];
    return (first, end) -> {
      double[] before = Arrays.copyOfRange(half.old, 2 * first, 2 * end);
      loop.over(first, end);
      for (int arc = 2 * first; arc < 2 * end; arc++) {
        double change = Math.abs(half.arcs[arc] - before[arc - 2 * first]);
        moved[edges.block().head(arc)] += relative ? change / half.arcs[arc] : change;
      }
    };
  }

  private static void products(Half half, int first, int end) {
    double[] g = half.current;
    double[] next = half.next;
    for (int e = first; e < end; e++) {
      int u = half.from[e];
      int v = half.to[e];
      double oldToU = half.old[2 * e];
      double oldToV = half.old[2 * e + 1];
      double inverse = 1 / (oldToU * oldToV);
      double atU = g[u];
      double atV = g[v];
      double cavityU = atU * (inverse * oldToV);
      double cavityV = atV * (inverse * oldToU);
      // A mixed G and H need not fit each other exactly, and a probability must not pass 1.
      double toU = MessageEquation.message(half.closed.of(2 * e), Math.min(1, cavityV));
      double toV = MessageEquation.message(half.closed.of(2 * e + 1), Math.min(1, cavityU));
      half.arcs[2 * e] = toU;
      half.arcs[2 * e + 1] = toV;
      g[u] = atU < NEAR_FLOOR ? atU : cavityU * toU;
      g[v] = atV < NEAR_FLOOR ? atV : cavityV * toV;
      next[u] = next[u] * toU + FLOOR;
      next[v] = next[v] * toV + FLOOR;
    }
  }

  private static void logarithms(Half half, int first, int end) {
    double[] g = half.current;
    for (int e = first; e < end; e++) {
      int u = half.from[e];
      int v = half.to[e];
      double cavityU = g[u] - half.old[2 * e];
      double cavityV = g[v] - half.old[2 * e + 1];
      double toU = MessageEquation.logMessage(half.closed.of(2 * e), cavityV);
      double toV = MessageEquation.logMessage(half.closed.of(2 * e + 1), cavityU);
      store(half, e, cavityU, cavityV, toU, toV);
    }
  }

  private static void derivatives(Half half, double[] h, boolean logs, int first, int end) {
    double[] x = half.current;
    for (int e = first; e < end; e++) {
      double cavityU = x[half.from[e]] - half.old[2 * e];
      double cavityV = x[half.to[e]] - half.old[2 * e + 1];
      double wToU = MessageEquation.sensitivity(half.closed.of(2 * e), h[2 * e], logs);
      double wToV = MessageEquation.sensitivity(half.closed.of(2 * e + 1), h[2 * e + 1], logs);
      double toU = MessageEquation.derivative(wToU, cavityV);
      double toV = MessageEquation.derivative(wToV, cavityU);
      store(half, e, cavityU, cavityV, toU, toV);
    }
  }

  /** Stores an edge's two values where nodes hold sums of them. */
  private static void store(
      Half half, int e, double cavityU, double cavityV, double toU, double toV) {
    int u = half.from[e];
    int v = half.to[e];
    half.arcs[2 * e] = toU;
    half.arcs[2 * e + 1] = toV;
    half.current[u] = cavityU + toU;
    half.current[v] = cavityV + toV;
    half.next[u] += toU;
    half.next[v] += toV;
  }
}
