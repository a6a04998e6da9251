package dev.percolate.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.store.LocalStorage;
import dev.percolate.store.Storage;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A second attempt at a task cannot harm what the first has saved. */
class BlockFileTest {
  @Test
  void anAttemptThatDiesHalfWayLeavesTheFileWhole(@TempDir Path folder) {
    Storage storage = new LocalStorage();
    String path = folder.resolve("block-0").toString();
    double[] vector = new double[50_000];
    vector[49_999] = 0.25;
    long checksum = BlockFile.write(storage, path, Map.of("a", vector));

    Map<String, double[]> dying = new HashMap<>(Map.of("a", vector));
    dying.put("b", null);
    assertThrows(NullPointerException.class, () -> BlockFile.write(storage, path, dying));
    assertEquals(checksum, BlockFile.write(storage, path, Map.of("a", vector)));

    assertTrue(BlockFile.intact(storage, path, checksum));
    assertArrayEquals(vector, BlockFile.read(storage, path, checksum, BlockFile::named).get("a"));
    assertEquals(1, folder.toFile().list().length);
  }
}
