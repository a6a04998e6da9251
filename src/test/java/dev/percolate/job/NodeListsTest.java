package dev.percolate.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.Listener;
import dev.percolate.PercolateException;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards.Both;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Names;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.Option;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.PathSource;
import dev.percolate.job.request.Request;
import dev.percolate.store.LocalStorage;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources and node probabilities reach their nodes, and what does not fit is reported. */
class NodeListsTest {
  @TempDir Path folder;
  private final Log log = new Log(new Listener() {});

  /** The arcs a→b→c→a, b→a and c→7, and apart from them x→y. */
  private Network prepare(Map<Option<?>, Object> options) throws IOException {
    Path edges =
        Files.writeString(folder.resolve("edges.txt"), "a b\nb c\nc a\nb a\na b\nc 7\nx y\n");
    Request request = new Request(Command.ANALYZE, new PathSource(edges.toString()), options);
    Storage storage = new LocalStorage();
    Engine engine = new MemoryEngine(1);
    return Prepared.of(
            request,
            request.source().open(storage, request.readOptions()),
            new NodeLists(request, storage, log),
            engine,
            null,
            log)
        .network();
  }

  private String table(String rows) throws IOException {
    return Files.writeString(
            folder.resolve("nodes.csv"), "id,probability\n" + rows.replace(';', '\n'))
        .toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9})
  void valuesReachTheirNodesThroughACut(int blocks) throws IOException {
    Network network =
        prepare(
            Map.of(
                Options.PARTITIONS,
                blocks,
                Options.DIRECTED,
                true,
                Options.LARGEST_COMPONENT,
                true,
                Options.SOURCE_NAMES,
                List.of("b", "x"),
                Options.NODE_PROBABILITY,
                table("a,0.25;b,0.5;7,0;q,1;a,0.25;y,0.1")));
    Map<String, Double> presence = new HashMap<>();
    for (Both<EdgeBlock, Names> block : network.named().collect()) {
      for (int node = 0; node < block.left().width(); node++) {
        String name = block.right().get(node);
        presence.merge(name, block.left().presence(node), (a, b) -> a.equals(b) ? a : Double.NaN);
        assertEquals(name.equals("b"), block.left().isSource(node));
      }
    }
    assertEquals(Map.of("a", 0.25, "b", 1.0, "c", 1.0, "7", 0.0), presence);
    assertEquals(List.of(4L, 5L), List.of(network.counts().edges(), network.counts().arcs()));
    String warnings = log.warnings().toString();
    assertTrue(
        warnings.contains("1 of the 5 names with a node probability are not in the network: q."),
        warnings);
    assertTrue(warnings.contains("the same probability: a."), warnings);
    assertTrue(warnings.contains("1 of the 2 sources are outside"), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"a,0.2;b,1;a,0.3 | one name: a.", "p,0.5;q,0.5 | p, q", "a,0.5;b,1.5 | line 3"})
  void aTableThatDoesNotFitIsRefused(String rows, String says) throws IOException {
    refused(Map.of(Options.NODE_PROBABILITY, table(rows)), says);
  }

  @Test
  void soAreAProgramsValuesAndSources() {
    refused(Map.of(Options.NODE_PROBABILITIES, Map.of("a", Double.NaN)), "a has the probability");
    refused(Map.of(Options.NODE_PROBABILITIES, Map.of()), "empty");
    refused(Map.of(Options.SOURCE_NAMES, List.of("nobody")), "nobody");
    refused(
        Map.of(Options.SOURCE_NAMES, List.of("x"), Options.LARGEST_COMPONENT, true),
        "--largest-component");
  }

  private void refused(Map<Option<?>, Object> options, String says) {
    PercolateException fault = assertThrows(PercolateException.class, () -> prepare(options));
    assertEquals(PercolateException.Kind.INPUT, fault.kind());
    assertTrue(fault.getMessage().contains(says), fault.getMessage());
  }
}
