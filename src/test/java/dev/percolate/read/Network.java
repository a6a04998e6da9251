package dev.percolate.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.read.detect.Inputs;
import dev.percolate.store.LocalStorage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All that a reader sent, collected as the engines would, through serialized splits. */
final class Network implements EdgeSink {
  final Set<String> nodes = new TreeSet<>();
  final Map<String, String> labels = new TreeMap<>();

  /** The summed weight of each pair, which is its count in a run without weights. */
  final Map<String, Double> edges = new TreeMap<>();

  /** What was sent, with its direction. */
  final List<String> arcs = new ArrayList<>();

  String description = "";
  List<String> warnings = List.of();
  int readings;

  static String pair(String a, String b) {
    return a.compareTo(b) < 0 ? a + "~" + b : b + "~" + a;
  }

  /** Options from pairs such as "src", "caller". */
  static ReadOptions options(String... pairs) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      given.put(pairs[i], pairs[i + 1]);
    }
    return new ReadOptions(
        given.get("format"),
        given.get("src"),
        given.get("dst"),
        given.containsKey("header") ? Boolean.valueOf(given.get("header")) : null,
        given.get("delimiter"),
        given.get("encoding"),
        given.get("weight"),
        Double.parseDouble(given.getOrDefault("max", "Infinity")),
        given.get("vertices"),
        given.containsKey("directed"),
        given.get("skip-zeros"));
  }

  static Network read(Path path, String... options) {
    return read(path, 1 << 20, options);
  }

  static Network read(Path path, long splitBytes, String... options) {
    return read(Inputs.open(new LocalStorage(), path.toString(), options(options)), splitBytes);
  }

  static Network read(Input opened, long splitBytes) {
    Input input = opened;
    assertTrue(input.estimatedEdges() > 0);
    for (int readings = 1; readings < 5; readings++) {
      Network network = new Network();
      List<Serializable> notes = new ArrayList<>();
      for (Split split : input.splits(splitBytes)) {
        notes.add(((Split) copy(split)).read(network));
      }
      Input.Review review = input.review(notes);
      if (review instanceof Input.Accepted accepted) {
        network.description = accepted.description();
        network.warnings = accepted.warnings();
        network.readings = readings;
        return network;
      }
      input = ((Input.ReadAgain) review).input();
    }
    throw new AssertionError("the input is read again without end");
  }

  /** The message with which an input is refused. */
  static String refusal(Path path, long splitBytes, String... options) {
    PercolateException e =
        assertThrows(PercolateException.class, () -> read(path, splitBytes, options));
    assertEquals(Kind.INPUT, e.kind(), e.getMessage());
    return e.getMessage();
  }

  static void assertSays(String text, String... words) {
    for (String word : words) {
      assertTrue(text.contains(word), () -> "'" + word + "' is not in: " + text);
    }
  }

  static Object copy(Serializable value) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * The pairs in order, each with its weight unless that is 1, and then the nodes without edges.
   */
  String summary() {
    List<String> parts = new ArrayList<>();
    Set<String> alone = new TreeSet<>(nodes);
    edges.forEach(
        (pair, weight) -> {
          parts.add(weight == 1 ? pair : pair + "=" + weight);
          Arrays.stream(pair.split("~")).forEach(alone::remove);
        });
    parts.addAll(alone);
    return String.join(" ", parts);
  }

  @Override
  public void edge(int source, int target, double weight) {
    assertTrue(source >= 0 && target >= 0);
    edge(Integer.toString(source), Integer.toString(target), weight);
  }

  @Override
  public void edge(
      byte[] text, int sourceFrom, int sourceTo, int targetFrom, int targetTo, double weight) {
    edge(decode(text, sourceFrom, sourceTo), decode(text, targetFrom, targetTo), weight);
  }

  private static String decode(byte[] text, int from, int to) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(text, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void edge(String source, String target, double weight) {
    nodes.add(source);
    nodes.add(target);
    arcs.add(source + ">" + target);
    edges.merge(pair(source, target), weight, Double::sum);
  }

  @Override
  public void node(int id) {
    // A mutated count can declare millions, which no test looks at.
    if (id < 10_000) {
      nodes.add(Integer.toString(id));
    }
  }

  @Override
  public void node(String id, @Nullable String label) {
    nodes.add(id);
    if (label != null) {
      labels.put(id, label);
    }
  }
}
