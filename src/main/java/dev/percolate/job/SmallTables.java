package dev.percolate.job;

import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.simulate.Measured;
import dev.percolate.solve.Grid;
import dev.percolate.solve.Ranking;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.protect.Protection;
import dev.percolate.solve.sizes.SizeDistribution;
import dev.percolate.write.table.ResultTable;
import java.util.List;

/** The tables that the driver writes. Their size depends on the options, not on the network. */
final class SmallTables {
  private static final int EXPOSED = 20;

  private SmallTables() {}

  static void write(TableOutput output, Findings findings) {
    if (!findings.curve().isEmpty()) {
      curve(output, findings.curve());
      exposed(output, findings);
    }
    if (!findings.sizes().isEmpty()) {
      sizes(output, findings.sizes());
    }
    if (findings.simulated() != null) {
      simulation(output, findings.simulated().measured());
    }
    if (findings.protection() != null) {
      protection(output, findings.protection(), findings.thresholds().spectrum().lambda());
    }
  }

  private static void curve(TableOutput output, List<Point> curve) {
    output.file(
        ResultTable.CURVE,
        curve.size(),
        out -> {
          for (Point point : curve) {
            out.number(point.p()).number(point.giantFraction()).number(point.meanSmallSize());
            out.number(point.nodeAveragedSize()).integer(point.rounds()).flag(point.converged());
            out.endRow();
          }
        });
  }

  private static void exposed(TableOutput output, Findings findings) {
    double[] grid = findings.curve().stream().mapToDouble(Point::p).toArray();
    double p = Grid.telling(grid, findings.thresholds().critical());
    for (Point point : findings.curve()) {
      Shards<State> vectors = point.vectors();
      if (point.p() == p && vectors != null) {
        List<Ranking.Entry> top =
            Ranking.top(
                findings.prepared().network(),
                vectors.map(
                    (b, s) -> new double[][] {Point.giantProbability(s), Point.meanSize(s)}),
                EXPOSED);
        output.file(
            ResultTable.EXPOSED,
            Math.min(EXPOSED, findings.prepared().network().counts().nodes()),
            out -> {
              for (Ranking.Entry node : top) {
                out.text(node.name()).text(node.label()).number(p);
                out.number(node.score()).number(node.second()).endRow();
              }
            });
      }
    }
  }

  private static void sizes(TableOutput output, List<SizeDistribution> sizes) {
    output.file(
        ResultTable.SIZES,
        (long) sizes.size() * sizes.get(0).probabilities().length,
        out -> {
          for (SizeDistribution one : sizes) {
            for (int s = 0; s < one.probabilities().length; s++) {
              out.number(one.p()).integer(s + 1L).number(one.probabilities()[s]).endRow();
            }
          }
        });
  }

  private static void simulation(TableOutput output, Measured measured) {
    output.file(
        ResultTable.SIMULATION,
        measured.points().size(),
        out -> {
          for (Measured.Point point : measured.points()) {
            out.number(point.p()).number(point.giantFraction()).number(point.giantFractionError());
            out.number(point.meanSmallSize()).number(point.secondLargest()).endRow();
          }
        });
  }

  private static void protection(TableOutput output, Protection protection, double before) {
    output.file(
        ResultTable.PROTECT,
        protection.batches().stream().mapToLong(batch -> batch.nodes().size()).sum(),
        out -> {
          long rank = 0;
          for (Protection.Batch batch : protection.batches()) {
            for (Ranking.Entry node : batch.nodes()) {
              out.integer(++rank).text(node.name()).number(batch.lambda()).endRow();
            }
          }
        });
    output.file(
        ResultTable.PROTECT_BATCHES,
        protection.batches().size() + 1L,
        out -> {
          long removed = 0;
          out.integer(0).number(before).number(before).endRow();
          for (Protection.Batch batch : protection.batches()) {
            removed += batch.nodes().size();
            out.integer(removed).number(batch.lambda()).number(batch.lambdaByDegree()).endRow();
          }
        });
  }
}
