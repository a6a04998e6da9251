package dev.percolate.generate;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes lines of node numbers, with a tab between them and no String for each. */
final class EdgeLines implements RandomNetwork.Edges, Closeable {
  private static final int LONGEST_LINE = 40;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int length;
  private long edges;

  EdgeLines(OutputStream out) {
    this.out = out;
  }

  void comment(String text) throws IOException {
    flush();
    out.write(("# " + text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void add(long a, long b) throws IOException {
    number(a, '\t');
    node(b);
    edges++;
  }

  void node(long node) throws IOException {
    number(node, '\n');
    if (length > buffer.length - LONGEST_LINE) {
      flush();
    }
  }

  long edges() {
    return edges;
  }

  private void number(long value, char after) {
    length = NumberOutput.outputLong(value, buffer, length);
    buffer[length++] = (byte) after;
  }

  private void flush() throws IOException {
    int ready = length;
    length = 0;
    out.write(buffer, 0, ready);
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
