package dev.percolate.read.text;

import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The fast path: lines that start with two plain numbers. It takes only lines on which the general
 * reader would do the same, and stops before any other.
 */
public final class NumberRows {
  /** Few enough that the loop is compiled for its calls, early, and not only while it runs. */
  private static final int BATCH = 64;

  /** Ids are read eight bytes at a time, which spares a mispredicted branch at the end of each. */
  private static final long ZEROS = 0x3030303030303030L;

  private final ReaderSink sink;
  private final byte delimiter;
  private final byte alternative;
  private final int further;
  private final int lowest;
  private final int highest;
  private final boolean zeroMatters;
  private ByteBuffer words = ByteBuffer.allocate(0);
  private byte[] wrapped = {};
  private int taken;

  /**
   * Prepares for rows of {@code width} fields whose ids lie in a range.
   *
   * @param zeroMatters whether to stop at a third field that may be zero
   */
  public NumberRows(
      ReaderSink sink, byte delimiter, int width, int lowest, int highest, boolean zeroMatters) {
    this.sink = sink;
    this.delimiter = delimiter;
    this.alternative = delimiter == Fields.BLANKS ? (byte) '\t' : delimiter;
    this.further = width - 2;
    this.lowest = lowest;
    this.highest = highest;
    this.zeroMatters = zeroMatters;
  }

  /** Sends on as many of the next lines as it can. */
  public void take(LineReader lines, ReadNotes notes) {
    taken = BATCH;
    while (taken > 0 && lines.fill()) {
      if (wrapped != lines.buffer) {
        wrapped = lines.buffer;
        words = ByteBuffer.wrap(wrapped).order(ByteOrder.LITTLE_ENDIAN);
      }
      lines.position = batch(lines.buffer, lines.position, lines.complete);
      lines.number += taken;
      notes.edges += taken;
      notes.entries += taken;
      notes.plainIds |= taken > 0;

      if (taken < BATCH && lines.position < lines.complete) {
        return;
      }
    }
  }

  private int batch(byte[] text, int start, int end) {
    int at = start;
    int count = 0;
    while (count < BATCH && at < end) {
      int next = line(text, at);
      if (next < 0) {
        break;
      }
      at = next;
      count++;
    }
    taken = count;
    return at;
  }

  /** Returns where the next line starts, or -1 if this one is not for the fast path. */
  private int line(byte[] text, int start) {
    long word = words.getLong(start) ^ ZEROS;
    int digits = digits(word);
    long source = value(word, digits);
    if (digits == Long.BYTES) {
      digits = longDigits(text, start);
      source = Numbers.whole(text, start, start + digits);
    }
    int at = start + digits;
    if (!isId(text[start], digits, source) || (text[at] != delimiter && text[at] != alternative)) {
      return -1;
    }
    word = words.getLong(++at) ^ ZEROS;
    digits = digits(word);
    long target = value(word, digits);
    if (digits == Long.BYTES) {
      digits = longDigits(text, at);
      target = Numbers.whole(text, at, at + digits);
    }
    if (!isId(text[at], digits, target)) {
      return -1;
    }
    at += digits;
    int next = text[at] == '\n' && further == 0 ? at + 1 : rest(text, at);
    if (next >= 0) {
      sink.unnoted((int) source, (int) target, Weights.NONE);
    }
    return next;
  }

  /** How many of a word's first bytes are below 10: any other gets its top bit set. */
  private static int digits(long word) {
    return Long.numberOfTrailingZeros(((word + 0x7676767676767676L) | word) & 0x8080808080808080L)
        >>> 3;
  }

  /** Joins a word's first digits into pairs, then fours, then one number. */
  private static long value(long word, int digits) {
    long pairs = (((word << (64 - 8 * digits)) * (1 + (10 << 8))) >>> 8) & 0x00ff00ff00ff00ffL;
    long fours = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000ffff0000ffffL;
    return (fours * (1 + (10_000L << 32))) >>> 32;
  }

  /** The length of an id that fills a word, counted only as far as an int can reach. */
  private static int longDigits(byte[] text, int from) {
    return !Numbers.isDigit(text[from + 8]) ? 8 : Numbers.isDigit(text[from + 9]) ? 10 : 9;
  }

  private boolean isId(byte first, int digits, long value) {
    return digits > 0 && (first != '0' || digits == 1) && value >= lowest && value <= highest;
  }

  /** Passes over the expected number of plain further fields and the line's end, or returns -1. */
  private int rest(byte[] text, int start) {
    int at = start;
    for (int field = 0; field < further; field++) {
      if (text[at] != delimiter && text[at] != alternative) {
        return -1;
      }
      int from = ++at;
      while (text[at] > '#' && text[at] < '{' && text[at] != delimiter) {
        at++;
      }
      if (at == from || (zeroMatters && Numbers.isZero(text, from, at))) {
        return -1;
      }
    }
    while (text[at] == ' ') {
      at++;
    }
    if (text[at] == '\r') {
      return at + (text[at + 1] == '\n' ? 2 : 1);
    }
    return text[at] == '\n' ? at + 1 : -1;
  }
}
