package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Step;
import dev.percolate.solve.Occupation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One round of the paper's iteration. It sends G and x to the edges, where {@link SweepLoops}
 * renews H and y, and gets the new G and x back.
 *
 * @param messages how to mix H first; null to leave H as it is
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
  @Override
  public int[] sends() {
    return sizes == null ? new int[] {G} : messages == null ? new int[] {X} : new int[] {G, X};
  }

  @Override
  public int[] receives() {
    IntStream totals = Arrays.stream(sends()).map(slot -> slot == G ? GOT : REST);
    IntStream moved =
        Arrays.stream(sends()).map(slot -> slot == G ? Change.MOVED_H : Change.MOVED_Y);
    return (strict ? IntStream.concat(totals, moved) : totals).toArray();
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
    if (messages != null) {
      messages.mixArcs(edges);
    }
    if (sizes != null) {
      sizes.mixArcs(edges);
    }
    new SweepLoops(this, edges).run();
  }

  @Override
  public Change after(Nodes nodes) {
    return Change.of(nodes, this);
  }

  @Override
  public Change merge(Change some, Change others) {
    return some.and(others);
  }
}
