package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes stand for text.
 *
 * @param markBytes the length of its byte-order mark
 * @param origin what settled it
 */
public record Encoding(Charset charset, int markBytes, Origin origin) {
  /** The encoding of text that is not UTF-8 and does not say what it is. */
  static final String LEGACY = "windows-1252";

  /** What settled an encoding. */
  public enum Origin {
    /** An option, a byte-order mark or a declaration. */
    STATED,
    /** Nothing spoke against UTF-8 so far. */
    ASSUMED,
    /** The bytes are not UTF-8. */
    GUESSED
  }

  /** A byte-order mark comes first, then the user's word, then what the bytes look like. */
  public static Encoding detect(byte[] head, @Nullable String option, boolean legacy) {
    String start = new String(head, 0, Math.min(head.length, 200), ISO_8859_1);
    if (start.startsWith("\357\273\277")) {
      boolean overruled = option != null && isBytewise(Charset.forName(option));
      return stated(overruled ? Charset.forName(option) : UTF_8, 3);
    } else if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return stated(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
    } else if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      return stated(head[0] == -1 ? UTF_16LE : UTF_16BE, 2);
    }
    Charset wide = unmarkedUtf16(head);
    if (option != null) {
      Charset given = Charset.forName(option);
      return stated(wide != null && given.name().equals("UTF-16") ? wide : given, 0);
    }
    Charset known = wide != null ? wide : declaredInXml(start);
    if (known != null) {
      return stated(known, 0);
    }
    int end = head.length;
    while (end > 0 && head[end - 1] < 0) {
      end--; // The head may stop inside a character.
    }
    int found = Utf8.scan(head, 0, end) & ~Utf8.ZERO;
    return legacy || found == Utf8.MALFORMED
        ? new Encoding(Charset.forName(LEGACY), 0, Origin.GUESSED)
        : new Encoding(UTF_8, 0, Origin.ASSUMED);
  }

  private static Encoding stated(Charset charset, int markBytes) {
    return new Encoding(charset, markBytes, Origin.STATED);
  }

  /** Digits, separators and line ends have a zero byte in UTF-16, always on the same side. */
  private static @Nullable Charset unmarkedUtf16(byte[] head) {
    int length = Math.min(head.length, 512);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += head[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most * 12 < length || Math.min(zeros[0], zeros[1]) * 4 > most) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  /** A declaration of UTF-8 or UTF-16 counts for nothing: editors keep it when they re-encode. */
  private static @Nullable Charset declaredInXml(String start) {
    if (!start.stripLeading().startsWith("<?xml")) {
      return null;
    }
    Matcher declared =
        Pattern.compile("^[^>]*encoding\\s*=\\s*[\"'](\\p{Alnum}[\\w-]*)").matcher(start);
    if (!declared.find() || !Charset.isSupported(declared.group(1))) {
      return null;
    }
    Charset charset = Charset.forName(declared.group(1));
    return charset.name().startsWith("UTF") || charset.equals(US_ASCII) ? null : charset;
  }

  private static boolean isBytewise(Charset charset) {
    return charset.name().startsWith("windows-125") || charset.name().startsWith("ISO-8859");
  }

  /** Whether line ends can be found without decoding from the start. */
  public boolean cuttable() {
    return charset.equals(UTF_8) || isBytewise(charset);
  }

  /** The same text as UTF-8. What cannot be decoded becomes a zero, which no name may hold. */
  InputStream toUtf8(InputStream in) throws IOException {
    return charset.equals(UTF_8) ? in : Transcoder.open(in, charset);
  }

  /** Apart, so that UTF-8 files do not load the library. */
  private static final class Transcoder {
    static InputStream open(InputStream in, Charset charset) throws IOException {
      CharsetDecoder decoder =
          charset
              .newDecoder()
              .onMalformedInput(CodingErrorAction.REPLACE)
              .onUnmappableCharacter(CodingErrorAction.REPLACE)
              .replaceWith("\0");
      return ReaderInputStream.builder()
          .setReader(new InputStreamReader(in, decoder))
          .setCharset(UTF_8)
          .get();
    }
  }
}
