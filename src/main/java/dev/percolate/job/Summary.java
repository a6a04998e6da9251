package dev.percolate.job;

import dev.percolate.checkpoint.Checkpoints;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.graph.Model.Weighting;
import dev.percolate.job.Request.Questions;
import dev.percolate.read.ReadOptions;
import dev.percolate.solve.protect.Protection;
import dev.percolate.write.folder.ResultFolder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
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
    tree.put("command", request.command().name().toLowerCase(Locale.ROOT));
    tree.put("settings", settings(request, prepared));
    tree.put("input", prepared.description());
    tree.put("network", network(prepared));
    tree.put("threshold", threshold(findings.thresholds()));
    Simulated simulated = findings.simulated();
    if (simulated != null) {
      Map<String, Object> simulation = new LinkedHashMap<>();
      simulation.put("runs", request.questions().runs());
      simulation.put("seed", request.questions().seed());
      simulation.put("p_c", simulated.measured().threshold());
      simulation.put("p_c_stderr", simulated.measured().thresholdError());
      simulation.put("method", simulated.sampled() ? "sampled" : "sweeps");
      tree.put("simulation", simulation);
    }
    Protection protection = findings.protection();
    if (protection != null) {
      double before = findings.thresholds().spectrum().lambda();
      int last = protection.batches().size() - 1;
      Map<String, Object> protect = new LinkedHashMap<>();
      protect.put("lambda_before", before);
      protect.put("lambda_after", findings.lambdaAfterProtection());
      protect.put(
          "lambda_after_degree",
          last < 0 ? before : protection.batches().get(last).lambdaByDegree());
      protect.put("removed", protection.removed());
      tree.put("protect", protect);
    }
    tree.put("converged", findings.converged());
    tree.put("warnings", log.warnings());
    tree.put("rounds", log.rounds());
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
    Questions asked = request.questions();
    ReadOptions read = request.intake().read();
    Model model = request.intake().model();
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    settings.put("input", request.intake().source().name());
    settings.put("engine", prepared.network().engine().name());
    settings.put("partitions", prepared.network().counts().blocks());
    settings.put("model", model.site() ? "site" : "bond");
    settings.put("method", request.accuracy().power() ? "power" : "auto");
    settings.put("tolerance", request.accuracy().tolerance());
    settings.put("max_rounds", request.accuracy().maxRounds());
    settings.put("p", asked.p().length == 0 ? null : Arrays.stream(asked.p()).boxed().toList());
    settings.put("nodes", asked.nodes() ? true : null);
    settings.put("messages", asked.messages() ? true : null);
    settings.put("sizes", asked.sizes() > 0 ? asked.sizes() : null);
    settings.put("centrality", asked.centrality() ? true : null);
    settings.put(
        model.weighting() == Weighting.EXPOSURE ? "edge_exposure" : "edge_probability",
        read.weight());
    settings.put(
        "duplicates", !model.weighted() ? null : request.intake().sumRepeats() ? "sum" : "max");
    settings.put("largest_component", request.intake().largestComponent() ? true : null);
    settings.put("raw_ids", request.output().rawIds() ? true : null);
    settings.put("remove", request.intake().removeFile());
    settings.put("vertices", read.vertices());
    settings.put("format", read.format());
    settings.put("src", read.source());
    settings.put("dst", read.target());
    settings.put("header", read.header());
    settings.put("delimiter", read.delimiter());
    settings.put("encoding", read.encoding());
    settings.values().removeIf(value -> value == null);
    return settings;
  }

  private static Map<String, Object> network(Prepared prepared) {
    Map<String, Object> network = new LinkedHashMap<>();
    network.put("nodes", prepared.network().counts().nodes());
    network.put("edges", prepared.network().counts().edges());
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
    threshold.put("rounds", thresholds.spectrum().ratings().best().rounds());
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
}
