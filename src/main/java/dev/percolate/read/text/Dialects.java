package dev.percolate.read.text;

import dev.percolate.read.io.Overrides;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a table's delimiter, and whether its names can look like comments. */
public final class Dialects {
  /** In order of preference: an earlier one is seldom part of a name or a number. */
  private static final String CANDIDATES = "\t;,| :";

  private Dialects() {}

  public static Dialect detect(Sample sample, Overrides overrides, List<String> warnings) {
    boolean csv = overrides.is("csv") || overrides.is("tsv");
    byte given = overrides.delimiter;
    Dialect base = new Dialect(given, csv, Brackets.of(sample));
    byte delimiter = given != 0 ? given : delimiter(sample, base, warnings);
    Dialect plain = base.with(delimiter, false);
    return base.with(
        delimiter, csv || (!overrides.is("edgelist") && hasMarkedNames(sample.rows(plain), plain)));
  }

  /**
   * The delimiter of a list of nodes. Its labels repeat the names, which must not speak for blanks.
   */
  public static byte ofList(Sample sample) {
    Dialect base = new Dialect(Fields.BLANKS, false, Brackets.of(sample));
    byte best = delimiter(sample, base, new ArrayList<>());
    for (byte sign : new byte[] {'\t', ';', ',', '|'}) {
      if (best == Fields.BLANKS && Sample.usualWidth(sample.rows(base.with(sign, false))) > 1) {
        return sign;
      }
    }
    return best;
  }

  /** Names may start with a mark if one does in another column, or under a spreadsheet's header. */
  private static boolean hasMarkedNames(List<Row> rows, Dialect dialect) {
    return rows.stream().skip(rows.size() > 1 ? 1 : 0).anyMatch(row -> !row.isNumber(0))
        && (rows.stream().anyMatch(row -> row.cell(1).matches("(?s)[#%].+"))
            || (dialect.delimiter() != Fields.BLANKS
                && ColumnNames.findEnds(rows.get(0).cells()) != null));
  }

  private static byte delimiter(Sample sample, Dialect base, List<String> warnings) {
    Dialect best = base.with(Fields.BLANKS, base.markedNames());
    double bestScore = 0;
    List<Dialect> fitting = new ArrayList<>();
    for (int i = 0; i < CANDIDATES.length(); i++) {
      char c = CANDIDATES.charAt(i);
      if (sample.holds(c) || (c == ' ' && bestScore < 2)) {
        Dialect dialect = base.with((byte) c, base.markedNames());
        List<Row> rows = sample.rows(dialect);
        double score = score(rows, dialect);
        if (score > bestScore) {
          best = dialect;
          bestScore = score;
        }
        if (rows.size() > 1 && Sample.widths(rows) == 1 && rows.get(0).width() > 1 && c != ':') {
          fitting.add(dialect);
        }
      }
    }
    for (Dialect rival : fitting) {
      if (bestScore < 1.2
          && rival.delimiter() != best.delimiter()
          && isRival(sample, best, rival)) {
        warnings.add(
            "The lines can be cut at %1$s or at %2$s, and %1$s are used. --delimiter decides."
                .formatted(best.describe(), rival.describe()));
      }
    }
    return best.delimiter();
  }

  /**
   * About 1 for a delimiter that cuts all rows, and 2 or more if it gives two numbers or the
   * attributes of NetworkX. It gains 1 if the first two columns then share values. Rows above the
   * first that it cuts may be titles and count little.
   */
  private static double score(List<Row> rows, Dialect dialect) {
    int titles = 0;
    while (titles < Math.min(rows.size() / 2, 5) && rows.get(titles).width() < 2) {
      titles++;
    }
    List<Row> body = rows.subList(titles, rows.size());
    int usual = Sample.usualWidth(body);
    double cut = 0;
    double regular = 0;
    double telling = 0;
    double decimals = 0;
    for (Row row : body) {

      cut += row.width() >= 2 && !isCutInQuotes(row) ? 1 : 0;
      regular += row.width() == usual ? 1 : 0;
      boolean numbers = isId(row.cell(0)) && isId(row.cell(1));
      telling +=
          numbers || (row.width() > 2 && Weights.isDictionary(row.cell(row.width() - 1))) ? 1 : 0;
      boolean commas =
          dialect.delimiter() == Fields.BLANKS
              && !numbers
              && String.join("", row.cells()).indexOf(',') >= 0;
      decimals += commas ? (commasAreDecimal(row) ? 1 : -body.size()) : 0;
    }
    int count = Math.max(1, body.size());
    double score = (cut + 0.05 * regular) / count - 0.01 * titles;
    if (dialect.delimiter() == Fields.BLANKS) {
      // Names hold spaces far more often than any other candidate.
      score = decimals > 0 && regular == count ? 1.1 : 0.4 * score;
    } else if (dialect.delimiter() == ':') {
      score *= areColonsInNames(body) ? 0 : 0.3;
    }
    boolean linked = score > 0 && cut > 0.9 * count && ColumnValues.share(body, 0, 1);
    return (telling > 0.5 * count && score > 0 ? 2 + telling / count : score) + (linked ? 1 : 0);
  }

  /**
   * Times and addresses give many fields, the same number in each row or with other signs in them.
   */
  private static boolean areColonsInNames(List<Row> rows) {
    boolean regular = Sample.widths(rows) == 1;
    for (Row row : rows) {
      String last = row.cell(row.width() - 1);
      boolean edge =
          row.width() < 3
              || (row.width() == 3 && (Numbers.isNumber(last) || Weights.isDictionary(last)));
      if (!edge
          && (regular || String.join(" ", row.cells()).matches("[^(]*([\\t,;|]|\\d \\D).*"))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isCutInQuotes(Row row) {
    String first = row.cell(0);
    return !row.firstQuoted() && (first.length() - first.replace("\"", "").length()) % 2 == 1;
  }

  private static boolean isId(String cell) {
    return cell.indexOf(',') < 0 && Numbers.isNumber(cell);
  }

  private static boolean commasAreDecimal(Row row) {
    int[] commas = IntStream.range(0, row.width()).filter(i -> row.cell(i).contains(",")).toArray();
    return commas.length > 0 && Arrays.stream(commas).allMatch(i -> i > 1 && row.isNumber(i));
  }

  /** Whether another delimiter that cuts all rows alike gives other names that are as likely. */
  private static boolean isRival(Sample sample, Dialect best, Dialect rival) {
    List<Row> rows = sample.rows(rival);
    List<Row> chosen = sample.rows(best);
    if (chosen.isEmpty() || ColumnNames.findEnds(chosen.get(0).cells()) != null) {
      return false;
    }
    Row row = rows.get(0);
    if (rival.delimiter() == Fields.BLANKS) {
      return row.width() == 2 && chosen.get(0).width() > 2 && chosen.get(0).cell(1).contains(" ");
    }
    return best.delimiter() == Fields.BLANKS
        || (best.delimiter() != '\t' && !commasAreDecimal(chosen.get(0)));
  }
}
