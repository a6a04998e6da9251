package dev.percolate.cli;

import static dev.percolate.job.request.Option.wrong;
import static dev.percolate.job.request.Request.require;

import dev.percolate.engine.Engine;
import dev.percolate.generate.Destination;
import dev.percolate.generate.NetworkWriter;
import dev.percolate.generate.RandomNetwork;
import dev.percolate.job.Platform;
import dev.percolate.job.request.Options;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code percolate generate}. */
@Command(
    name = "generate",
    description = "Make a random network.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  percolate generate poisson --nodes 100000 --mean-degree 5 --seed 1 --out poisson.txt",
      "  percolate generate regular --nodes 1000 --degree 3 --out regular.txt.gz",
      "  percolate generate block --nodes 100000 --groups 4 --degree-in 4 --degree-out 2 --out b.txt",
      "  percolate generate powerlaw --nodes 1000000000 --mean-degree 10 --exponent 2.5 \\",
      "      --master yarn --out hdfs:///edges"
    })
final class GenerateCommand extends EngineFlags implements Action {
  private static final double DEFAULT_EXPONENT = 2.5;

  /** The kinds of network. */
  enum Kind {
    poisson,
    regular,
    block,
    powerlaw
  }

  @Parameters(paramLabel = "poisson|regular|block|powerlaw", description = "The kind of network.")
  Kind kind = Kind.poisson;

  @Option(
      names = "--nodes",
      order = 0,
      required = true,
      paramLabel = "N",
      description = "The number of nodes.")
  long nodes;

  @Option(
      names = "--mean-degree",
      order = 1,
      paramLabel = "X",
      description = "poisson, powerlaw: a node's mean number of neighbours.")
  @Nullable Double meanDegree;

  @Option(
      names = "--exponent",
      order = 2,
      paramLabel = "X",
      description = "powerlaw: of the degree distribution, above 2 (default 2.5).")
  @Nullable Double exponent;

  @Option(
      names = "--degree",
      order = 3,
      paramLabel = "N",
      description = "regular: every node's number of neighbours.")
  @Nullable Long degree;

  @Option(
      names = "--groups",
      order = 4,
      paramLabel = "N",
      description = "block: the number of groups.")
  @Nullable Long groups;

  @Option(
      names = "--degree-in",
      order = 5,
      paramLabel = "X",
      description = "block: the mean neighbours in a node's own group.")
  @Nullable Double inside;

  @Option(
      names = "--degree-out",
      order = 6,
      paramLabel = "X",
      description = "block: the mean neighbours in all other groups.")
  @Nullable Double outside;

  @Option(
      names = "--seed",
      order = 7,
      paramLabel = "N",
      description = "The same seed gives the same network (default 1).")
  long seed = 1;

  @Option(
      names = "--out",
      order = 10,
      required = true,
      paramLabel = "PATH",
      description = "A file; with --partitions or on Spark, a folder of parts.")
  String out = "";

  @Option(names = "--overwrite", order = 11, description = "Replace a network that is there.")
  boolean overwrite;

  @Option(
      names = "--partitions",
      order = 12,
      paramLabel = "N",
      description = "Write this many parts, in parallel.")
  @Nullable String partitions;

  @Override
  public int run(PrintWriter stdout, PrintWriter stderr) {
    require(!out.isEmpty() && !out.equals("-"), "--out needs the name of a file or folder.");
    NetworkWriter writer =
        new NetworkWriter(network(), partitions == null ? 0 : Options.PARTITIONS.parse(partitions));
    String named = sparkSettings().getOrDefault("spark.master", System.getProperty("spark.master"));
    boolean parts =
        partitions != null || engine == Choice.spark || (engine == Choice.auto && named != null);
    try (Platform platform = platform(stderr)) {
      try {
        Storage storage = platform.storage(Collections.singletonList(out));
        Destination destination = new Destination(storage, out, overwrite);
        Destination.Written written =
            parts
                ? destination.writeFolder(
                    folder -> writeParts(platform.engine(0), writer, storage, folder))
                : destination.writeFile(writer);
        stdout.println("Wrote " + written.edges() + " edges on " + nodes + " nodes to " + out);
        stdout.println(
            "To count the nodes that have no edge, read it with --vertices " + written.vertices());
        return 0;
      } catch (RuntimeException failure) {
        platform.abort();
        throw failure;
      }
    }
  }

  private static long writeParts(
      Engine engine, NetworkWriter writer, Storage storage, String folder) {
    engine.describe("Generate a random network");
    return engine
        .shards(
            writer.parts(),
            part -> {
              try {
                return writer.writePart(part, storage, folder);
              } catch (IOException failure) {
                throw StorageFault.cannotWrite(folder, failure);
              }
            })
        .reduce(Long::sum);
  }

  private RandomNetwork network() {
    only(kind == Kind.poisson || kind == Kind.powerlaw, meanDegree, "--mean-degree");
    only(kind == Kind.powerlaw, exponent, "--exponent");
    only(kind == Kind.regular, degree, "--degree");
    only(kind == Kind.block, groups, "--groups");
    only(kind == Kind.block, inside, "--degree-in");
    only(kind == Kind.block, outside, "--degree-out");
    return switch (kind) {
      case poisson -> RandomNetwork.poisson(nodes, needed(meanDegree, "--mean-degree"), seed);
      case regular -> RandomNetwork.regular(nodes, needed(degree, "--degree"), seed);
      case block ->
          RandomNetwork.block(
              nodes,
              needed(groups, "--groups"),
              needed(inside, "--degree-in"),
              needed(outside, "--degree-out"),
              seed);
      case powerlaw ->
          RandomNetwork.powerLaw(
              nodes,
              needed(meanDegree, "--mean-degree"),
              exponent == null ? DEFAULT_EXPONENT : exponent,
              seed);
    };
  }

  private void only(boolean applies, @Nullable Number value, String flag) {
    if (!applies && value != null) {
      throw wrong(
          flag + " does not apply to a " + kind + " network. See 'percolate generate --help'.");
    }
  }

  private <T> T needed(@Nullable T value, String flag) {
    if (value == null) {
      throw wrong("A " + kind + " network needs " + flag + ".");
    }
    return value;
  }
}
