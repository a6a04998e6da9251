package dev.percolate.job;

import dev.percolate.PercolateException;
import dev.percolate.checkpoint.Checkpoints;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Engine.RawEdges;
import dev.percolate.engine.Network;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.load.Loader;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The network that a run is about: read, made simple, cut as asked, and with its components.
 *
 * @param description one line on what was read
 * @param entries the edges and declared nodes in the input
 * @param removed the nodes that lost their edges
 */
public record Prepared(
    Components components,
    String description,
    long entries,
    long loops,
    long repeats,
    boolean labelled,
    long removed) {
  private static final int NAMES_SHOWN = 10;

  static Prepared of(
      Request request,
      NetworkSource.Opened source,
      Set<String> remove,
      Engine engine,
      @Nullable Checkpoints checkpoints,
      Log log) {
    log.phase("read");
    engine.describe("read the input");
    NetworkSource.Read read = source.read(engine);
    RawEdges raw = read.edges();
    log.phase("build");
    int blocks = blocks(request, raw, engine, checkpoints, log);
    Loader.Loaded loaded = Loader.load(engine, raw, blocks, request.is(Options.DUPLICATES, "sum"));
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
            + " repeated edges.");
    read.warnings().forEach(log::warn);

    log.phase("components");
    // Names are looked up before any node leaves, so that only true strangers are reported.
    Set<String> found = remove.isEmpty() ? Set.of() : find(network, remove, log);
    Components components = null;
    if (request.get(Options.LARGEST_COMPONENT)) {
      components = Components.of(network);
      if (components.count() > 1) {
        network = components.keepLargest();
        components.network().release();
        components = null;
        log.note("Kept the largest component: " + counts(network) + ".");
        found = found.isEmpty() ? found : present(network, remove);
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
        raw.entries(),
        loaded.loops(),
        loaded.repeats(),
        loaded.labelled(),
        found.size());
  }

  /** The network with its membership. */
  public Network network() {
    return components.network();
  }

  private static String counts(Network network) {
    return network.counts().nodes() + " nodes and " + network.counts().edges() + " edges";
  }

  private static int blocks(
      Request request, RawEdges raw, Engine engine, @Nullable Checkpoints checkpoints, Log log) {
    int asked = request.get(Options.PARTITIONS);
    int wanted = asked == 0 && checkpoints != null ? checkpoints.blocksFor(raw.entries()) : asked;
    int blocks =
        Loader.blocks(
            wanted > 0 ? wanted : engine.blocksFor(raw.entries()), raw.entries(), raw.textBytes());
    if (asked > 0 && blocks > asked) {
      log.note(
          "Using " + blocks + " partitions, since " + asked + " would be too large for arrays.");
    }
    return blocks;
  }

  private static Set<String> find(Network network, Set<String> remove, Log log) {
    Set<String> found = present(network, remove);
    List<String> absent = remove.stream().filter(name -> !found.contains(name)).toList();
    if (!absent.isEmpty()) {
      log.warn(
          absent.size()
              + " of the "
              + remove.size()
              + " names to remove are not in the network: "
              + String.join(", ", absent.subList(0, Math.min(NAMES_SHOWN, absent.size())))
              + (absent.size() > NAMES_SHOWN ? " and more." : "."));
    }
    return found;
  }

  private static Set<String> present(Network network, Set<String> wanted) {
    Set<String> found = new HashSet<>();
    network
        .names()
        .map(
            (block, names) -> {
              List<String> here = new ArrayList<>();
              for (int i = 0; i < names.size(); i++) {
                if (wanted.contains(names.get(i))) {
                  here.add(names.get(i));
                }
              }
              return here;
            })
        .collect()
        .forEach(found::addAll);
    return found;
  }
}
