package dev.percolate.read.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.spi.AbstractInterruptibleChannel;

/** Reads a stored file at any position, for the formats that keep their index at the end. */
public final class InputFileChannel extends AbstractInterruptibleChannel
    implements SeekableByteChannel {
  private static final int BUFFER_BYTES = 64 << 10;

  private final InputFile source;
  private InputStream in = InputStream.nullInputStream();
  private long streamPosition = Long.MAX_VALUE;
  private long position;

  public InputFileChannel(InputFile source) {
    this.source = source;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= source.length()) {
      return into.hasRemaining() ? -1 : 0;
    }
    if (position < streamPosition || position - streamPosition > BUFFER_BYTES) {
      in.close();
      in = new BufferedInputStream(source.stored(position, source.length()), BUFFER_BYTES);
    } else {
      in.skipNBytes(position - streamPosition);
    }
    byte[] bytes = in.readNBytes(Math.min(into.remaining(), BUFFER_BYTES));
    position += bytes.length;
    streamPosition = position;
    into.put(bytes);
    return bytes.length == 0 && into.hasRemaining() ? -1 : bytes.length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public InputFileChannel position(long wanted) throws IOException {
    if (wanted < 0) {
      throw new EOFException("an offset lies before the start of the file");
    }
    position = wanted;
    return this;
  }

  @Override
  public long size() {
    return source.length();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  protected void implCloseChannel() throws IOException {
    in.close();
  }
}
