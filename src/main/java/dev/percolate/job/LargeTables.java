package dev.percolate.job;

import dev.percolate.engine.Shards;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.sizes.SizeDistribution;
import dev.percolate.write.table.ResultTable;
import java.util.Objects;

/** The predicted tables with a row per node or arc. Each block writes its own part, for each p. */
final class LargeTables {
  private LargeTables() {}

  static void write(TableOutput output, Request request, Findings findings) {
    if (request.get(Options.NODES)) {
      findings.curve().forEach(point -> nodes(output, point));
      findings.sizes().forEach(sizes -> nodeSizes(output, sizes));
    }
    if (request.get(Options.MESSAGES)) {
      long arcs = findings.network().counts().arcs();
      Shards<ArcValues> named = ArcValues.named(findings).anchor();
      findings.curve().forEach(point -> messages(output, point, named, arcs));
      named.release();
    }
    if (findings.centrality() != null) {
      output.perNode(
          ResultTable.CENTRALITY,
          1,
          findings.centrality().values(),
          (out, names, i, values) ->
              out.text(names.get(i)).number(values[i]).text(names.label(i)).endRow());
    }
  }

  private static void nodes(TableOutput output, Point point) {
    double p = point.p();
    output.perNode(
        ResultTable.NODES,
        1,
        Objects.requireNonNull(point.vectors()),
        (out, names, i, state) -> {
          out.text(names.get(i)).number(p).number(Point.giantProbability(state)[i]);
          out.number(Point.meanSize(state)[i]).text(names.label(i));
          out.number(Point.outbreakProbability(state)[i]).endRow();
        });
  }

  private static void nodeSizes(TableOutput output, SizeDistribution sizes) {
    double p = sizes.p();
    output.perNode(
        ResultTable.NODE_SIZES,
        sizes.probabilities().length,
        Objects.requireNonNull(sizes.vectors()),
        (out, names, i, state) -> {
          String id = names.get(i);
          for (int s = 0; s < state.nodes().length; s++) {
            out.text(id).number(p).integer(s + 1L).number(state.nodes()[s][i]);
            out.text(names.label(i)).endRow();
          }
        });
  }

  private static void messages(
      TableOutput output, Point point, Shards<ArcValues> named, long arcs) {
    double p = point.p();
    output.parts(
        ResultTable.MESSAGES,
        arcs,
        ArcValues.with(named, point),
        (out, block) -> {
          for (int arc : block.arcs().toArray()) {
            out.text(block.source(arc)).text(block.target(arc)).number(p);
            out.number(block.message(0, arc)).number(block.derivative(0, arc)).endRow();
          }
        });
  }
}
