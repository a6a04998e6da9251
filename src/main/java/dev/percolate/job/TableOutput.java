package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Names;
import dev.percolate.write.folder.Ledger;
import dev.percolate.write.folder.ResultFolder;
import dev.percolate.write.folder.Staging;
import dev.percolate.write.table.ResultTable;
import dev.percolate.write.table.TableStyle;
import dev.percolate.write.table.TableWriter;
import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * One attempt at writing a result. Whoever writes a table says how many rows it must have, from
 * what the run knows and not from the loop that writes them; the result is published only if every
 * table has just those.
 */
final class TableOutput {
  /** Writes one block's rows. It runs in a task, so it may capture only serializable values. */
  interface BlockRows<T> extends Serializable {
    void write(TableWriter out, T block) throws IOException;
  }

  /** Writes the rows of one node, which has this index in its block. Likewise in a task. */
  interface RowsOfNode<T> extends Serializable {
    void write(TableWriter out, Names names, int node, T values) throws IOException;
  }

  private final ResultFolder folder;
  private final Network network;
  private final Staging staging;
  private final Ledger ledger = new Ledger();
  private final Map<ResultTable, Long> partsSoFar = new EnumMap<>(ResultTable.class);

  TableOutput(ResultFolder folder, Network network, TableStyle style) {
    this.folder = folder;
    this.network = network;
    this.staging = folder.freshStaging(style);
  }

  /** Writes a table that is one file, on the driver. */
  void file(ResultTable table, long expectedRows, TableWriter.Rows rows) {
    ledger.enter(expectedRows, List.of(staging.file(table, rows)));
  }

  /** Adds a part for each block to a table. Call it again for each further p. */
  <T> void parts(ResultTable table, long expectedRows, Shards<T> blocks, BlockRows<T> rows) {
    folder.check();
    network.engine().describe("write " + table.path());
    long first = partsSoFar.getOrDefault(table, 0L);
    partsSoFar.put(table, first + blocks.count());
    Staging target = staging;
    ledger.enter(
        expectedRows,
        blocks
            .map((b, block) -> target.part(table, first + b, out -> rows.write(out, block)))
            .collect());
  }

  /** The same for a table with a fixed number of rows for every node of the network. */
  <T> void perNode(ResultTable table, int rowsPerNode, Shards<T> values, RowsOfNode<T> rows) {
    parts(
        table,
        network.counts().nodes() * rowsPerNode,
        network.names().with(values),
        (out, block) -> {
          for (int node = 0; node < block.left().size(); node++) {
            rows.write(out, block.left(), node, block.right());
          }
        });
  }

  /** Writes a file that is not a table. */
  void text(String name, String content) {
    ledger.enter(0, List.of(staging.text(name, content)));
  }

  /** Proves the result and moves it into place. Returns the folder that holds it. */
  String publish(boolean converged) {
    return folder.publish(ledger, converged);
  }
}
