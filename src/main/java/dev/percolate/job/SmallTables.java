package dev.percolate.job;

import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.simulate.Measured;
import dev.percolate.solve.Grid;
import dev.percolate.solve.Ranking;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.protect.Protection;
import dev.percolate.solve.sizes.SizeDistribution;
import java.util.List;

/** The tables that the driver writes. Their size depends on the options, not on the network. */
final class SmallTables {
  private static final int EXPOSED = 20;

  private SmallTables() {}

  static void write(Folder folder, Findings findings) {
    if (!findings.curve().isEmpty()) {
      curve(folder, findings.curve());
      exposed(folder, findings);
    }
    if (!findings.sizes().isEmpty()) {
      sizes(folder, findings.sizes());
    }
    if (findings.simulated() != null) {
      simulation(folder, findings.simulated().measured());
    }
    if (findings.protection() != null) {
      protection(folder, findings.protection(), findings.thresholds().spectrum().lambda());
    }
  }

  private static void curve(Folder folder, List<Point> curve) {
    folder.table(
        "curve.csv",
        "p,giant_fraction,mean_small_size,node_averaged_size,rounds,converged",
        out -> {
          for (Point point : curve) {
            out.number(point.p()).number(point.giantFraction()).number(point.meanSmallSize());
            out.number(point.nodeAveragedSize()).integer(point.rounds()).flag(point.converged());
            out.endRow();
          }
        });
  }

  private static void exposed(Folder folder, Findings findings) {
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
        folder.table(
            "exposed.csv",
            "id,label,p,giant_probability,mean_small_size",
            out -> {
              for (Ranking.Entry node : top) {
                out.text(node.name()).text(node.label()).number(p);
                out.number(node.score()).number(node.second()).endRow();
              }
            });
      }
    }
  }

  private static void sizes(Folder folder, List<SizeDistribution> sizes) {
    folder.table(
        "sizes.csv",
        "p,size,probability",
        out -> {
          for (SizeDistribution one : sizes) {
            for (int s = 0; s < one.probabilities().length; s++) {
              out.number(one.p()).integer(s + 1L).number(one.probabilities()[s]).endRow();
            }
          }
        });
  }

  private static void simulation(Folder folder, Measured measured) {
    folder.table(
        "simulation.csv",
        "p,giant_fraction,giant_fraction_stderr,mean_small_size,second_largest",
        out -> {
          for (Measured.Point point : measured.points()) {
            out.number(point.p()).number(point.giantFraction()).number(point.giantFractionError());
            out.number(point.meanSmallSize()).number(point.secondLargest()).endRow();
          }
        });
  }

  private static void protection(Folder folder, Protection protection, double before) {
    folder.table(
        "protect.csv",
        "rank,id,lambda_after",
        out -> {
          long rank = 0;
          for (Protection.Batch batch : protection.batches()) {
            for (Ranking.Entry node : batch.nodes()) {
              out.integer(++rank).text(node.name()).number(batch.lambda()).endRow();
            }
          }
        });
    folder.table(
        "protect_batches.csv",
        "removed,lambda,lambda_degree",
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
