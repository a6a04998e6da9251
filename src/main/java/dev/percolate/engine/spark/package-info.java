/**
 * The engine on Spark: a block is a partition, and a round is a join and an aggregate. Start at
 * {@link dev.percolate.engine.spark.SparkEngine}; {@code RoundTasks} is one round, and {@code
 * Anchors} is how data outlives an executor. Uses {@code engine}, {@code engine.memory}, {@code
 * graph}, {@code read} and {@code store}, and of Spark only what 3.5 and 4 have in common.
 */
package dev.percolate.engine.spark;
