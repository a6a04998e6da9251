package dev.percolate.engine.spark;

import dev.percolate.PercolateException;
import dev.percolate.engine.Engine;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils$;
import scala.Option;

/** Finds or starts the Spark context for a run that was not handed one. */
public final class Contexts {
  private static final String KRYO_CLASSES = "spark.kryo.classesToRegister";

  private Contexts() {}

  /**
   * An engine on this JVM's running context, or else on a new one that stops with the engine. A new
   * one has spark-submit's settings, these on top, and all cores of this machine if no master is
   * named.
   */
  public static Engine engine(Map<String, String> settings) {
    Option<SparkContext> running = SparkContext$.MODULE$.getActive();
    if (running.isDefined()) {
      return SparkEngine.on(JavaSparkContext.fromSparkContext(running.get()));
    }
    SparkConf conf = new SparkConf();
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
      return new SparkEngine(new JavaSparkContext(conf), true);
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
    // Spark would otherwise load its settings at its first line of log, and so undo this.
    Utils$.MODULE$.initializeLogIfNecessary(false, true);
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
