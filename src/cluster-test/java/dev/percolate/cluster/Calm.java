package dev.percolate.cluster;

import java.util.List;

/** The undisturbed run of the {@link Sample} on Spark 4, which the runs under faults must equal. */
record Calm(Events events, Child run, Results results) {
  private static Calm only;

  static synchronized Calm get() throws Exception {
    if (only == null) {
      Hdfs hdfs = Hdfs.shared();
      Standalone spark = Standalone.shared(SparkHome.SPARK_4);
      Events events = new Events();
      // As by default, the job does not wait for its executors.
      List<String> settings =
          Child.join(events.settings(), "spark.scheduler.minRegisteredResourcesRatio=0");
      List<String> job =
          Sample.saving(
              hdfs.url("/edges"), hdfs.url("/calm/result"), hdfs.url("/calm/saves"), "1s");
      Child run = spark.submit(settings, job).endsWith(0);
      spark.awaitIdle();
      only = new Calm(events, run, Results.read(hdfs.url("/calm/result")));
    }
    return only;
  }
}
