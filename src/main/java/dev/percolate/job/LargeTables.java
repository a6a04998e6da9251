package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Names;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.sizes.SizeDistribution;
import dev.percolate.solve.threshold.Centrality;
import dev.percolate.write.TableWriter;
import java.io.IOException;
import java.io.Serializable;
import java.util.Objects;

/** The tables with a row per node or arc. Each block writes its own part, for each p. */
final class LargeTables {
  /** Writes one block's rows. */
  private interface Part<A, B> extends Serializable {
    void write(TableWriter out, A names, B values) throws IOException;
  }

  private final Folder folder;
  private final Network network;
  private final String ending;
  private final boolean labelled;
  private final Runnable check;

  /** Runs {@code check} before each writing job. */
  LargeTables(Folder folder, Prepared prepared, boolean parquet, Runnable check) {
    this.folder = folder;
    this.network = prepared.network();
    this.ending = parquet ? ".parquet" : ".csv";
    this.labelled = prepared.labelled();
    this.check = check;
  }

  void write(Request.Questions asked, Findings findings) {
    for (int k = 0; asked.nodes() && k < findings.curve().size(); k++) {
      nodes(k, findings.curve().get(k), labelled);
    }
    for (int k = 0; asked.nodes() && k < findings.sizes().size(); k++) {
      nodeSizes(k, findings.sizes().get(k), labelled);
    }
    if (asked.messages()) {
      Shards<Both<EdgeBlock, Names>> named = network.named().keep();
      for (int k = 0; k < findings.curve().size(); k++) {
        messages(k, findings.curve().get(k), named);
      }
      named.release();
    }
    if (findings.centrality() != null) {
      centrality(findings.centrality(), labelled);
    }
  }

  private void nodes(int index, Point point, boolean labels) {
    double p = point.p();
    parts(
        "nodes",
        index,
        "id,p,giant_probability,mean_small_size" + (labels ? ",label" : ""),
        network.names().with(Objects.requireNonNull(point.vectors())),
        (out, names, state) -> {
          double[] giant = Point.giantProbability(state);
          double[] size = Point.meanSize(state);
          for (int i = 0; i < names.size(); i++) {
            end(
                out.text(names.get(i)).number(p).number(giant[i]).number(size[i]),
                labels,
                names,
                i);
          }
        });
  }

  private void nodeSizes(int index, SizeDistribution sizes, boolean labels) {
    double p = sizes.p();
    parts(
        "node_sizes",
        index,
        "id,p,size,probability" + (labels ? ",label" : ""),
        network.names().with(Objects.requireNonNull(sizes.vectors())),
        (out, names, state) -> {
          for (int i = 0; i < names.size(); i++) {
            String id = names.get(i);
            for (int s = 0; s < state.nodes().length; s++) {
              end(
                  out.text(id).number(p).integer(s + 1L).number(state.nodes()[s][i]),
                  labels,
                  names,
                  i);
            }
          }
        });
  }

  private void messages(int index, Point point, Shards<Both<EdgeBlock, Names>> named) {
    double p = point.p();
    Shards<State> vectors = Objects.requireNonNull(point.vectors());
    parts(
        "messages",
        index,
        "src,dst,p,h,h_prime",
        named.with(vectors),
        (out, block, state) -> {
          double[] h = Point.messages(state);
          double[] derivative = Point.derivatives(state);
          for (int e = 0; e < block.left().size(); e++) {
            String u = block.right().get(block.left().from()[e]);
            String v = block.right().get(block.left().to()[e]);
            out.text(v).text(u).number(p).number(h[2 * e]).number(derivative[2 * e]).endRow();
            out.text(u)
                .text(v)
                .number(p)
                .number(h[2 * e + 1])
                .number(derivative[2 * e + 1])
                .endRow();
          }
        });
  }

  private void centrality(Centrality centrality, boolean labels) {
    parts(
        "centrality",
        0,
        "id,centrality" + (labels ? ",label" : ""),
        network.names().with(centrality.values()),
        (out, names, values) -> {
          for (int i = 0; i < names.size(); i++) {
            end(out.text(names.get(i)).number(values[i]), labels, names, i);
          }
        });
  }

  private static void end(TableWriter row, boolean labels, Names names, int i) throws IOException {
    (labels ? row.text(names.label(i)) : row).endRow();
  }

  private <A, B> void parts(
      String table, int index, String columns, Shards<Both<A, B>> blocks, Part<A, B> part) {
    check.run();
    network.engine().describe("write " + table);
    Folder target = folder;
    String suffix = ending;
    long first = (long) index * blocks.count();
    blocks
        .map(
            (block, both) -> {
              String number = Long.toString(first + block);
              String name = "/part-" + "0".repeat(Math.max(0, 5 - number.length())) + number;
              target.table(
                  table + name + suffix,
                  columns,
                  out -> part.write(out, both.left(), both.right()));
              return block;
            })
        .collect();
  }
}
