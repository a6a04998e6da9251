package dev.percolate.job;

import dev.percolate.engine.Shards;
import dev.percolate.job.measure.Simulated;
import dev.percolate.job.measure.Spread;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.simulate.Estimate;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.MeasuredSpread;
import dev.percolate.write.table.ResultTable;
import java.util.List;
import java.util.Objects;

/** The tables of what was simulated, and those of {@code spread}. */
final class MeasuredTables {
  private MeasuredTables() {}

  static void write(TableOutput output, Request request, Findings findings) {
    Simulated simulated = findings.simulated();
    if (simulated != null) {
      Measured measured = simulated.measured();
      curve(output, measured.points());
      sizes(output, measured.points());
      if (simulated.perNode()) {
        measured.points().forEach(point -> nodes(output, point, measured.runs()));
      }
    }
    Spread spread = findings.spread();
    if (spread != null) {
      spread(output, spread);
      for (int k = 0; request.get(Options.NODES) && k < spread.predicted().size(); k++) {
        reached(output, spread.predicted().get(k).p(), spread.nodes(k));
      }
    }
  }

  private static void curve(TableOutput output, List<Measured.Point> points) {
    output.file(
        ResultTable.SIMULATION,
        points.size(),
        out -> {
          for (Measured.Point point : points) {
            out.number(point.p()).number(point.giantFraction()).number(point.giantFractionError());
            out.number(point.meanSmallSize()).number(point.secondLargest());
            out.number(point.outbreakProbability()).endRow();
          }
        });
  }

  private static void sizes(TableOutput output, List<Measured.Point> points) {
    int sizes = points.get(0).sizes().size();
    if (sizes > 0) {
      output.file(
          ResultTable.SIMULATED_SIZES,
          (long) points.size() * sizes,
          out -> {
            for (Measured.Point point : points) {
              long size = 0;
              for (Estimate share : point.sizes()) {
                out.number(point.p())
                    .integer(++size)
                    .number(share.value())
                    .number(share.error())
                    .endRow();
              }
            }
          });
    }
  }

  private static void nodes(TableOutput output, Measured.Point point, int runs) {
    double p = point.p();
    output.perNode(
        ResultTable.SIMULATED_NODES,
        1,
        Objects.requireNonNull(point.nodes()),
        (out, names, i, counts) -> {
          out.text(names.get(i)).number(p).number(counts.probability(i, runs));
          out.number(counts.probabilityError(i, runs)).number(counts.meanSmallSize(i));
          out.text(names.label(i)).number(counts.outbreakProbability(i, runs)).endRow();
        });
  }

  private static void spread(TableOutput output, Spread spread) {
    MeasuredSpread measured = spread.measured();
    output.file(
        ResultTable.SPREAD,
        spread.predicted().size(),
        out -> {
          for (int k = 0; k < spread.predicted().size(); k++) {
            out.number(spread.predicted().get(k).p()).number(spread.predicted().get(k).reached());
            if (measured == null) {
              out.number(Double.NaN).number(Double.NaN).number(Double.NaN).number(Double.NaN);
            } else {
              MeasuredSpread.Reached point = measured.points().get(k);
              out.number(point.mean().value()).number(point.mean().error());
              out.number((double) point.median()).number((double) point.p95());
            }
            out.endRow();
          }
        });
  }

  private static void reached(TableOutput output, double p, Shards<Spread.NodeReach> nodes) {
    output.perNode(
        ResultTable.REACHED,
        1,
        nodes,
        (out, names, i, reach) -> {
          out.text(names.get(i))
              .number(p)
              .number(reach.predicted()[i])
              .number(reach.probability(i));
          out.number(reach.probabilityError(i)).text(names.label(i)).endRow();
        });
  }
}
