package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Component;
import dev.percolate.job.measure.Listed;
import dev.percolate.job.measure.Simulated;
import dev.percolate.job.measure.Spread;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.solve.Ranking;
import dev.percolate.solve.messages.Point;
import dev.percolate.write.table.ResultTable;
import dev.percolate.write.table.TableWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** The short lists of nodes that the report shows: those most likely to be hit, and least. */
final class RankedTables {
  private static final int LENGTH = 20;

  /** Which end of a ranking a list shows. */
  private enum End {
    HIGHEST(1),
    LOWEST(-1);

    private final int sign;

    End(int sign) {
      this.sign = sign;
    }
  }

  /** Writes a node's cells that follow its id, its label and p. */
  private interface Cells {
    void write(TableWriter out, double score, double second) throws IOException;
  }

  private final TableOutput output;
  private final Network network;
  private final Component largest;

  private RankedTables(TableOutput output, Prepared prepared) {
    this.output = output;
    network = prepared.network();
    largest = prepared.components().largest();
  }

  static void write(TableOutput output, Findings findings) {
    RankedTables tables = new RankedTables(output, findings.prepared());
    findings.curve().forEach(point -> tables.predicted(point, findings.listed()));
    Simulated simulated = findings.simulated();
    if (simulated != null) {
      Measured measured = simulated.measured();
      measured
          .points()
          .forEach(point -> tables.measured(point, simulated.listed(), measured.runs()));
    }
    Spread spread = findings.spread();
    for (int k = 0; spread != null && k < spread.predicted().size(); k++) {
      if (spread.predicted().get(k).p() == spread.listedAt()) {
        tables.reached(spread, k);
      }
    }
  }

  private void predicted(Point point, Listed listed) {
    if (listed.includes(point.p())) {
      giantLists(
          ResultTable.EXPOSED,
          ResultTable.CUT_OFF,
          point.p(),
          listed,
          Objects.requireNonNull(point.vectors())
              .map((b, s) -> new double[][] {Point.giantProbability(s), Point.meanSize(s)}),
          (out, chance, size) -> out.number(chance).number(size));
    }
  }

  private void measured(Measured.Point point, Listed listed, int runs) {
    if (listed.includes(point.p())) {
      giantLists(
          ResultTable.SIMULATED_EXPOSED,
          ResultTable.SIMULATED_CUT_OFF,
          point.p(),
          listed,
          Objects.requireNonNull(point.nodes())
              .map(
                  (block, counts) ->
                      scores(
                          counts.reached().length,
                          i -> counts.probability(i, runs),
                          counts::meanSmallSize)),
          (out, chance, size) ->
              out.number(chance).number(NodeCounts.error(chance, runs)).number(size));
    }
  }

  /** Only a node of the largest component can be cut off: the others are apart already. */
  private void giantLists(
      ResultTable exposed,
      ResultTable cutOff,
      double p,
      Listed listed,
      Shards<double[][]> scores,
      Cells cells) {
    if (p == listed.exposed()) {
      list(exposed, p, End.HIGHEST, scores, network.counts().nodes(), cells);
    }
    if (p == listed.cutOff()) {
      long label = largest.label();
      Shards<double[][]> connected =
          scores.zip(
              network.membership(),
              (block, own, part) ->
                  scores(
                      part.of().length,
                      i -> part.contains(label, i) ? own[0][i] : Double.NaN,
                      i -> own[1][i]));
      list(cutOff, p, End.LOWEST, connected, largest.nodes(), cells);
    }
  }

  /**
   * The sources are left out. The prediction breaks ties, and ranks alone where no run was made.
   */
  private void reached(Spread spread, int point) {
    int runs = spread.measured() == null ? 0 : spread.measured().runs();
    Shards<double[][]> scores =
        spread
            .nodes(point)
            .zip(
                network.nodes(),
                (block, reach, own) ->
                    scores(
                        own.count(),
                        i -> own.isSource(i) ? Double.NaN : runs == 0 ? 0 : reach.probability(i),
                        i -> reach.predicted()[i]));
    Cells cells =
        (out, share, predicted) -> {
          double measured = runs == 0 ? Double.NaN : share;
          out.number(predicted).number(measured).number(NodeCounts.error(measured, runs));
        };
    long others = network.counts().nodes() - network.counts().sources();
    list(ResultTable.MOST_REACHED, spread.listedAt(), End.HIGHEST, scores, others, cells);
    list(ResultTable.LEAST_REACHED, spread.listedAt(), End.LOWEST, scores, others, cells);
  }

  /** Writes the nodes at one end of a ranking, in which this many have a score that is not NaN. */
  private void list(
      ResultTable table, double p, End end, Shards<double[][]> scores, long ranked, Cells cells) {
    int sign = end.sign;
    List<Ranking.Entry> top =
        Ranking.top(
            network,
            scores.zip(
                network.nodes(),
                (block, own, nodes) ->
                    scores(nodes.count(), i -> sign * own[0][i], i -> sign * own[1][i])),
            LENGTH);
    output.file(
        table,
        Math.min(LENGTH, ranked),
        out -> {
          for (Ranking.Entry node : top) {
            out.text(node.name()).text(node.label()).number(p);
            cells.write(out, sign * node.score(), sign * node.second());
            out.endRow();
          }
        });
  }

  private static double[][] scores(
      int nodes, IntToDoubleFunction first, IntToDoubleFunction second) {
    double[][] scores = new double[2][nodes];
    Arrays.setAll(scores[0], first);
    Arrays.setAll(scores[1], second);
    return scores;
  }
}
