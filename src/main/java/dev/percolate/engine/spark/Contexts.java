package dev.percolate.engine.spark;

import dev.percolate.PercolateException;
import dev.percolate.engine.Engine;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils$;
import org.jspecify.annotations.Nullable;

/**
 * Finds or starts the Spark context of a run. One that was started here is stopped when the last
 * engine on it closes, and any other never.
 */
public final class Contexts {
  private static final String KRYO_CLASSES = "spark.kryo.classesToRegister";

  /** A setting whose value tells a context that was started just now from one that was running. */
  private static final String STARTER = "spark.percolate.starter";

  private static @Nullable SparkContext started;
  private static int users;

  private Contexts() {}

  /**
   * An engine on this JVM's running context, or else on a new one. A new one has spark-submit's
   * settings, these on top, and all cores of this machine if no master is named.
   */
  public static Engine engine(Map<String, String> settings) {
    return open(enter(settings));
  }

  /** An engine on a context that the caller has, which may be that of an earlier result. */
  static Engine borrow(JavaSparkContext spark) {
    count(spark.sc());
    return open(spark);
  }

  private static Engine open(JavaSparkContext spark) {
    SparkEngine engine = new SparkEngine(spark);
    try {
      engine.meetExecutors();
      return engine;
    } catch (RuntimeException failure) {
      engine.abort();
      throw failure;
    }
  }

  private static synchronized void count(SparkContext context) {
    users += context.equals(started) ? 1 : 0;
  }

  /** Ends an engine's use of a context. If that stops it, the cluster is told this exit status. */
  static synchronized void giveBack(JavaSparkContext spark, Cluster cluster, int status) {
    if (spark.sc().equals(started) && --users == 0) {
      spark.sc().stop(status);
    } else {
      cluster.close();
    }
  }

  /** Starts and stops a context, unless one has been started before. */
  static synchronized void startOnce(Map<String, String> settings) {
    if (started == null) {
      JavaSparkContext spark = enter(settings);
      giveBack(spark, new Cluster(spark), 0);
    }
  }

  private static synchronized JavaSparkContext enter(Map<String, String> settings) {
    String token = UUID.randomUUID().toString();
    SparkConf conf = new SparkConf().set(STARTER, token);
    settings.forEach(conf::set);
    conf.setIfMissing("spark.master", "local[*]");
    conf.setIfMissing("spark.app.name", "Percolate");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (conf.getBoolean("spark.kryo.registrationRequired", false)) {
      String ours = Box.class.getName() + "," + Object[].class.getName();
      conf.set(
          KRYO_CLASSES, conf.contains(KRYO_CLASSES) ? conf.get(KRYO_CLASSES) + "," + ours : ours);
    }
    try {
      addLauncherDefaults(conf);
      SparkContext context = SparkContext.getOrCreate(conf);
      if (context.getConf().get(STARTER, "").equals(token)) {
        started = context;
        users = 0;
      }
      count(context);
      return JavaSparkContext.fromSparkContext(context);
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      throw new PercolateException(
          PercolateException.Kind.FAILURE,
          "Spark did not start: " + failure.getMessage() + " Check --master and --conf.",
          failure);
    }
  }

  /**
   * Turns the log off in this JVM if it has only Spark's built-in settings. Failures reach the user
   * as exceptions.
   */
  public static void silenceDefaultLog() {
    try {
      // Spark would otherwise load its settings at its first line of log, and so undo this. It has
      // no public call for that, so this is the one private method that Percolate uses.
      Utils$.MODULE$.initializeLogIfNecessary(false, true);
    } catch (LinkageError gone) {
      // On a Spark without it the log stays on, and nothing else changes.
    }
    if (LogManager.getContext(false) instanceof LoggerContext log) {
      String source = log.getConfiguration().getConfigurationSource().getLocation();
      if (source != null && source.contains("org/apache/spark/log4j2-")) {
        Configurator.setAllLevels(LogManager.ROOT_LOGGER_NAME, Level.OFF);
      }
    }
  }

  private static void addLauncherDefaults(SparkConf conf) throws IOException {
    String folder = System.getProperty("percolate.conf");
    if (folder != null) {
      Properties defaults = new Properties();
      try (Reader reader = Files.newBufferedReader(Path.of(folder, "spark-local.conf"))) {
        defaults.load(reader);
      }
      for (String key : defaults.stringPropertyNames()) {
        conf.setIfMissing(key, defaults.getProperty(key).strip());
      }
    }
  }
}
