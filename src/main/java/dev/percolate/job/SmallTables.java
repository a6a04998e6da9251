package dev.percolate.job;

import dev.percolate.solve.messages.Point;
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

    RemovalTables.write(output, findings);
  }

  private static void curve(TableOutput output, List<Point> curve) {
    output.file(
        ResultTable.CURVE,
        curve.size(),
        out -> {
          for (Point point : curve) {
            out.number(point.p()).number(point.giantFraction()).number(point.meanSmallSize());
            out.number(point.nodeAveragedSize()).integer(point.rounds()).flag(point.converged());
            out.number(point.outbreakProbability()).endRow();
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
}
