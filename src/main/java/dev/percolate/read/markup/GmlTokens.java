package dev.percolate.read.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.QuotedRow;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

  /** The names of the characters of ISO 8859-1 from 160 on, in which GML writes all but ASCII. */
  private static final List<String> LATIN =
      Words.of(
          "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg"
              + " plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34"
              + " iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml"
              + " Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash"
              + " Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring"
              + " aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve"
              + " oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml");

  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,6}|\\w{2,6});");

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
      while (at < lines.to && lines.buffer[at] != '"') {
        at++;
      }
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

  boolean isEmpty() {
    return from == to;
  }

  /** The token as an id. Unless it is quoted, 01, +1 and 1.0 are the integer 1. */
  String id() {
    String name = name();
    boolean plain =
        text != lines.buffer || (text[from] != '0' && Numbers.whole(text, from, to) >= 0);
    return plain
        ? name
        : name.matches("[+-]?\\d{1,18}")
            ? Long.toString(Long.parseLong(name))
            : IdSpelling.WHOLE.of(name);
  }

  /** The token as a checked name, with its character references resolved. */
  String name() {
    notes.isName(text, from, to, lines.number);
    String raw = raw();
    return raw.indexOf('&') < 0
        ? raw
        : ENTITY
            .matcher(raw)
            .replaceAll(found -> Matcher.quoteReplacement(resolve(found.group(1))));
  }

  private static String resolve(String entity) {
    if (LATIN.contains(entity)) {
      return Character.toString(160 + LATIN.indexOf(entity));
    } else if (!entity.startsWith("#")) {
      return ENTITIES.getOrDefault(entity, "&" + entity + ";");
    }
    boolean hex = entity.startsWith("#x");
    int code = Integer.parseInt(entity.substring(hex ? 2 : 1), hex ? 16 : 10);
    boolean character =
        code > 0
            && Character.isValidCodePoint(code)
            && Character.getType(code) != Character.SURROGATE;
    return character ? Character.toString(code) : "&" + entity + ";";
  }
}
