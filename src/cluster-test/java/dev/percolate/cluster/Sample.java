package dev.percolate.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A random network on which a run takes few rounds, and what is asked about it. */
final class Sample {
  static final int PARTS = 3;
  static final List<String> QUESTIONS =
      List.of("--p", "0.04", "--nodes", "--messages", "--runs", "0");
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

  /** The memory engine's results, from one local file and with no Spark on the class path. */
  static Results inMemory(List<String> questions) throws Exception {
    Path folder = Child.scratch("memory");
    for (int index = 0; index < PARTS; index++) {
      Files.writeString(
          folder.resolve("edges.txt"),
          part(index),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
    return runInMemory(
        Child.join(List.of("analyze", folder.resolve("edges.txt").toString()), questions));
  }

  static Results runInMemory(List<String> job) throws Exception {
    String out = Child.scratch("result").toString();
    List<String> java = Child.join(List.of("-jar", Child.JAR.toString()), job);
    Child.java("memory", Map.of(), Child.join(java, "--out", out, "--engine", "memory"))
        .endsWith(0);
    return Results.read("file:" + out);
  }
}
