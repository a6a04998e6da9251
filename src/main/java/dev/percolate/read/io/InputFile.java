package dev.percolate.read.io;

import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One file, or one member of an archive.
 *
 * @param name what messages call it
 * @param legacy whether an earlier reading found that it is not UTF-8
 * @param whole whether an earlier reading found that it cannot be cut at line ends
 */
public record InputFile(
    Storage storage,
    String path,
    String name,
    long length,
    @Nullable String member,
    boolean legacy,
    boolean whole)
    implements Serializable {
  private static final List<String> PACKED = List.of(".gz", ".bz2", ".xz", ".zst", ".zstd");

  public InputFile(Storage storage, String path, String name, long length) {
    this(storage, path, name, length, null, false, false);
  }

  InputFile inArchive(String inner) {
    return new InputFile(storage, path, name + " (" + inner + ")", length, inner, false, false);
  }

  public InputFile revised(boolean notUtf8, boolean uncut) {
    return new InputFile(storage, path, name, length, member, legacy || notUtf8, whole || uncut);
  }

  /** The file's own name in lower case, without its folder and a compressor's suffix. */
  String plainName() {
    String full = member != null ? member : path;
    String last = full.substring(full.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    int dot = Math.max(0, last.lastIndexOf('.'));
    return PACKED.contains(last.substring(dot)) ? last.substring(0, dot) : last;
  }

  /** What follows the last dot of the plain name. */
  public String extension() {
    String plain = plainName();
    return plain.indexOf('.') < 0 ? "" : plain.substring(plain.lastIndexOf('.') + 1);
  }

  /** The content, out of its archive but perhaps still compressed. */
  public InputStream open() throws IOException {
    return member == null ? stored(0, Long.MAX_VALUE) : Archive.open(this, member);
  }

  /**
   * A range of the stored bytes. A failure of the storage is unchecked, so that it is not taken for
   * bad input and Spark retries the task.
   */
  public InputStream stored(long from, long to) {
    try {
      return new Range(storage.open(path, from), to - from);
    } catch (IOException e) {
      throw StorageFault.cannotRead(name, e);
    }
  }

  private final class Range extends BlockStream {
    private long left;

    Range(InputStream in, long length) {
      super(in);
      this.left = length;
    }

    @Override
    public int read(byte[] into, int offset, int count) {
      if (left <= 0) {
        return -1;
      }
      try {
        int read = in.read(into, offset, (int) Math.min(count, left));
        left -= Math.max(read, 0);
        return read;
      } catch (IOException e) {
        throw StorageFault.cannotRead(name, e);
      }
    }
  }
}
