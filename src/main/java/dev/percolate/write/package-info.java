/**
 * What a run leaves behind: {@code table} declares and encodes the tables, {@code folder} proves
 * and publishes them, and {@code report} draws them. This package itself holds JSON, and numbers
 * for people. All four use {@code store} alone, and know neither Spark nor the solvers.
 */
package dev.percolate.write;
