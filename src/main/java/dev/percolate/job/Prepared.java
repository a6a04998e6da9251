package dev.percolate.job;

import dev.percolate.PercolateException;
import dev.percolate.checkpoint.Checkpoints;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Engine.RawEdges;
import dev.percolate.engine.Network;
import dev.percolate.graph.Counts;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.load.Loader;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The network that a run is about: read, made simple, cut as asked, and with its components.
 *
 * @param description one line on what was read
 * @param entries the edges and declared nodes in the input
 * @param removed the nodes that lost their edges
 * @param order the nodes to take out one by one, if they were listed
 */
public record Prepared(
    Components components,
    String description,
    long entries,
    long loops,
    long repeats,
    boolean labelled,
    long removed,
    List<String> order) {

  static Prepared of(
      Request request,
      NetworkSource.Opened source,
      NodeLists lists,
      Engine engine,
      @Nullable Checkpoints checkpoints,
      Log log) {
    log.phase("read");
    engine.describe("read the input");
    NetworkSource.Read read = source.read(engine);
    RawEdges raw = read.edges();
    log.phase("build");
    int blocks = blocks(request, raw, engine, checkpoints, log);
    Loader.Loaded loaded =
        Loader.load(
            engine,
            raw,
            blocks,
            request.is(Options.DUPLICATES, "sum"),
            request.get(Options.DIRECTED));
    Network network = loaded.network();
    String name = request.source().name();
    if (network.counts().edges() == 0) {
      throw new PercolateException(
          PercolateException.Kind.INPUT,
          name
              + " has no edges"
              + (loaded.loops() == 0
                  ? ". Check the input."
                  : " but loops. Check that the right two columns are read; --src and --dst name them."));
    }
    log.note("Read " + name + ": " + read.description());
    log.note(
        counts(network)
            + "; dropped "
            + loaded.loops()
            + " self-loops and "
            + loaded.repeats()
            + (network.counts().directed() ? " repeated arcs." : " repeated edges."));
    read.warnings().forEach(log::warnOfInput);

    log.phase("components");
    // Names are looked up before any node leaves, so that only true strangers are reported.
    Set<String> remove = lists.find(network, Options.REMOVE, "names to remove", false);
    Set<String> order = lists.find(network, Options.ORDER, "names of the order", true);
    network = lists.attach(network, read.spelling());
    long sources = network.counts().sources();
    Set<String> found = remove;
    Components components = null;
    if (request.get(Options.LARGEST_COMPONENT)) {
      components = Components.of(network);
      if (components.count() > 1) {
        network = components.keepLargest();
        components.network().release();
        components = null;
        log.note("Kept the largest component: " + counts(network) + ".");
        found = found.isEmpty() ? found : NodeLists.present(network, remove);
        checkKept("sources", sources, network.counts().sources(), log);
      }
    }
    if (!found.isEmpty()) {
      Network whole = components == null ? network : components.network();
      network =
          Subnetwork.isolating(whole, (node, names, part) -> remove.contains(names.get(node)));
      whole.release();
      components = null;
      log.note(
          "Removed " + found.size() + " nodes, leaving " + network.counts().edges() + " edges.");
    }
    return new Prepared(
        components == null ? Components.of(network) : components,
        read.description(),
        raw.size().entries(),
        loaded.loops(),
        loaded.repeats(),
        loaded.labelled(),
        found.size(),
        List.copyOf(order));
  }

  /** The network with its membership. */
  public Network network() {
    return components.network();
  }

  private static String counts(Network network) {
    Counts counts = network.counts();
    return counts.nodes()
        + " nodes and "
        + (counts.directed()
            ? counts.arcs() + " arcs between " + counts.edges() + " pairs"
            : counts.edges() + " edges");
  }

  /** Says how many of the nodes of a list went with the smaller components. */
  static void checkKept(String what, long given, long left, Log log) {
    if (left == 0 && given > 0) {
      throw new PercolateException(
          PercolateException.Kind.INPUT,
          "None of the " + what + " is in the largest component. Leave out --largest-component.");
    }
    if (left < given) {
      String lost = (given - left) + " of the " + given + " " + what;
      log.warn(lost + " are outside the largest component, and left out.");
    }
  }

  private static int blocks(
      Request request, RawEdges raw, Engine engine, @Nullable Checkpoints checkpoints, Log log) {
    int asked = request.get(Options.PARTITIONS);
    long entries = raw.size().entries();
    int wanted = asked == 0 && checkpoints != null ? checkpoints.blocksFor(entries) : asked;
    int blocks =
        Loader.blocks(
            wanted > 0 ? wanted : engine.blocksFor(entries, request.solves()),
            entries,
            raw.size().textBytes());
    if (asked > 0 && blocks > asked) {
      log.note(
          "Using " + blocks + " partitions, since " + asked + " would be too large for arrays.");
    }
    return blocks;
  }
}
