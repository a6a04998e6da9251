package dev.percolate.solve.sweep;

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
import dev.percolate.solve.Slot;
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

  private final Mixing unmixed = new Anderson(Mixing.Mixed.MESSAGES, 1).next(false);
  private final double[] streamed = new double[8 * EDGES];
  private Occupation occupation;
  private Step.Edges edges;

  /** Builds the block, with degrees that fall off with the exponent 2.5, and sets every H to 1. */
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
          Loader.load(engine, engine.read(List.of(split), false).edges(), 1, false, false)
              .network();
      EdgeBlock block = network.edges().collect().get(0);
      occupation = Occupation.of(Model.BOND, 0.004, network.counts());
      Slots slots = new Slots(new double[0][], block.size(), double[]::new);
      edges =
          new Step.Edges(block, new double[2][block.width()], new double[2][block.width()], slots);
      Arrays.fill(slots.replace(Slot.H, 2 * block.size()), 1);
      Arrays.fill(edges.in()[0], 1);
    }
  }

  private static int node(SplittableRandom random) {
    double low = Math.cbrt(10);
    return (int) (Math.pow(low + random.nextDouble() * (Math.cbrt(NODES + 10) - low), 3) - 10);
  }

  /** A round of an eigenvalue or of conjugate gradients. It reads 8 bytes of indexes per edge. */
  @Benchmark
  public void product() {
    Products.adjacency(edges.block(), edges.in()[0], edges.out()[0]);
  }

  /** A sweep of H. It reads the indexes, and reads and writes 16 bytes of messages per edge. */
  @Benchmark
  public void messages() {
    new Sweep(occupation, unmixed, null, Sweep.Care.QUICK).pass(edges);
  }

  /** A sweep of H and y together. */
  @Benchmark
  public void messagesAndSizes() {
    new Sweep(occupation, unmixed, unmixed, Sweep.Care.QUICK).pass(edges);
  }

  /** The memory's own pace: reads and writes 64 bytes per "edge", far beyond every cache. */
  @Benchmark
  public void stream() {
    for (int i = 0; i < streamed.length; i++) {
      streamed[i] += 1;
    }
  }
}
