package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.serializer.SerializerInstance;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * Microseconds per packet of 300 values; with {@code -prof gc}, also its garbage. A round has two
 * packets for each pair of blocks.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = "@conf/jvm.options")
public class PacketBenchmark {
  private static final int BLOCKS = 256;
  private static final double[][] PACKET = new double[1][300];
  private static final ClassTag<Object> TAG = ClassTag$.MODULE$.apply(Object.class);

  private final SerializerInstance serializer = new PacketSerializer().newInstance();
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  /** A local Spark with the launcher's settings. */
  @State(Scope.Benchmark)
  public static class Local {
    private Engine engine;

    @Setup
    public void start() {
      System.setProperty("percolate.conf", "conf");
      engine = Contexts.engine(Map.of("spark.log.level", "OFF"));
    }

    @TearDown
    public void stop() {
      engine.close();
    }
  }

  /** Writing and reading one packet, on streams of its own as in a shuffle. */
  @Benchmark
  public Object codec() {
    file.reset();
    serializer
        .serializeStream(file)
        .writeKey(7, TAG)
        .writeValue(new Parcel<>(3, PACKET), TAG)
        .close();
    return serializer
        .deserializeStream(new ByteArrayInputStream(file.toByteArray()))
        .asKeyValueIterator()
        .size();
  }

  /** The same within a whole exchange of 256 blocks, with Spark's files and tasks. */
  @Benchmark
  @OperationsPerInvocation(BLOCKS * BLOCKS)
  public void exchange(Local spark) {
    spark
        .engine
        .shards(BLOCKS, block -> block)
        .exchange(BLOCKS, (block, own) -> Collections.nCopies(BLOCKS, PACKET))
        .map((block, packets) -> packets.size())
        .anchor()
        .release();
  }
}
