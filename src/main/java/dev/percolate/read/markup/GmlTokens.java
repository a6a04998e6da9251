package dev.percolate.read.markup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.text.StringEscapeUtils.unescapeHtml4;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.QuotedRow;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;

/** Cuts GML into words, strings and brackets. */
final class GmlTokens {
  /** What a token is. */
  enum Token {
    WORD,
    STRING,
    OPEN,
    CLOSE,
    END
  }

  private final LineReader lines;
  private final ReadNotes notes;
  private int at;
  private byte[] text = new byte[0];
  private int from;
  private int to;

  GmlTokens(LineReader lines, ReadNotes notes) {
    this.lines = lines;
    this.notes = notes;
  }

  long line() {
    return lines.number;
  }

  Token next() {
    while (at >= lines.to || Fields.isBlank(lines.buffer[at]) || lines.buffer[at] == '#') {
      if (at < lines.to && lines.buffer[at] != '#') {
        at++;
      } else if (lines.next()) {
        at = lines.from;
      } else {
        return Token.END;
      }
    }
    text = lines.buffer;
    from = at;
    byte first = text[at++];
    if (first == '"') {
      string();
      return Token.STRING;
    }
    boolean bracket = first == '[' || first == ']';
    while (!bracket && !Fields.isBlank(text[at]) && "[]\"".indexOf(text[at]) < 0) {
      at++;
    }
    to = at;
    return first == '[' ? Token.OPEN : first == ']' ? Token.CLOSE : Token.WORD;
  }

  /** A string may run over several lines. */
  private void string() {
    long line = lines.number;
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    while (true) {
      int start = at;
      at = lines.find((byte) '"', start);
      whole.write(lines.buffer, start, at - start);
      if (at++ < lines.to) {
        break;
      } else if (whole.size() > Limits.QUOTED_BYTES || !lines.next()) {
        throw new Fault(
            line, QuotedRow.UNCLOSED, "Close it, or copy the file again if it was cut short");
      }
      whole.write('\n');
      at = lines.from;
    }
    text = whole.toByteArray();
    from = 0;
    to = text.length;
  }

  /** The token as it stands. */
  String raw() {
    return new String(text, from, to - from, UTF_8);
  }

  /** The token as an id. Unless it is quoted, 01, +1 and 1.0 are the integer 1. */
  String id() {
    String name = name();
    if (text != lines.buffer || (text[from] != '0' && Numbers.whole(text, from, to) >= 0)) {
      return name;
    }
    return name.matches("[+-]?\\d+") ? new BigInteger(name).toString() : IdSpelling.WHOLE.of(name);
  }

  /** The token as a checked name. GML writes all but ASCII as the character references of HTML. */
  String name() {
    notes.isName(text, from, to, lines.number);
    String raw = raw();
    try {
      String name = raw.indexOf('&') < 0 ? raw : unescapeHtml4(raw.replace("&apos;", "'"));
      return name.indexOf(0) < 0 ? name : raw;
    } catch (IllegalArgumentException noCharacter) {
      return raw;
    }
  }
}
