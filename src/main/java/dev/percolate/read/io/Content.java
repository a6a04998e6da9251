package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file with its compression and encoding known.
 *
 * @param head its first plain bytes
 * @param layers the compressors that it went through
 */
public record Content(InputFile source, byte[] head, List<String> layers, Encoding encoding) {
  /** Stands for bytes that are not UTF-8. Unicode keeps this code for a program's own use. */
  static final String MALFORMED = "\uFDD0";

  private static final int HEAD_BYTES = 8 << 10;

  public static Content of(InputFile source, @Nullable String encoding) {
    List<String> layers = new ArrayList<>();
    try (InputStream in = Compression.undo(source.open(), layers)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      return new Content(source, head, layers, Encoding.detect(head, encoding, source.legacy()));
    } catch (IOException e) {
      throw Fault.damaged(0, e);
    }
  }

  public boolean has(int offset, String magic) {
    return head.length >= offset + magic.length()
        && new String(head, offset, magic.length(), ISO_8859_1).equals(magic);
  }

  /** Whether the stored bytes are not the content itself. */
  public boolean packed() {
    return source.member() != null || !layers.isEmpty();
  }

  /** Whether reading can start in the middle. */
  public boolean cuttable() {
    return !packed() && !source.whole() && encoding.cuttable();
  }

  /** The head as text. */
  public String start() {
    int mark = encoding.markBytes();
    return new String(head, mark, head.length - mark, encoding.charset());
  }

  /** All the text, as UTF-8. */
  public InputStream text() throws IOException {
    InputStream in = Compression.undo(source.open(), new ArrayList<>());
    in.readNBytes(encoding.markBytes());
    return encoding.toUtf8(in);
  }

  /** All the text as characters, for a library's parser. */
  public Reader reader() throws IOException {
    CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    return new InputStreamReader(text(), decoder.replaceWith(MALFORMED));
  }

  /** The text between two offsets of a cuttable file, as UTF-8. */
  public InputStream text(long from, long to) throws IOException {
    return encoding.toUtf8(source.stored(Math.max(from, encoding.markBytes()), to));
  }

  /** The first offset from this one on at which a line starts, in a cuttable file. */
  public long lineStart(long offset) throws IOException {
    if (offset >= source.length()) {
      return source.length();
    }
    // Past the limit the split that holds the line's start reports it, so any offset will do.
    long last = Math.min(source.length(), offset + Limits.LINE_BYTES + 2);
    try (InputStream in = new BufferedInputStream(source.stored(offset - 1, last), 1 << 10)) {
      int before = in.read();
      for (long at = offset; at < last; at++) {
        int next = in.read();
        if (before == '\n' || (before == '\r' && next != '\n')) {
          return at;
        }
        before = next;
      }
      return last;
    }
  }
}
