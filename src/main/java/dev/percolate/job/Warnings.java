package dev.percolate.job;

import dev.percolate.graph.Component;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.threshold.Centrality;
import dev.percolate.solve.threshold.ComponentThresholds;
import dev.percolate.write.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a user should know before trusting a run's numbers. */
final class Warnings {
  /** Centrality is concentrated if fewer nodes share it than this power of the component's. */
  private static final double CONCENTRATED = 0.5;

  private Warnings() {}

  static List<String> of(Request request, Findings findings) {
    List<String> warnings = new ArrayList<>();
    components(findings, warnings);
    String critical = grid(findings, Point::critical);
    if (!critical.isEmpty()) {
      warnings.add(
          "At p = "
              + critical
              + " a component is at its own critical point, so the mean size is Inf."
              + (findings.prepared().components().count() > 1
                      && !findings.network().counts().directed()
                  ? " Use --largest-component to leave detached components out."
                  : ""));
    }
    String rough = grid(findings, Point::rough);
    if (!rough.isEmpty()) {
      warnings.add(
          "p = "
              + rough
              + " is so little above a threshold that rounding limits the mean sizes:"
              + " trust their order of magnitude only, or move p by 0.01%.");
    }
    long nodes = findings.network().counts().nodes();
    String beyond = grid(findings, point -> point.largestSize() > 1.001 * (double) nodes);
    if (!beyond.isEmpty()) {
      warnings.add(
          "At p = "
              + beyond
              + " a predicted mean size is more than the network's "
              + nodes
              + " nodes, which no cluster can be. The equations count each lap of a cycle as new nodes, and laps add up near a threshold and on cycles of nearly certain edges. Use the simulated size there.");
    }
    centrality(findings, warnings);
    if (findings.simulated() != null) {
      warnings.addAll(findings.simulated().warnings(findings.thresholds().critical()));
    }
    if (findings.spread() != null) {
      warnings.addAll(findings.spread().warnings());
    }
    if (!findings.converged()) {
      String unconverged = grid(findings, point -> !point.converged());
      warnings.add(
          "Not converged within "
              + request.get(Options.MAX_ROUNDS)
              + " rounds"
              + (unconverged.isEmpty() ? "" : " at p = " + unconverged)
              + ". Raise --max-rounds or loosen --tolerance.");
    }
    return warnings;
  }

  private static void components(Findings findings, List<String> warnings) {
    ComponentThresholds all = findings.thresholds().components();
    boolean directed = findings.network().counts().directed();
    String kind = directed ? "strongly connected part" : "component";
    Component largest = directed ? all.largest() : findings.prepared().components().largest();
    if (all.best().value() > 1 && all.leader().nodes() < largest.nodes()) {
      warnings.add(
          "The threshold belongs to a part of "
              + all.leader().nodes()
              + " nodes, not to the largest "
              + kind
              + ", which has "
              + largest.nodes()
              + (directed ? "." : ". Use --largest-component for that one's."));
    }
    if (all.runnerUp() > 1) {
      warnings.add(
          "Above p = "
              + Digits.of(1 / all.runnerUp(), 4)
              + " more than one "
              + kind
              + " is past its own threshold, and message passing counts each as giant."
              + (directed ? "" : " Use --largest-component to keep one."));
    }
  }

  private static void centrality(Findings findings, List<String> warnings) {
    Centrality centrality = findings.centrality();
    if (centrality == null) {
      return;
    }
    double nodes = (double) findings.network().counts().nodes();
    if (Double.isNaN(centrality.spread())) {
      warnings.add("The centrality is all zero, since lambda is 1 or less.");
    } else if (centrality.spread() < Math.min(Math.pow(nodes, CONCENTRATED) * 2, nodes / 10)) {
      warnings.add(
          "The centrality is concentrated on about "
              + Math.round(centrality.spread())
              + " nodes, so it says little about the others.");
    }
  }

  private static String grid(Findings findings, Predicate<Point> test) {
    List<String> values = new ArrayList<>();
    for (Point point : findings.curve()) {
      if (test.test(point)) {
        values.add(Digits.of(point.p(), 17));
      }
    }
    return values.size() <= 10
        ? String.join(", ", values)
        : String.join(", ", values.subList(0, 10)) + " and more";
  }
}
