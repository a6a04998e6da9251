package dev.percolate.engine.spark;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorExcluded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.jspecify.annotations.Nullable;

/**
 * What one run learns from Spark's events: which executors there are, and what its own stages have
 * shuffled, among whatever else the context runs.
 */
final class RunListener extends SparkListener {
  /** The local property that marks the run's jobs with its {@link #id}. */
  static final String PROPERTY = "percolate.run";

  private static final long PATIENCE_NANOS = 2_000_000_000;

  private final String id = UUID.randomUUID().toString();
  private final Map<String, Homes.Executor> executors = new HashMap<>();
  private final Set<String> gone = new HashSet<>();
  private final Set<Integer> runningJobs = new HashSet<>();
  private final Set<Integer> runningStages = new HashSet<>();
  private long endedJobs;
  private long written;
  private long read;
  private long stages;

  String id() {
    return id;
  }

  private boolean isOurs(@Nullable Properties properties) {
    return properties != null && id.equals(properties.getProperty(PROPERTY));
  }

  @Override
  public synchronized void onExecutorAdded(SparkListenerExecutorAdded event) {
    add(event.executorInfo().executorHost(), event.executorId());
  }

  /** An executor that is older than this listener shows itself by its tasks. */
  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    add(event.taskInfo().host(), event.taskInfo().executorId());
  }

  private void add(String host, String executor) {
    if (!gone.contains(executor)) {
      executors.put(executor, new Homes.Executor(host, executor));
    }
  }

  @Override
  public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    executors.remove(event.executorId());
    gone.add(event.executorId());
  }

  @Override
  public synchronized void onExecutorExcluded(SparkListenerExecutorExcluded event) {
    executors.remove(event.executorId());
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart event) {
    if (isOurs(event.properties())) {
      runningJobs.add(event.jobId());
      notifyAll();
    }
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd event) {
    if (runningJobs.remove(event.jobId())) {
      endedJobs++;
      notifyAll();
    }
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
    if (isOurs(event.properties())) {
      runningStages.add(event.stageInfo().stageId());
    }
  }

  @Override
  public synchronized void onStageCompleted(SparkListenerStageCompleted event) {
    TaskMetrics metrics = event.stageInfo().taskMetrics();
    if (runningStages.remove(event.stageInfo().stageId()) && metrics != null) {
      written += metrics.shuffleWriteMetrics().bytesWritten();
      read += metrics.shuffleReadMetrics().totalBytesRead();
      stages++;
    }
  }

  /**
   * Events arrive late. Waits a short while for the end of this many of the run's jobs.
   *
   * @param meanwhile what to do with each job that is still running
   */
  synchronized void catchUp(long jobs, Consumer<Integer> meanwhile) {
    long end = System.nanoTime() + PATIENCE_NANOS;
    try {
      while (endedJobs < jobs && end - System.nanoTime() > 0) {
        runningJobs.forEach(meanwhile);
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized Homes homes() {
    return Homes.on(executors.values());
  }

  synchronized Map<String, Long> traffic() {
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put("bytes_written", written);
    counters.put("bytes_read", read);
    counters.put("stages", stages);
    return counters;
  }
}
