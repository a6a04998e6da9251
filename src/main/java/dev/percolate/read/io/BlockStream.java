package dev.percolate.read.io;

import java.io.IOException;
import java.io.InputStream;

/** A stream on top of another one, all of whose reads and skips go through one method. */
abstract class BlockStream extends InputStream {
  final InputStream in;

  BlockStream(InputStream in) {
    this.in = in;
  }

  @Override
  public abstract int read(byte[] into, int offset, int count) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  /** Never 0, on which the JDK's gzip reader drops the later members of a file in silence. */
  @Override
  public final int available() {
    return 1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
