package dev.percolate.job;

import dev.percolate.PercolateException;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Engine.RawEdges;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.NodeInputs;
import dev.percolate.graph.load.NodeJoin;
import dev.percolate.graph.load.NodeTable;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Option;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.PathSource;
import dev.percolate.job.request.Request;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.NodeNames;
import dev.percolate.read.Split;
import dev.percolate.read.detect.Inputs;
import dev.percolate.store.Storage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the user says of single nodes, and how it fits the network. */
final class NodeLists {
  private final Request request;
  private final Storage storage;
  private final Log log;
  private final Map<Option<String>, List<NodeNames>> lists = new HashMap<>();

  /** Reads the lists of names at once, so that a fault in one shows before the network is read. */
  NodeLists(Request request, Storage storage, Log log) {
    this.request = request;
    this.storage = storage;
    this.log = log;
    read(Options.REMOVE, Options.REMOVE_NAMES);
    read(Options.SOURCES, Options.SOURCE_NAMES);
    if (!"degree".equals(request.find(Options.ORDER))) {
      read(Options.ORDER, Options.ORDER_NAMES);
    }
  }

  private void read(Option<String> file, Option<List<String>> names) {
    List<NodeNames> given = new ArrayList<>();
    if (request.has(names)) {
      given.add(NodeNames.of(request.get(names)));
    }
    if (request.has(file)) {
      given.add(Inputs.nodeNames(storage, request.get(file), request.find(Options.ENCODING)));
    }
    lists.put(file, given);
  }

  /**
   * The network's ids for the list of an option, in its order. Warns of names that are not there.
   *
   * @param what the list in messages, such as "names to remove"
   * @param needed whether a list without any name of the network ends the run
   */
  Set<String> find(Network network, Option<String> list, String what, boolean needed) {
    Set<String> found = new LinkedHashSet<>();
    List<String> warnings = new ArrayList<>();
    List<NodeNames> given = lists.getOrDefault(list, List.of());
    for (NodeNames names : given) {
      NodeNames.Match match = names.match(what, wanted -> present(network, wanted));
      found.addAll(match.found());
      warnings.addAll(match.warnings());
    }
    if (needed && found.isEmpty() && !given.isEmpty()) {
      throw nobody(list, what, String.join(" ", warnings));
    } else if (found.isEmpty() && !given.isEmpty()) {
      warnings.add(
          "The list of "
              + what
              + " has no node of the network, so this is the answer for the whole network.");
    }
    warnings.forEach(log::warnOfInput);
    return found;
  }

  /** The network with its sources and node probabilities, in place of the given one. */
  Network attach(Network network, IdSpelling spelling) {
    Set<String> sources = find(network, Options.SOURCES, "sources", true);
    Network result = network;
    if (request.has(Options.NODE_PROBABILITY) || request.has(Options.NODE_PROBABILITIES)) {
      Shards<double[]> values = probabilities(network, spelling);
      result = NodeJoin.attach(result, values.map((block, own) -> new NodeInputs(own, null)));
      values.release();
    }
    if (!sources.isEmpty()) {
      Map<String, Double> marks = new HashMap<>();
      sources.forEach(name -> marks.put(name, 1.0));
      Shards<double[]> values = NodeTable.join(result, rows(result.engine(), marks), 0).values();
      result =
          NodeJoin.attach(
              result,
              result
                  .nodes()
                  .zip(
                      values,
                      (b, nodes, own) -> new NodeInputs(nodes.inputs().probabilities(), own)));
      values.release();
    }
    return result;
  }

  private Shards<double[]> probabilities(Network network, IdSpelling spelling) {
    String path = request.find(Options.NODE_PROBABILITY);
    Engine engine = network.engine();
    RawEdges rows;
    if (path == null) {
      Map<String, Double> given = request.get(Options.NODE_PROBABILITIES);
      given.forEach(NodeLists::requireProbability);
      rows = rows(engine, given);
    } else {
      NetworkSource.Read read =
          PathSource.readAll(
              Inputs.nodeValues(storage, path, request.find(Options.ENCODING), spelling),
              engine,
              true);
      log.note("Read " + path + ": " + read.description());
      read.warnings().forEach(log::warnOfInput);
      rows = read.edges();
    }
    NodeTable table = NodeTable.join(network, rows, 1);
    String what = "names with a node probability";
    String unknown =
        table.unknown().count() == 0
            ? ""
            : table.unknown().count()
                + " of the "
                + (table.unknown().count() + table.matched())
                + " "
                + what
                + " are not in the network: "
                + table.unknown()
                + ".";
    if (table.matched() == 0) {
      throw nobody(Options.NODE_PROBABILITY, what, unknown);
    }
    if (table.conflicting().count() > 0) {
      throw new PercolateException(
          PercolateException.Kind.INPUT,
          path
              + " gives different probabilities to one name: "
              + table.conflicting()
              + ". Keep one row for each node.");
    }
    if (!unknown.isEmpty()) {
      log.warnOfInput(unknown);
    }
    if (table.repeated().count() > 0) {
      log.warnOfInput(
          path + " repeats names, with the same probability: " + table.repeated() + ".");
    }
    return table.values();
  }

  private static void requireProbability(String name, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new PercolateException(
          PercolateException.Kind.INPUT,
          "The node " + name + " has the probability " + value + ". Give one from 0 to 1.");
    }
  }

  private PercolateException nobody(Option<String> list, String what, String details) {
    return new PercolateException(
        PercolateException.Kind.INPUT,
        (request.has(list) ? request.get(list) + ": none" : "None")
            + " of the "
            + what
            + " is in the network. "
            + (details.isEmpty() ? "The list is empty." : details)
            + " Write the names as the network has them.");
  }

  /** Values that the driver holds, as rows for {@link NodeTable#join}. */
  static RawEdges rows(Engine engine, Map<String, Double> values) {
    HashMap<String, Double> copy = new HashMap<>(values);
    Split split =
        sink -> {
          copy.forEach((name, value) -> sink.edge(name, name, value));
          return "";
        };
    return engine.read(List.of(split), true).edges();
  }

  /** Those of some ids that the network has. */
  static Set<String> present(Network network, Set<String> ids) {
    HashSet<String> wanted = new HashSet<>(ids);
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
