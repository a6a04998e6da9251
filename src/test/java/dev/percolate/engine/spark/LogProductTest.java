package dev.percolate.engine.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Networks;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The product at a hub whose 100,000 edges lie in four blocks on Spark. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LogProductTest {
  private static final int LEAVES = 100_000;
  private static final int BLOCKS = 4;

  private final Engine engine = Contexts.engine(SparkEngineTest.LOCAL);
  private final Network star =
      Networks.load(engine, new long[LEAVES], LongStream.rangeClosed(1, LEAVES).toArray(), BLOCKS)
          .network();
  private final int home =
      star.nodes().map((block, nodes) -> nodes.degree()[0]).collect().indexOf(LEAVES);
  private final int[] others = IntStream.range(0, BLOCKS).filter(b -> b != home).toArray();

  /** Each block's edges give equal factors, whose product has that block's log and angle. */
  private record Multiply(Combine combine, double[] logs, double angle, int home)
      implements Step.Action {
    @Override
    public Combine combine(int received) {
      return combine;
    }

    @Override
    public int[] receives() {
      return new int[] {0};
    }

    @Override
    public void pass(Edges edges) {
      EdgeBlock block = edges.block();
      double factor = Math.exp(logs[block.index()] / block.size());
      double turn = angle / block.size();
      double[] out = edges.out()[0];
      for (int e = 0; e < block.size(); e++) {
        int hub = block.index() == home ? 0 : block.to()[e];
        if (combine == Combine.PRODUCT) {
          out[hub] = out[hub] * factor + Combine.FLOOR;
        } else {
          Combine.multiplyComplex(out, hub, factor * Math.cos(turn), factor * Math.sin(turn));
        }
      }
    }
  }

  @AfterAll
  void stop() {
    engine.close();
  }

  private Multiply step(Combine combine, double angle, double... logsOfOthers) {
    double[] logs = new double[BLOCKS];
    for (int k = 0; k < others.length; k++) {
      logs[others[k]] = logsOfOthers[k];
    }
    return new Multiply(combine, logs, angle, home);
  }

  private double[] atHub(Multiply step) {
    try (Workspace workspace = engine.open(star)) {
      workspace.run(step);
      return workspace
          .state()
          .map((block, state) -> Arrays.copyOf(state.nodes()[0], 2))
          .collect()
          .get(home);
    }
  }

  /** What one block sends the hub. */
  private double sent(Multiply step, int sender) {
    RoundTasks tasks = new RoundTasks(List.of(new RoundTasks.Call(1, step)), Set.of(1), true);
    List<double[][]> nothing = Collections.nCopies(BLOCKS, new double[0][]);
    int owner = home;
    return star.edges()
        .map((b, block) -> tasks.pass(block, nothing, Vectors.none()).packets().get(owner)[0][0])
        .collect()
        .get(sender);
  }

  @Test
  void whatCrossesBlocksIsALogarithm() {
    assertEquals(-300, sent(step(Combine.PRODUCT, 0, -300, 0, 0), others[0]), 1e-9);
  }

  /** Multiplied in this order, the first two would hit the floor, and the result be e^-68. */
  @Test
  void aSumDoesNotUnderflowOnItsWay() {
    assertEquals(-400, Math.log(atHub(step(Combine.PRODUCT, 0, -500, -500, 600))[0]), 1e-9);
    double[] z = atHub(step(Combine.COMPLEX_PRODUCT, 2.5, -500, -500, 600));
    assertEquals(Math.cos(10), z[0] * Math.exp(400), 1e-9);
    assertEquals(Math.sin(10), z[1] * Math.exp(400), 1e-9);
  }

  @Test
  void aProductBelowTheFloorStaysAtIt() {
    assertEquals(Combine.FLOOR, atHub(step(Combine.PRODUCT, 0, -5000, -5000, -5000))[0]);
    assertTrue(atHub(step(Combine.COMPLEX_PRODUCT, 1, -5000, -5000, -5000))[0] > 0);
  }

  @Test
  void aProductNearOneIsRightToItsLastPlace() {
    double[] logs = new double[1];
    for (int block = 1; block <= 640; block++) {
      double[] product = {1 - block * 0x1p-53};
      LogProduct.toLogs(product, 1);
      LogProduct.add(new int[] {0}, product, 1, logs);
    }
    LogProduct.toProducts(logs, 1, new double[] {1});
    assertEquals(1 - 320 * 641 * 0x1p-53, logs[0], 0x1p-53);
  }
}
