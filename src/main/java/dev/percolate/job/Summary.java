package dev.percolate.job;

import dev.percolate.checkpoint.Checkpoints;
import dev.percolate.graph.Counts;
import dev.percolate.job.measure.Simulated;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.Verdict;
import dev.percolate.write.folder.ResultFolder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tree of {@code summary.json}. */
public final class Summary {
  private Summary() {}

  /** The version of the jar that this runs from. */
  public static String version() {
    String version = Summary.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }

  static Map<String, @Nullable Object> of(
      Request request, Findings findings, @Nullable Checkpoints checkpoints, Log log) {
    Prepared prepared = findings.prepared();
    Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    tree.put("format_version", ResultFolder.FORMAT_VERSION);
    tree.put("version", version());
    tree.put("command", request.command().word());
    tree.put("settings", settings(request, prepared));
    tree.put("input", prepared.description());
    tree.put("network", network(prepared));
    tree.put("threshold", threshold(findings.thresholds()));
    if (findings.runs() > 0) {
      tree.put("simulation", simulation(request, findings));
    }
    Verdict verdict = findings.verdict();
    if (verdict != null) {
      tree.put("check", check(verdict, findings.simulated()));
    }
    if (findings.protection() != null) {
      tree.put("protect", Removals.summary(findings.protection()));
    }
    if (findings.removal() != null) {
      tree.put("removal", Removals.summary(findings.removal()));
    }
    tree.put("converged", findings.converged());
    tree.put("warnings", log.warnings());
    tree.put("rounds", log.rounds() + (checkpoints == null ? 0 : checkpoints.resumedRounds()));
    if (checkpoints != null) {
      tree.put("rounds_resumed", checkpoints.resumedRounds());
    }
    tree.put("blocks", blocks(prepared.network().counts()));
    Map<String, Long> traffic = prepared.network().engine().traffic();
    if (!traffic.isEmpty()) {
      tree.put("shuffle", traffic);
    }
    tree.put("seconds", log.seconds());
    return tree;
  }

  private static Map<String, @Nullable Object> settings(Request request, Prepared prepared) {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    settings.put("input", request.source().name());
    settings.put("engine", prepared.network().engine().inMemory() ? "memory" : "spark");
    settings.put("partitions", prepared.network().counts().blocks());
    settings.putAll(request.recorded());
    return settings;
  }

  private static Map<String, Object> network(Prepared prepared) {
    Map<String, Object> network = new LinkedHashMap<>();
    network.put("nodes", prepared.network().counts().nodes());
    network.put("edges", prepared.network().counts().edges());
    if (prepared.network().counts().directed()) {
      network.put("arcs", prepared.network().counts().arcs());
    }
    network.put("self_loops_dropped", prepared.loops());
    network.put("duplicates_dropped", prepared.repeats());
    network.put("components", prepared.components().count());
    network.put("largest_component_nodes", prepared.components().largest().nodes());
    network.put("removed_nodes", prepared.removed());
    return network;
  }

  private static Map<String, Object> threshold(Thresholds thresholds) {
    Map<String, Object> threshold = new LinkedHashMap<>();
    threshold.put("lambda_nonbacktracking", thresholds.spectrum().lambda());
    threshold.put("lambda_adjacency", thresholds.spectrum().adjacency().value());
    threshold.put("p_c", thresholds.critical());
    threshold.put("p_c_adjacency", thresholds.adjacencyBound());
    threshold.put("p_c_degree_moments", thresholds.degreeMoments());
    threshold.put("rounds", thresholds.spectrum().components().best().rounds());
    threshold.put("error", thresholds.error());
    threshold.put("converged", thresholds.converged());
    return threshold;
  }

  private static Map<String, Object> blocks(Counts counts) {
    int[] sizes = counts.blockEdges().clone();
    Arrays.sort(sizes);
    Map<String, Object> blocks = new LinkedHashMap<>();
    blocks.put("median_edges", sizes[(sizes.length - 1) / 2]);
    blocks.put("most_edges", sizes[sizes.length - 1]);
    blocks.put("ghosts", counts.ghosts());
    return blocks;
  }

  private static Map<String, Object> simulation(Request request, Findings findings) {
    Map<String, Object> simulation = new LinkedHashMap<>();
    simulation.put("runs", findings.runs());
    simulation.put("seed", request.get(Options.SEED));
    if (findings.simulated() != null) {
      Measured measured = findings.simulated().measured();
      simulation.put("p_c", measured.thresholdEstimate().value());
      simulation.put("p_c_stderr", measured.thresholdEstimate().error());
      simulation.put("p_c_sought", measured.threshold() != null);
      simulation.put("method", measured.method());
    } else if (findings.spread() != null && findings.spread().measured() != null) {
      simulation.put("method", findings.spread().measured().method());
    }
    return simulation;
  }

  private static Map<String, Object> check(Verdict verdict, @Nullable Simulated simulated) {
    Map<String, Object> check = new LinkedHashMap<>();
    check.put("runs", verdict.runs());
    check.put("giant_gap", verdict.gap());
    check.put("at_p", verdict.atP());
    check.put("reliable", verdict.reliable());
    check.put("settled", verdict.settled());
    if (simulated != null) {
      check.put("threshold_refuted", simulated.thresholdRefuted());
    }
    return check;
  }
}
