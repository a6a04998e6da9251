package dev.percolate.checkpoint;

import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * One block's vectors in a file: their count, and for each its name, its length and its doubles,
 * all as {@link DataOutputStream} writes them. Tasks call this, and a fault of the storage ends the
 * run.
 */
final class BlockFile {
  private static final int DOUBLES = 1 << 13;

  /** Reads the vectors of a file in some format. */
  interface Layout extends Serializable {
    Map<String, double[]> read(DataInputStream in) throws IOException;
  }

  private BlockFile() {}

  /**
   * Returns the file's checksum. Of two attempts at one task, which write the same, the first
   * stays.
   */
  static long write(Storage storage, String path, Map<String, double[]> vectors) {
    CRC32C crc = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocate(DOUBLES * Double.BYTES);
    try (Draft draft = new Draft(storage, path)) {
      DataOutputStream out =
          new DataOutputStream(
              new CheckedOutputStream(new BufferedOutputStream(draft.stream()), crc));
      out.writeInt(vectors.size());
      for (Map.Entry<String, double[]> named : new TreeMap<>(vectors).entrySet()) {
        double[] vector = named.getValue();
        out.writeUTF(named.getKey());
        out.writeInt(vector.length);
        for (int from = 0; from < vector.length; from += DOUBLES) {
          int count = Math.min(DOUBLES, vector.length - from);
          buffer.asDoubleBuffer().put(vector, from, count);
          out.write(buffer.array(), 0, count * Double.BYTES);
        }
      }
      out.flush();
      draft.commit();
    } catch (IOException failure) {
      throw StorageFault.cannotWrite(path, failure);
    }
    return crc.getValue();
  }

  /** Whether the file is there with this checksum. Only then can its lengths be trusted. */
  static boolean intact(Storage storage, String path, long checksum) {
    try {
      if (storage.find(path).isEmpty()) {
        return false;
      }
      try (CheckedInputStream in = new CheckedInputStream(storage.open(path, 0), new CRC32C())) {
        in.transferTo(OutputStream.nullOutputStream());
        return in.getChecksum().getValue() == checksum;
      }
    } catch (IOException failure) {
      throw Checkpoints.cannotRead(path, failure);
    }
  }

  /** The vectors of a file that is {@link #intact}. */
  static Map<String, double[]> read(Storage storage, String path, long checksum, Layout layout) {
    CRC32C crc = new CRC32C();
    try (DataInputStream in =
        new DataInputStream(
            new CheckedInputStream(new BufferedInputStream(storage.open(path, 0)), crc))) {
      Map<String, double[]> vectors = layout.read(in);
      if (crc.getValue() != checksum) {
        throw new IOException("it changed while it was read");
      }
      return vectors;
    } catch (IOException failure) {
      throw Checkpoints.cannotRead(path, failure);
    }
  }

  /** The {@link Layout} that {@link #write} makes. */
  static Map<String, double[]> named(DataInputStream in) throws IOException {
    Map<String, double[]> vectors = new HashMap<>();
    for (int count = in.readInt(); count > 0; count--) {
      vectors.put(in.readUTF(), vector(in));
    }
    return vectors;
  }

  /** A length and that many doubles. */
  static double[] vector(DataInputStream in) throws IOException {
    double[] vector = new double[in.readInt()];
    byte[] bytes = new byte[Math.min(DOUBLES, vector.length) * Double.BYTES];
    for (int from = 0; from < vector.length; from += DOUBLES) {
      int count = Math.min(DOUBLES, vector.length - from);
      in.readFully(bytes, 0, count * Double.BYTES);
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(vector, from, count);
    }
    return vector;
  }
}
