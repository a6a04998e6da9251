package dev.percolate;

import dev.percolate.job.request.Option;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * The half of {@link Percolate} that says how to read, where to run and where to write.
 *
 * @param <K> the type of the caller's ids
 */
abstract class RunOptions<K> {
  final Settings settings = new Settings();
  Listener listener = new Listener() {};
  private final Map<String, String> spark = new HashMap<>();

  abstract Percolate<K> self();

  <T> Percolate<K> set(Option<T> option, @Nullable T value) {
    settings.set(option, value);
    return self();
  }

  /**
   * Sets an option as its flag does.
   *
   * @param name that of the flag, without the dashes
   * @param value as for the flag; true or false for a flag that takes none
   * @return this
   */
  public Percolate<K> option(String name, String value) {
    settings.parse(name, value);
    return self();
  }

  /**
   * Overrides what is detected in a file, as the flag of the same name does.
   *
   * @param name format, src, dst, header, delimiter, encoding, vertices or skip-zeros
   * @param value as for the flag; true or false for header
   * @return this
   */
  public Percolate<K> readOption(String name, String value) {
    return option(name, value);
  }

  /**
   * Sets when a solve stops.
   *
   * @param tolerance the target error; 1e-8 by default
   * @param maxRounds the cap on its passes over the edges; 100,000 by default
   * @return this
   */
  public Percolate<K> accuracy(double tolerance, long maxRounds) {
    return set(Options.TOLERANCE, tolerance).set(Options.MAX_ROUNDS, maxRounds);
  }

  /**
   * Finds the threshold by the paper's power iteration, which takes more passes.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> powerMethod(boolean on) {
    return set(Options.METHOD, on ? "power" : "auto");
  }

  /**
   * Chooses the engine.
   *
   * @param name auto (the default), memory or spark
   * @return this
   */
  public Percolate<K> engine(String name) {
    return option(Options.ENGINE.name(), name);
  }

  /**
   * Runs on this context. A run from Spark data uses the context of that data.
   *
   * @param spark is never stopped, and none of its settings is changed
   * @return this
   */
  public Percolate<K> sparkContext(JavaSparkContext spark) {
    return set(Options.CONTEXT, SparkBridge.engine(spark.sc()));
  }

  /**
   * Configures a Spark context that the run has to start itself.
   *
   * @param key such as {@code spark.master}
   * @param value its value
   * @return this
   */
  public Percolate<K> sparkSetting(String key, String value) {
    spark.put(key, value);
    return set(Options.SPARK_SETTINGS, Map.copyOf(spark));
  }

  /**
   * Sets the number of blocks. The same number gives the same bits on the same engine.
   *
   * @param count 0 to choose it from the data and the memory
   * @return this
   */
  public Percolate<K> partitions(int count) {
    return set(Options.PARTITIONS, count);
  }

  /**
   * Saves progress, so that the same run can resume. Success removes what was saved.
   *
   * @param directory on any Hadoop file system
   * @param interval how often a solve in progress is saved
   * @return this
   */
  public Percolate<K> checkpoint(String directory, Duration interval) {
    return set(Options.CHECKPOINT_DIR, directory)
        .set(Options.CHECKPOINT_EVERY, directory == null ? null : interval);
  }

  /**
   * Also writes a result folder.
   *
   * @param folder on any Hadoop file system
   * @param overwrite whether a complete result there may be replaced
   * @return this
   */
  public Percolate<K> out(String folder, boolean overwrite) {
    return set(Options.OUT, folder).set(Options.OVERWRITE, overwrite);
  }

  /**
   * Writes the per-node and per-edge tables as Parquet in place of CSV.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> parquetTables(boolean on) {
    return set(Options.TABLE_FORMAT, on ? "parquet" : "csv");
  }

  /**
   * Writes ids to CSV as they are, even those that a spreadsheet would run as a formula.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> rawIds(boolean on) {
    return set(Options.RAW_IDS, on);
  }

  /**
   * Reports progress.
   *
   * @param listener hears of notes, warnings, phases and rounds
   * @return this
   */
  public Percolate<K> listener(Listener listener) {
    this.listener = listener;
    return self();
  }
}
