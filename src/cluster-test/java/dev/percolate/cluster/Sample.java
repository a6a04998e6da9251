package dev.percolate.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A random network on which a run takes few rounds, and what is asked about it. */
final class Sample {
  static final int PARTS = 3;
  static final List<String> QUESTIONS =
      List.of("--p", "0.06", "--nodes", "--messages", "--runs", "0");
  private static final int NODES = 300;
  private static final int EDGES_PER_PART = 2000;

  private Sample() {}

  static String part(int index) {
    Random random = new Random(index);
    StringBuilder text = new StringBuilder();
    for (int edge = 0; edge < EDGES_PER_PART; edge++) {
      text.append(random.nextInt(NODES)).append(' ').append(random.nextInt(NODES)).append('\n');
    }
    return text.toString();
  }

  static List<String> analyze(String input, String out, List<String> questions) {
    return Child.join(List.of("analyze", input, "--out", out, "--partitions", "2"), questions);
  }

  static List<String> saving(String input, String out, String saves, String interval) {
    return Child.join(
        analyze(input, out, QUESTIONS), "--checkpoint-dir", saves, "--checkpoint-every", interval);
  }

  /** The network as one local file. */
  static String file() throws IOException {
    List<String> parts = IntStream.range(0, PARTS).mapToObj(Sample::part).toList();
    return Files.writeString(Child.scratch("sample").resolve("edges.txt"), String.join("", parts))
        .toString();
  }

  /** The memory engine's results, with no Spark on the class path. */
  static Results inMemory(List<String> questions) throws Exception {
    return runInMemory(Child.join(List.of("analyze", file()), questions));
  }

  static Results runInMemory(List<String> job) throws Exception {
    String out = Child.scratch("result").toString();
    List<String> java = Child.join(List.of("-jar", Child.JAR.toString()), job);
    Child.java("memory", Map.of(), Child.join(java, "--out", out, "--engine", "memory"))
        .endsWith(0);
    return Results.read("file:" + out);
  }
}
