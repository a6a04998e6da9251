package dev.percolate.engine.spark;

import org.apache.spark.Dependency;
import org.apache.spark.Partition;

/**
 * Two methods of an RDD with the return type that they have under Scala 2.12. A class that
 * implements this gets both forms from the Java compiler, and so overrides them on either Spark.
 */
interface OnScala212 {
  scala.collection.Seq<Dependency<?>> getDependencies();

  scala.collection.Seq<String> getPreferredLocations(Partition partition);
}
