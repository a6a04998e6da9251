package dev.percolate.solve.messages;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Model;
import dev.percolate.graph.load.Loader;
import dev.percolate.read.Split;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Products;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per edge of each pass, on one thread and one block of a power-law network. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.EDGES)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"})
public class KernelBenchmark {
  static final int EDGES = 5_000_000;
  private static final int NODES = 1_000_000;
  private static final int LANES = 4;

  private EdgeBlock block;
  private Occupation odds;
  private Step.Edges edges;
  private double[] wideIn;
  private double[] wideOut;
  private final double[] streamed = new double[8 * EDGES];

  /**
   * Builds the block, with degrees that fall off with the exponent 2.5, and starts its messages.
   */
  @Setup
  public void build() {
    Split split =
        sink -> {
          SplittableRandom random = new SplittableRandom(1);
          for (int e = 0; e < EDGES; e++) {
            sink.edge(node(random), node(random), 1);
          }
          return "";
        };
    try (Engine engine = new MemoryEngine(1)) {
      Network network =
          Loader.load(engine, engine.read(List.of(split), false).edges(), 1, false).network();
      block = network.edges().collect().get(0);
      odds = Occupation.of(Model.BOND, 0.02, network.counts());
    }
    edges =
        new Step.Edges(
            block,
            new double[2][block.width()],
            new double[2][block.width()],
            new Slots(new double[0][], block.size(), double[]::new),
            new double[0]);
    Arrays.fill(edges.in()[0], 0.9);
    new FirstMessages(odds).pass(edges);
    wideIn = new double[LANES * block.width()];
    wideOut = new double[LANES * block.width()];
  }

  private static int node(SplittableRandom random) {
    double low = Math.cbrt(10);
    return (int) (Math.pow(low + random.nextDouble() * (Math.cbrt(NODES + 10) - low), 3) - 10);
  }

  /** A round of an eigenvalue or of conjugate gradients. It reads 8 bytes of indexes per edge. */
  @Benchmark
  public void product() {
    Products.adjacency(block, edges.in()[0], edges.out()[0]);
  }

  /** The layout that the solvers do not use: four values of p side by side. Per edge and p. */
  @Benchmark
  @OperationsPerInvocation(LANES * EDGES)
  public void productSideBySide() {
    int[] from = block.from();
    int[] to = block.to();
    for (int e = 0; e < from.length; e++) {
      for (int lane = 0; lane < LANES; lane++) {
        wideOut[LANES * from[e] + lane] += wideIn[LANES * to[e] + lane];
        wideOut[LANES * to[e] + lane] += wideIn[LANES * from[e] + lane];
      }
    }
  }

  /** A plain sweep. It reads the indexes, and reads and writes 16 bytes of messages per edge. */
  @Benchmark
  public void sweep() {
    Step.Combine.PRODUCT.reset(edges.out()[0]);
    new Sweep(odds).pass(edges);
  }

  /** The pass that sets up a Newton step. */
  @Benchmark
  public void linearize() {
    new Linearize(odds, false).pass(edges);
  }

  /** The memory's own pace: reads and writes 64 bytes per "edge", far beyond every cache. */
  @Benchmark
  public void stream() {
    for (int i = 0; i < streamed.length; i++) {
      streamed[i] += 1;
    }
  }
}
