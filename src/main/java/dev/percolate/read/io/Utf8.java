package dev.percolate.read.io;

/** Tells UTF-8 from the legacy encodings. */
public final class Utf8 {
  /** In the result of {@link #scan}: a well-formed character beyond ASCII. */
  public static final int WIDE = 1;

  /** In the result of {@link #scan}: a byte that belongs to no character. */
  public static final int MALFORMED = 2;

  /** In the result of {@link #scan}: a zero byte, which text does not hold. */
  public static final int ZERO = 4;

  /** In the result of {@link #scan}: a no-break space, a zero-width space or a combining accent. */
  static final int LOOKALIKE = 8;

  private Utf8() {}

  /** What a range holds beside plain ASCII. */
  public static int scan(byte[] text, int from, int to) {
    int found = 0;
    for (int at = from; at < to; at++) {
      if (text[at] <= 0) {
        int length = width(text, at, to);
        int bytes = text[at] & 0xff;
        for (int i = 1; i < length; i++) {
          bytes = bytes << 8 | (text[++at] & 0xff);
        }
        found |= bytes == 0 ? ZERO : length == 0 ? MALFORMED : WIDE;
        found |= bytes == 0xc2a0 || bytes == 0xe2808b || bytes >> 8 == 0xcc ? LOOKALIKE : 0;
      }
    }
    return found;
  }

  /** The length of the character at a position by table 3-7 of the Unicode standard, or 0. */
  private static int width(byte[] text, int at, int to) {
    int lead = text[at] & 0xff;
    int length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    int low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    int high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (int i = 1; i < length; i++) {
      if (at + i >= to || (text[at + i] & 0xff) < low || (text[at + i] & 0xff) > high) {
        return 0;
      }
      low = 0x80;
      high = 0xbf;
    }
    return length;
  }
}
