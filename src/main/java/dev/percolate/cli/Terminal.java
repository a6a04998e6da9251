package dev.percolate.cli;

import dev.percolate.CurvePoint;
import dev.percolate.Result;
import dev.percolate.SimulatedPoint;
import dev.percolate.Threshold;
import dev.percolate.write.Digits;
import java.util.ArrayList;
import java.util.List;

/** A result as the terminal shows it. */
final class Terminal {
  private static final int NODES_SHOWN = 20;

  private final Result<String> result;
  private final StringBuilder text = new StringBuilder();

  private Terminal(Result<String> result) {
    this.result = result;
  }

  static String of(Result<String> result) {
    Terminal table = new Terminal(result);
    table.threshold();
    table.curve();
    table.sizes();
    table.protection();
    if (!result.converged()) {
      table.line("\nNOT CONVERGED: these numbers are not final.");
    }
    return table.text.toString();
  }

  private void threshold() {
    Threshold threshold = result.threshold();
    line(result.nodeCount() + " nodes, " + result.edgeCount() + " edges\n");
    if (Double.isNaN(threshold.value())) {
      line("No threshold: no p up to 1 gives this network a giant cluster.");
    } else {
      line(
          "Threshold p_c = "
              + Digits.of(threshold.value(), 3)
              + " ("
              + Digits.of(threshold.value(), 8)
              + ")");
      line(
          "  Below it no giant cluster forms. On a real network, with short loops, it is a lower bound.");
    }
    line("  non-backtracking eigenvalue  " + Digits.of(threshold.lambdaNonBacktracking(), 8));
    line("  adjacency bound              " + Digits.of(threshold.adjacencyBound(), 4));
    line("  degree-moment estimate       " + Digits.of(threshold.degreeMomentEstimate(), 4));
    if (!Double.isNaN(result.simulatedThreshold())) {
      line(
          "  measured by simulation       "
              + Digits.of(result.simulatedThreshold(), 4)
              + " +/- "
              + Digits.of(result.simulatedThresholdError(), 2));
    }
  }

  private void curve() {
    List<CurvePoint> curve = result.curve();
    List<SimulatedPoint> simulation = result.simulation();
    List<List<String>> rows = new ArrayList<>();
    List<String> head = new ArrayList<>(List.of("p"));
    head.addAll(
        curve.isEmpty() ? List.of() : List.of("giant fraction", "mean small size", "rounds"));
    head.addAll(
        simulation.isEmpty() ? List.of() : List.of("simulated giant", "+/-", "simulated size"));
    rows.add(head);
    for (int k = 0; k < Math.max(curve.size(), simulation.size()); k++) {
      List<String> row = new ArrayList<>();
      row.add(Digits.of(curve.isEmpty() ? simulation.get(k).p() : curve.get(k).p(), 10));
      if (!curve.isEmpty()) {
        CurvePoint point = curve.get(k);
        row.add(Digits.of(point.giantFraction(), 5));
        row.add(Digits.of(point.meanSmallSize(), 5));
        row.add(point.rounds() + (point.converged() ? "" : " (not converged)"));
      }
      if (!simulation.isEmpty()) {
        SimulatedPoint point = simulation.get(k);
        row.add(Digits.of(point.giantFraction(), 4));
        row.add(Digits.of(point.giantFractionError(), 2));
        row.add(Digits.of(point.meanSmallSize(), 4));
      }
      rows.add(row);
    }
    if (rows.size() > 1) {
      line("");
      columns(rows);
      line(
          "\nGiant: the share of nodes in the giant cluster. Size: the mean cluster size of the others.");
    }
  }

  /** With no folder to hold them, the size probabilities are printed. */
  private void sizes() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("p", "size", "probability")));
    for (CurvePoint point : result.folder().isEmpty() ? result.curve() : List.<CurvePoint>of()) {
      for (int size = 1; size <= point.sizes(); size++) {
        rows.add(
            List.of(
                Digits.of(point.p(), 10),
                Integer.toString(size),
                Digits.of(point.sizeProbability(size), 6)));
      }
    }
    if (rows.size() > 1) {
      line("");
      columns(rows);
    }
  }

  private void protection() {
    List<String> nodes = result.protectedNodes();
    if (!nodes.isEmpty()) {
      line(
          "\nWithout the "
              + nodes.size()
              + " chosen nodes the eigenvalue falls from "
              + Digits.of(result.threshold().lambdaNonBacktracking(), 5)
              + " to "
              + Digits.of(result.lambdaAfterProtection(), 5)
              + ". Best first:");
      int shown = result.folder().isPresent() ? Math.min(NODES_SHOWN, nodes.size()) : nodes.size();
      nodes.subList(0, shown).forEach(node -> line("  " + node.replaceAll("\\p{Cntrl}", "?")));
      if (shown < nodes.size()) {
        line("  and " + (nodes.size() - shown) + " more in protect.csv");
      }
    }
  }

  private void columns(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int k = 0; k < widths.length; k++) {
        widths[k] = Math.max(widths[k], row.get(k).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder cells = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        cells.append("  ").append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length()));
      }
      line(cells.toString().stripTrailing());
    }
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
