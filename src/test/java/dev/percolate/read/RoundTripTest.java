package dev.percolate.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.read.Writers.Style;
import dev.percolate.read.text.Numbers;
import dev.percolate.store.LocalStorage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class RoundTripTest {
  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("percolate-read");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    new LocalStorage().delete(folder.toString());
  }

  @Property(tries = 300, seed = "1")
  void everyFormatGivesTheNetworkBackWhereverItIsCut(
      @ForAll Style style, @ForAll long seed, @ForAll @IntRange(min = 11, max = 300) int splitBytes)
      throws IOException {
    Writers writers = new Writers(style, seed);
    Path file = Files.writeString(folder.resolve(style.file), writers.text());
    Network plain = Network.read(file, splitBytes);
    assertEquals(writers.expected(false).nodes, plain.nodes, writers.text());
    assertEquals(writers.expected(false).edges.keySet(), plain.edges.keySet(), writers.text());
    Network whole = Network.read(file);
    assertEquals(
        whole.description + whole.warnings + whole.edges,
        plain.description + plain.warnings + plain.edges);
    if (style.weights) {
      Network weighted = Network.read(file, splitBytes, "weight", writers.weightOption());
      assertEquals(writers.expected(true).edges, weighted.edges, writers.text());
    }
  }

  @Property(tries = 1000, seed = "2")
  void aMutatedFileGivesOneOutcomeHoweverItIsCut(@ForAll Style style, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Writers writers = new Writers(style, seed);
    Path file =
        Files.write(folder.resolve(style.file), mutate(writers.text().getBytes(UTF_8), random));
    String[] options =
        random.nextBoolean() ? new String[0] : new String[] {"weight", writers.weightOption()};
    assertEquals(outcome(file, 1 << 20, options), outcome(file, 60 + random.nextInt(200), options));
  }

  @Property(tries = 200, seed = "3")
  void aDamagedPackedFileIsNeverMisread(@ForAll Packers packer, @ForAll long seed)
      throws IOException {
    Writers writers = new Writers(Style.CSV, seed);
    byte[] packed = packer.pack(writers.text().getBytes(UTF_8));
    Path file = Files.write(folder.resolve("packed"), packed);
    assertEquals(writers.expected(false).edges, Network.read(file).edges);
    Random random = new Random(seed);
    int at = 12 + random.nextInt(packed.length - 12);
    packed[at] ^= (byte) (1 + random.nextInt(255));
    Files.write(file, random.nextBoolean() ? packed : Arrays.copyOf(packed, at));
    String outcome = outcome(file, 1 << 20);
    // A plain tar archive has no checksum of its content.
    assertTrue(
        outcome.startsWith(file.toString())
            || outcome.startsWith(writers.expected(false).summary())
            || packer == Packers.TAR,
        outcome);
  }

  /** The network that is read, or the message of an input error. Anything else fails the test. */
  static String outcome(Path file, long splitBytes, String... options) {
    try {
      Network network = Network.read(file, splitBytes, options);
      return network.summary() + network.description + network.warnings;
    } catch (PercolateException e) {
      assertEquals(Kind.INPUT, e.kind());
      return e.getMessage();
    }
  }

  static byte[] mutate(byte[] valid, Random random) {
    List<String> insertions =
        List.of(
            "\"",
            "\n",
            "\r",
            " ",
            "\t",
            ",",
            ";",
            "#",
            "%",
            "-",
            "0",
            "99999999999",
            "[",
            "]",
            "<",
            "&",
            "{",
            "}",
            "*",
            "\0",
            "\303",
            "\377",
            "\\",
            "e",
            ":",
            "\n\n");
    StringBuilder text = new StringBuilder(new String(valid, ISO_8859_1));
    for (int i = random.nextInt(3); i >= 0 && text.length() > 0; i--) {
      int at = random.nextInt(random.nextBoolean() ? text.length() : Math.min(80, text.length()));
      int end = Math.min(text.length(), at + 1 + random.nextInt(20));
      switch (random.nextInt(6)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end));
        case 3 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.insert(at, insertions.get(random.nextInt(insertions.size())));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  @Property(tries = 200, seed = "4")
  void theFastPathAgreesWithSplittingEachLine(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String separator = List.of(" ", "\t", ",").get(random.nextInt(3));
    String further =
        List.of("", separator + "0.5", separator + "x" + separator + "17").get(random.nextInt(3));
    List<String> odd =
        List.of(
            "0",
            "00",
            "012",
            "999999999",
            "2147483647",
            "2147483648",
            "4294967297",
            "12345678901",
            "-1",
            "1x");
    StringBuilder text = new StringBuilder();
    Network expected = new Network();
    for (int i = 0; i < 300; i++) {
      String a =
          i > 5 && random.nextInt(20) == 0 ? odd.get(random.nextInt(odd.size())) : "" + (i % 5);
      String b =
          random.nextInt(20) == 0 && i > 5
              ? odd.get(random.nextInt(odd.size()))
              : "" + random.nextInt(1 << (1 + random.nextInt(30)));
      expected.edge(a, b, 1);
      text.append(a).append(separator).append(b).append(further);
      text.append(
          List.of("\n", "\n", "\n", "\r\n", "\r", " \n", "\n# note\n", "\n\n")
              .get(random.nextInt(8)));
    }
    Path file = Files.writeString(folder.resolve("numbers"), text);
    assertEquals(expected.edges, Network.read(file, 200 + random.nextInt(2000)).edges);
  }

  @Property(tries = 500, seed = "5")
  void decimalsAreRoundedAsTheJdkRoundsThem(
      @ForAll long digits, @ForAll @IntRange(max = 20) int scale) {
    String text = BigDecimal.valueOf(digits >> (3 * scale), scale).toPlainString();
    assertEquals(Double.parseDouble(text), Numbers.decimal(text));
    assertEquals(Double.parseDouble(text), Numbers.decimal(text.replace('.', ',')));
  }
}
