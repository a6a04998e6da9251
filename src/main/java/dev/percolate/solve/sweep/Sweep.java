package dev.percolate.solve.sweep;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Step;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One round of the paper's iteration. It sends G and x to the edges, where {@link SweepPass} renews
 * H and y, and gets the new G and x back.
 *
 * @param messages how to mix H first; null to leave H as it is
 * @param sizes the same for y
 */
public record Sweep(
    Occupation occupation, @Nullable Mixing messages, @Nullable Mixing sizes, Care care)
    implements Step<Change> {
  /** How much a sweep does beside renewing the arcs. */
  public enum Care {
    /** Keeps G and x up to date by dividing and subtracting, which lets rounding add up. */
    QUICK,
    /** Makes G and x afresh from the arcs. */
    FRESH,
    /** Also finds the {@link SlowEdges}. */
    SURVEY,
    /**
     * Like a fresh one, but measures the change arc by arc. At a node, changes of its arcs may
     * cancel, and mixing seeks out just those cases.
     */
    STRICT
  }

  boolean strict() {
    return care == Care.STRICT;
  }

  /** Whether G is made afresh. A mix of products is not the product of the mixes. */
  public boolean freshG() {
    return messages != null
        && (care != Care.QUICK || occupation.logs() || messages.stretch() != 1 || messages.mixes());
  }

  /** Whether x is. A mix of sums is the sum of the mixes. */
  public boolean freshX() {
    return sizes != null && (care != Care.QUICK || sizes.stretch() != 1);
  }

  @Override
  public int[] sends() {
    return sizes == null ? new int[] {G} : messages == null ? new int[] {X} : new int[] {G, X};
  }

  @Override
  public int[] receives() {
    IntStream totals = Arrays.stream(sends()).map(slot -> slot == G ? GOT : REST);
    IntStream moved = Arrays.stream(sends()).map(slot -> slot == G ? Slot.MOVED : Change.MOVED_Y);
    return (strict() ? IntStream.concat(totals, moved) : totals).toArray();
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
    new SweepPass(this, edges).run();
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
