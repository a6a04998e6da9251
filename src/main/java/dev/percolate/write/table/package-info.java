/**
 * The tables of a result, as CSV or Parquet. Start at {@link
 * dev.percolate.write.table.ResultTable}, which declares them all. Uses no other package.
 */
package dev.percolate.write.table;
