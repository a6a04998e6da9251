/**
 * The tables of a result, as CSV or Parquet. Start at {@link
 * dev.percolate.write.table.ResultTable}, which declares them all. Uses only {@code store}.
 */
package dev.percolate.write.table;
