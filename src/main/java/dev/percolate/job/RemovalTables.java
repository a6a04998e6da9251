package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.simulate.Removal;
import dev.percolate.simulate.RemovalOrder;
import dev.percolate.solve.protect.Plan;
import dev.percolate.solve.protect.Protection;
import dev.percolate.solve.protect.Protection.Batch;
import dev.percolate.write.table.ResultTable;

/** The tables of {@code protect} and of {@code simulate --order}. */
final class RemovalTables {
  private RemovalTables() {}

  static void write(TableOutput output, Findings findings) {
    Removal removal = findings.removal();
    if (removal != null) {
      output.file(
          ResultTable.REMOVAL,
          removal.removed().length,
          out -> {
            for (int row = 0; row < removal.removed().length; row++) {
              out.integer(removal.removed()[row]).number(removal.giantFraction()[row]).endRow();
            }
          });
    }
    Protection protection = findings.protection();
    if (protection != null) {
      nodes(output, protection);
      lambdas(output, protection);
      if (protection.removed() > 0 && !protection.acrossBlocks()) {
        giants(output, protection, findings.network());
      }
    }
  }

  private static void nodes(TableOutput output, Protection protection) {
    output.file(
        ResultTable.PROTECT,
        protection.removed(),
        out -> {
          int rank = 0;
          for (Batch batch : protection.batches()) {
            for (; rank < batch.removed(); rank++) {
              String name = protection.chosen().plan().nodes().get(rank).name();
              out.integer(rank + 1L).text(name).number(batch.lambda()).endRow();
            }
          }
        });
  }

  private static void lambdas(TableOutput output, Protection protection) {
    double before = protection.before().lambda();
    output.file(
        ResultTable.PROTECT_BATCHES,
        protection.degreeBatches().size() + 1L,
        out -> {
          out.integer(0).number(before).number(before).endRow();
          for (int k = 0; k < protection.batches().size(); k++) {
            Batch batch = protection.batches().get(k);
            out.integer(batch.removed()).number(batch.lambda());
            out.number(protection.degreeBatches().get(k).lambda()).endRow();
          }
        });
  }

  private static void giants(TableOutput output, Protection protection, Network network) {
    Removal chosen = follow(protection.chosen().plan(), protection, network);
    Removal byDegree = follow(protection.byDegree().plan(), protection, network);
    output.file(
        ResultTable.PROTECT_GIANT,
        chosen.removed().length,
        out -> {
          for (int row = 0; row < chosen.removed().length; row++) {
            out.integer(chosen.removed()[row]).number(chosen.giantFraction()[row]);
            out.number(byDegree.giantFraction()[row]).endRow();
          }
        });
  }

  /** A network that the search had in one task fits one for this too. */
  private static Removal follow(Plan plan, Protection protection, Network network) {
    RemovalOrder order = RemovalOrder.byRank(plan.ranks(network), plan.size());
    long memory = Math.max(network.engine().taskMemory(), Removal.bytes(network.counts()));
    return Removal.of(network, order, protection.goal().trial(), memory);
  }
}
