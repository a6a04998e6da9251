package dev.percolate.checkpoint;

import dev.percolate.engine.Workspace.State;
import dev.percolate.store.Storage;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** One block's vectors in a file: for nodes and then edges, a count and each length and vector. */
final class StateFile {
  private static final int DOUBLES = 1 << 13;

  private StateFile() {}

  /** Returns the file's checksum. */
  static long write(Storage storage, String path, State state) throws IOException {
    CRC32C crc = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocate(DOUBLES * Double.BYTES);
    try (DataOutputStream out =
        new DataOutputStream(
            new CheckedOutputStream(new BufferedOutputStream(storage.create(path)), crc))) {
      for (double[][] vectors : new double[][][] {state.nodes(), state.edges()}) {
        out.writeInt(vectors.length);
        for (double[] vector : vectors) {
          out.writeInt(vector.length);
          for (int from = 0; from < vector.length; from += DOUBLES) {
            int count = Math.min(DOUBLES, vector.length - from);
            buffer.asDoubleBuffer().put(vector, from, count);
            out.write(buffer.array(), 0, count * Double.BYTES);
          }
        }
      }
    }
    return crc.getValue();
  }

  /** Whether the file is there with this checksum. Only then can its lengths be trusted. */
  static boolean intact(Storage storage, String path, long checksum) {
    try (CheckedInputStream in = new CheckedInputStream(storage.open(path, 0), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue() == checksum;
    } catch (IOException unreadable) {
      return false;
    }
  }

  static State read(Storage storage, String path, long checksum) throws IOException {
    CRC32C crc = new CRC32C();
    try (DataInputStream in =
        new DataInputStream(
            new CheckedInputStream(new BufferedInputStream(storage.open(path, 0)), crc))) {
      State state = new State(vectors(in), vectors(in));
      if (crc.getValue() != checksum) {
        throw new IOException(path + " changed while it was read");
      }
      return state;
    }
  }

  private static double[][] vectors(DataInputStream in) throws IOException {
    byte[] bytes = new byte[DOUBLES * Double.BYTES];
    double[][] vectors = new double[in.readInt()][];
    for (int slot = 0; slot < vectors.length; slot++) {
      vectors[slot] = new double[in.readInt()];
      for (int from = 0; from < vectors[slot].length; from += DOUBLES) {
        int count = Math.min(DOUBLES, vectors[slot].length - from);
        in.readFully(bytes, 0, count * Double.BYTES);
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(vectors[slot], from, count);
      }
    }
    return vectors;
  }
}
