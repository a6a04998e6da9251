package dev.percolate.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.read.detect.Inputs;
import dev.percolate.store.LocalStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The count of edges by which an engine is chosen, before any is read. */
class EstimateTest {
  @Test
  void theShortRowsAtTheStartOfASortedFileDoNotInflateIt(@TempDir Path folder) throws IOException {
    int edges = 500_000;
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < edges; k++) {
      boolean ofHub = k < 30_000;
      text.append(ofHub ? k / 10_000 : random.nextInt(100_000)).append('\t');
      text.append(ofHub ? 3 + k % 10_000 : random.nextInt(100_000)).append('\n');
    }
    Path file = Files.writeString(folder.resolve("sorted.txt"), text);
    Input input = Inputs.open(new LocalStorage(), file.toString(), Network.options());
    assertEquals(edges, input.estimatedEdges(), 0.2 * edges);
  }
}
