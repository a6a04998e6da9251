package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.percolate.PercolateException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Undoes gzip, bzip2, xz and zstd, which are known by their first bytes. */
public final class Compression {
  private static final int MAGIC_BYTES = 10;
  private static final int MOST_LAYERS = 3;
  private static final int BUFFER_BYTES = 64 << 10;

  private Compression() {}

  /** The plain content. The name of each compressor met is added to {@code layers}. */
  static InputStream undo(InputStream stream, List<String> layers) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, MAGIC_BYTES);
    try {
      byte[] magic = in.readNBytes(MAGIC_BYTES);
      in.unread(magic);
      String kind = kind(new String(magic, ISO_8859_1));
      if (kind == null || layers.size() == MOST_LAYERS) {
        return in;
      }
      layers.add(kind);
      InputStream plain =
          kind.equals("gzip") ? new GZIPInputStream(in, BUFFER_BYTES) : Libraries.open(kind, in);
      return undo(new Checked(plain), layers);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw checked(e);
    }
  }

  private static @Nullable String kind(String magic) {
    if (magic.startsWith("\037\213")) {
      return "gzip";
    } else if (magic.startsWith("BZh")
        && (magic.startsWith("1AY&SY", 4) || magic.startsWith("\027rE8P", 4))) {
      return "bzip2";
    } else if (magic.startsWith("\3757zXZ\0")) {
      return "xz";
    }
    boolean skippableFrame = magic.startsWith("*M\030", 1);
    return magic.startsWith("(\265/\375") || skippableFrame ? "zstd" : null;
  }

  /** Apart, so that plain and gzip files load none of these libraries. */
  private static final class Libraries {
    private static final int XZ_MEMORY_KIB = 256 << 10;

    static InputStream open(String kind, InputStream packed) throws IOException {
      InputStream in = new BufferedInputStream(packed, BUFFER_BYTES);
      return switch (kind) {
        case "bzip2" -> new BZip2CompressorInputStream(in, true);
        case "xz" -> new XZInputStream(in, XZ_MEMORY_KIB);
        default -> new ZstdInputStream(in);
      };
    }
  }

  /** A library's complaint about its input as a checked one. The storage's failures pass. */
  public static IOException checked(Exception e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof PercolateException || cause instanceof Fault) {
        throw (RuntimeException) cause;
      }
    }
    String message = String.valueOf(e.getMessage());
    if (message.startsWith("Window size too large")) {
      throw new Fault(
          0,
          "its zstd window is above the limit of 8 MiB",
          "Unpack it, or pack it without --long and --ultra");
    } else if (message.contains("KiB of memory would be needed")) {
      throw new Fault(
          0, "xz needs more memory for it than the limit of 256 MiB", "Unpack it first");
    }
    return e instanceof IOException own ? own : new IOException(e.getMessage(), e);
  }

  /** Some decompressors meet damage with unchecked exceptions. */
  static final class Checked extends BlockStream {
    Checked(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
      try {
        return in.read(into, offset, count);
      } catch (IOException | RuntimeException e) {
        throw checked(e);
      }
    }
  }
}
