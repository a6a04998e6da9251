package dev.percolate.write.table;

import java.io.Serializable;
import java.util.Set;

/**
 * How one run writes its tables.
 *
 * @param parquet whether tables in parts are Parquet; single files are always CSV
 * @param rawIds whether CSV text that a spreadsheet would run as a formula is left as it is
 * @param extras the optional columns that this run has
 */
public record TableStyle(boolean parquet, boolean rawIds, Set<Column> extras)
    implements Serializable {}
