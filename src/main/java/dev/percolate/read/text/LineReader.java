package dev.percolate.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The lines of UTF-8 text, as ranges of one reused buffer. A line ends with LF, CRLF or CR, and the
 * last one is given an end if it has none, so that a scan needs no other check to stop.
 */
public final class LineReader implements Closeable {
  /** Spare bytes after the text, so that it can be read a word at a time. */
  private static final int SLACK = 32;

  private static final int PROBES = 64;
  private static final int BUFFER_BYTES = 128 << 10;

  public byte[] buffer;

  /** The current line, without its end. */
  public int from;

  public int to;

  /** The number of the current line, from 1. */
  public long number;

  /** Where the next line starts. */
  int position;

  /** Where the last whole line in the buffer ends. */
  int complete;

  private final InputStream in;
  private int limit;
  private long dropped;
  private boolean ended;

  public LineReader(InputStream in) {
    this(in, BUFFER_BYTES);
  }

  public LineReader(byte[] text) {
    this(new ByteArrayInputStream(text), text.length + 1);
  }

  public LineReader(InputStream in, int bufferBytes) {
    this.in = in;
    this.buffer = new byte[bufferBytes + SLACK];
  }

  /** Probes a large file for a line beyond the limit, so that no engine is started for it. */
  public static void refuseLongLines(Content content) throws IOException {
    long step = Limits.LINE_BYTES / 2;
    long end = content.cuttable() ? Math.min(content.source().length(), PROBES * step) : 0;
    for (long at = step; at < end; at += step) {
      if (content.lineStart(at) - at >= step) {
        try (LineReader lines = new LineReader(content.text())) {
          while (lines.offset() < at && lines.next()) {
            // Reading up to it gives the line's number.
          }
        }
      }
    }
  }

  /** Moves to the next line, if there is one. */
  public boolean next() {
    if (!fill()) {
      return false;
    }
    byte[] text = buffer;
    int at = position;
    // Files that were joined keep their byte-order marks.
    boolean marked =
        text[at] == (byte) 0xef && text[at + 1] == (byte) 0xbb && text[at + 2] == (byte) 0xbf;
    from = marked ? at + 3 : at;
    while (text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    to = at;
    position = at + (text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1);
    number++;
    return true;
  }

  /** Makes sure that a whole line lies at {@link #position}, unless the text is at its end. */
  boolean fill() {
    return position < complete || refill();
  }

  private boolean refill() {
    System.arraycopy(buffer, position, buffer, 0, limit - position);
    dropped += position;
    limit -= position;
    position = 0;
    complete = 0;
    while (complete == 0 && !ended) {
      int searched = Math.max(0, limit - 1);
      read();
      // A CR at the very end may be half of a CRLF.
      for (int at = limit - 1; at >= searched && complete == 0; at--) {
        if (buffer[at] == '\n' || (buffer[at] == '\r' && at + 1 < limit)) {
          complete = at + 1;
        }
      }
    }
    return complete > 0;
  }

  private void read() {
    if (limit == buffer.length - SLACK) {
      if (limit >= Limits.LINE_BYTES) {
        throw new Fault(
            number + 1,
            "the line is longer than the limit of " + (Limits.LINE_BYTES >> 20) + " MiB",
            "Check that this is a text file with line ends");
      }
      buffer = Arrays.copyOf(buffer, Math.min(2 * limit, Limits.LINE_BYTES) + SLACK);
    }
    try {
      int count = in.read(buffer, limit, buffer.length - SLACK - limit);
      if (count >= 0) {
        limit += count;
      } else {
        ended = true;
        if (limit > 0) {
          buffer[limit++] = '\n';
        }
      }
    } catch (IOException e) {
      throw Fault.damaged(number + 1, e);
    }
  }

  /** The bytes of text before the next line. */
  long offset() {
    return dropped + position;
  }

  /** Where the current line's first visible character is, or {@link #to}. */
  int indent() {
    int at = from;
    while (at < to && Fields.isBlank(buffer[at])) {
      at++;
    }
    return at;
  }

  /** Where a byte next stands in the current line, or {@link #to}. */
  public int find(byte wanted, int start) {
    int at = start;
    while (at < to && buffer[at] != wanted) {
      at++;
    }
    return at;
  }

  /** The current line's first visible byte, or a line feed if it has none. */
  public byte first() {
    int at = indent();
    return at < to ? buffer[at] : (byte) '\n';
  }

  /** The current line, for detection and messages. */
  public String text() {
    return new String(buffer, from, to - from, UTF_8);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
