package dev.percolate.job;

import dev.percolate.PercolateException;
import dev.percolate.engine.Engine;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.engine.spark.Contexts;
import dev.percolate.engine.spark.SparkEngine;
import dev.percolate.engine.spark.YarnDriver;
import dev.percolate.job.request.Request.Placement;
import dev.percolate.store.HadoopStorage;
import dev.percolate.store.LocalStorage;
import dev.percolate.store.Storage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses a run's file system and engine, and loads Hadoop and Spark only if they are chosen. */
public final class Platform implements AutoCloseable {
  private static final String HADOOP_PREFIX = "spark.hadoop.";
  private static final double USABLE_HEAP = 0.8;

  private final Placement placement;
  private final Consumer<String> notes;
  private @Nullable Engine engine;

  public Platform(Placement placement, Consumer<String> notes) {
    this.placement = placement;
    this.notes = notes;
  }

  private String master() {
    String master = placement.sparkSettings().get("spark.master");
    return master != null ? master : System.getProperty("spark.master", "local");
  }

  /** Whether Spark is in play before the size of the job is known. */
  private boolean sparkNamed() {
    boolean cluster = !master().equals("local") && !master().startsWith("local[");
    return !placement.engine().equals("memory") && (placement.context() != null || cluster);
  }

  /** The storage for these paths; an entry may be null. */
  public Storage storage(List<@Nullable String> paths) {
    if (sparkNamed() && engine(0) instanceof SparkEngine spark) {
      return spark.storage();
    }
    if (inYarnMaster()) {
      YarnDriver.register(placement.sparkSettings());
    }
    Map<String, String> settings = new HashMap<>();
    for (String key : System.getProperties().stringPropertyNames()) {
      addHadoop(settings, key, System.getProperty(key));
    }
    placement.sparkSettings().forEach((key, value) -> addHadoop(settings, key, value));
    boolean hadoop =
        !settings.isEmpty()
            || System.getProperty("SPARK_SUBMIT") != null
            || System.getenv("HADOOP_CONF_DIR") != null;
    for (String path : paths) {
      hadoop |= path != null && Storage.hasScheme(path);
    }
    try {
      return hadoop ? HadoopStorage.with(settings) : new LocalStorage();
    } catch (NoClassDefFoundError absent) {
      throw missing("Hadoop's client", absent);
    }
  }

  private static boolean inYarnMaster() {
    return System.getProperty("spark.yarn.app.id") != null
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /**
   * Tells YARN, if this process is its application master, how the command has ended.
   *
   * @param hopeless whether it has failed in a way that a further attempt would repeat
   */
  public static void signOff(int status, boolean hopeless) {
    if (inYarnMaster()) {
      YarnDriver.register(Map.of());
      if (hopeless) {
        YarnDriver.failForGood(
            "Percolate ended with status " + status + ". The driver's log has the cause.");
      }
    }
  }

  private static void addHadoop(Map<String, String> settings, String key, String value) {
    if (key.startsWith(HADOOP_PREFIX)) {
      settings.put(key.substring(HADOOP_PREFIX.length()), value);
    }
  }

  /** The engine, started on the first call, for a job that needs about this many bytes. */
  public Engine engine(long bytes) {
    if (engine == null) {
      engine = choose(bytes);
    }
    return engine;
  }

  private Engine choose(long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    boolean spark = placement.engine().equals("spark") || sparkNamed();
    if (placement.engine().equals("auto")) {
      String need = "the job needs about " + size(bytes) + " and the heap is " + size(heap);
      spark |= (double) bytes > USABLE_HEAP * (double) heap;
      notes.accept(
          sparkNamed()
              ? "Engine: spark, since a cluster or Spark context is given."
              : "Engine: "
                  + (spark ? "spark, which can spill to disk," : "memory,")
                  + " since "
                  + need
                  + ".");
    }
    return spark ? spark() : new MemoryEngine(threads());
  }

  /** Starts the Spark engine, which is the run's engine from now on. */
  Engine spark() {
    Supplier<Engine> context = placement.context();
    try {
      engine = context != null ? context.get() : Contexts.engine(placement.sparkSettings());
      return engine;
    } catch (NoClassDefFoundError absent) {
      throw missing("Spark", absent);
    }
  }

  /** A master of {@code local[N]} limits the memory engine too. */
  private int threads() {
    String master = master();
    int cores = Runtime.getRuntime().availableProcessors();
    if (!master.startsWith("local[") || !master.matches("local\\[[1-9][0-9]{0,3}(,.*)?]")) {
      return cores;
    }
    return Integer.parseInt(master.replaceAll("local\\[([0-9]+).*", "$1"));
  }

  private static String size(long bytes) {
    long megabytes = (bytes >> 20) + 1;
    return megabytes < 10_000 ? megabytes + " MB" : (megabytes >> 10) + " GB";
  }

  private static PercolateException missing(String what, Throwable cause) {
    return new PercolateException(
        PercolateException.Kind.FAILURE,
        "This job needs "
            + what
            + ", which is not on the class path. Run it with submit/percolate"
            + " or spark-submit.",
        cause);
  }

  /** Ends the engine after a failure. */
  public void abort() {
    if (engine != null) {
      engine.abort();
      engine = null;
    }
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.close();
      engine = null;
    }
  }
}
