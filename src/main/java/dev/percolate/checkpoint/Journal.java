package dev.percolate.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solve in format 1: what each of its steps returned.
 *
 * @param checksums of each block's vectors after the last step; none if the solve kept no vector
 */
record Journal(List<Entry> entries, List<Long> checksums) {
  /** The name of a step's class at the time, and its results. */
  record Entry(String step, double[] results) {
    boolean is(String... names) {
      return List.of(names).contains(step);
    }
  }

  /** The journal in these bytes, or null if they are damaged. */
  static @Nullable Journal of(byte[] bytes) {
    int length = bytes.length - Long.BYTES;
    if (length < 0
        || ByteBuffer.wrap(bytes).getLong(length) != Checkpoints.checksum(bytes, length)) {
      return null;
    }
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      // The format version, and the run and solve that it belongs to.
      in.readInt();
      in.readUTF();
      List<Entry> entries = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        entries.add(new Entry(in.readUTF(), BlockFile.vector(in)));
      }
      List<Long> checksums = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        checksums.add(in.readLong());
      }
      return new Journal(entries, checksums);
    } catch (IOException cutShort) {
      return null;
    }
  }

  Entry last() {
    return entries.get(entries.size() - 1);
  }

  long count(String... steps) {
    return entries.stream().filter(entry -> entry.is(steps)).count();
  }
}
