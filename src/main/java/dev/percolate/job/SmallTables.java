package dev.percolate.job;

import dev.percolate.solve.Ranking;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.protect.Protection;
import dev.percolate.solve.sizes.SizeDistribution;
import dev.percolate.write.table.ResultTable;
import java.util.List;

/** The tables that the driver writes. Their size depends on the options, not on the network. */
final class SmallTables {

  private SmallTables() {}

  static void write(TableOutput output, Findings findings) {
    if (!findings.curve().isEmpty()) {
      curve(output, findings.curve());
    }
    if (!findings.sizes().isEmpty()) {
      sizes(output, findings.sizes());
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
