/**
 * Tables in Parquet and ORC, whose libraries load only when such a file is met. Start at {@code
 * ColumnarTable}. It uses {@code read}, {@code read.io} and, to choose columns, {@code read.text}.
 */
package dev.percolate.read.columnar;
