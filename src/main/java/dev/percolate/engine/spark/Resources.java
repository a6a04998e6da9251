package dev.percolate.engine.spark;

import org.apache.spark.SparkConf;

/**
 * The heap and the task slots of a Spark context. {@code spark.default.parallelism} says how many
 * tasks its user likes, and nothing about the machines, so it has no part in this.
 *
 * @param executors how many there are; in local mode the driver is the one
 * @param heap the bytes of each
 * @param slots how many tasks each runs at once
 */
record Resources(int executors, long heap, int slots) {
  /** The resources of a context in this JVM, whose master is such as {@code local[4]}. */
  static Resources local(String master) {
    String threads = master.replaceAll("^local\\[?([0-9]*|\\*)\\s*([],].*)?$", "$1");
    int slots =
        threads.equals("*")
            ? Runtime.getRuntime().availableProcessors()
            : threads.isEmpty() ? 1 : Integer.parseInt(threads);
    return new Resources(1, Runtime.getRuntime().maxMemory(), slots);
  }

  /**
   * The resources of a cluster.
   *
   * @param totalCores Spark's default parallelism, which counts the cores unless it is set
   * @param processors those of an executor's machine, which a standalone executor takes by default
   */
  static Resources of(SparkConf conf, int executors, int totalCores, int processors) {
    int cores = 1;
    if (conf.contains("spark.executor.cores")) {
      cores = conf.getInt("spark.executor.cores", 1);
    } else if (!conf.contains("spark.default.parallelism")) {
      cores = totalCores / executors;
    } else if (conf.get("spark.master").startsWith("spark:")) {
      cores = processors;
    }
    return new Resources(
        executors,
        conf.getSizeAsMb("spark.executor.memory", "1g") << 20,
        Math.max(1, cores / conf.getInt("spark.task.cpus", 1)));
  }

  long heapPerTask() {
    return heap / slots;
  }

  long totalHeap() {
    return heap * executors;
  }
}
