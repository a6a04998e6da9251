package dev.percolate.read.text;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the columns of edge tables are usually called, and how the user's choice is looked up. */
public final class ColumnNames {
  /** Names of the two ends, pair after pair and the surest first. */
  private static final List<String> ENDS =
      Words.of(
          "source target src dst src dest src tgt src trg src target source destination"
              + " source dest quelle ziel from to origin destination origin dest sender receiver"
              + " sender recipient caller callee parent child head tail von nach origen destino"
              + " source cible start end init term fbus tbus subject object citing cited"
              + " follower followee exporter importer lender borrower");

  /** The pairs before this one never name anything but nodes. */
  private static final int SURE = 9;

  /** Beyond this many columns, only plain names are looked for. */
  private static final int WIDEST = 40;

  private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{Nd}]");
  private static final Pattern AFFIXES =
      Pattern.compile("^(?:id|node|vertex|name)++|(?:id|node|vertex|name)++$");
  private static final List<String> SHORT = List.of("u v", "v w", "i j", "a b", "x y", "s t");
  private static final List<String> ROLES =
      Words.of(
          "person friend user follower followee followed following author coauthor paper"
              + " citing cited actor movie ego alter contact customer product item member group"
              + " employee manager buyer seller supplier gene protein bait prey predator neighbor"
              + " neighbour subject object site station bus city airport country company bank firm host account"
              + " species place location stop junction substation player student patient regulator");

  /** What a column holds if it is about an edge, and not one of its ends. */
  private static final List<String> ATTRIBUTES =
      Words.of(
          "index idx unnamed row edge link line record time timestamp date datetime year day"
              + " layer relation predicate type kind class category weight value score count amount"
              + " rating length distance cost capacity probability lat lon lng port");

  /**
   * The columns of an edge's ends.
   *
   * @param sure false for names such as from and to, which dates can have too
   */
  public record Ends(int source, int target, boolean sure) {}

  private ColumnNames() {}

  /** A name in lower case, with letters and digits only. */
  public static String plain(String name) {
    return SIGNS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Makes "from" of FromNodeId. */
  private static String stem(String name) {
    return AFFIXES.matcher(plain(name)).replaceAll("");
  }

  /** The columns whose names say that they hold the ends, or null. */
  public static @Nullable Ends findEnds(List<String> names) {
    List<String> stems = names.stream().map(ColumnNames::stem).toList();
    for (int pair = 0; pair < ENDS.size(); pair += 2) {
      int source = stems.indexOf(ENDS.get(pair));
      int target = stems.indexOf(ENDS.get(pair + 1));
      if (source >= 0 && target >= 0) {
        boolean unique = stems.stream().filter(ENDS.subList(pair, pair + 2)::contains).count() == 2;
        return new Ends(source, target, pair < 2 * SURE && unique);
      }
    }
    for (int i = 0; i < Math.min(names.size(), WIDEST); i++) {
      for (int j = 0; j < Math.min(names.size(), WIDEST) && !Numbers.isNumber(names.get(i)); j++) {
        if (stemLeadsTo(stems.get(i), stems.get(j))) {
          return new Ends(i, j, false);
        }
      }
    }
    return null;
  }

  /** Whether two names are those of a source and a target, as "From Bus" and "To Bus" are. */
  static boolean leadsTo(String first, String second) {
    return stemLeadsTo(stem(first), stem(second));
  }

  private static boolean stemLeadsTo(String a, String b) {
    for (int pair = 0; pair < ENDS.size(); pair += 2) {
      String from = ENDS.get(pair);
      String to = ENDS.get(pair + 1);
      if ((a.startsWith(from) && b.equals(to + a.substring(from.length())))
          || (a.endsWith(from) && b.equals(a.substring(0, a.length() - from.length()) + to))) {
        return true;
      }
    }
    return false;
  }

  /** What their names add to the logarithm of the odds that two columns are the ends. */
  static double support(String first, String second) {
    boolean ends = leadsTo(first, second) || leadsTo(second, first);
    return (ends ? 8 : arePair(first, second) ? 5 : 0) + support(first) + support(second);
  }

  private static double support(String name) {
    Stream<String> words = Stream.of(name.split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})"));
    return words.anyMatch(ColumnNames::isAttribute) ? -4 : ROLES.contains(stem(name)) ? 2 : 0;
  }

  /** Whether a name is a word such as relation or weight. */
  static boolean isAttribute(String name) {
    return ATTRIBUTES.contains(plain(name));
  }

  /** Whether some names are, or hold, those of the two ends. */
  public static boolean nameEnds(List<String> names) {
    return findEnds(names) != null
        || IntStream.range(1, names.size()).anyMatch(i -> arePair(names.get(i - 1), names.get(i)));
  }

  /** A column for a message: by its name, or else by its number. */
  public static String show(List<String> names, int column) {
    boolean named = column < names.size() && !names.get(column).isEmpty();
    return named ? Fault.quote(names.get(column)) : String.valueOf(column + 1);
  }

  /** What is left of gene1 and gene2, or of user_a and user_b, without the ending; or null. */
  public static @Nullable String sharedStem(String first, String second) {
    String a = plain(first);
    String b = plain(second);
    if (a.length() < 2 || a.length() != b.length() || !Character.isLetter(a.charAt(0))) {
      return null;
    }
    String stem = a.substring(0, a.length() - 1);
    String endings = a.substring(stem.length()) + b.substring(stem.length());
    boolean numbered = Words.of("12 ab 01 ij xy uv").contains(endings);
    return numbered && b.startsWith(stem) ? stem : null;
  }

  /** Whether two names are a pair such as u and v, which only numbers below make a header. */
  static boolean arePair(String first, String second) {
    return SHORT.contains(plain(first) + " " + plain(second)) || sharedStem(first, second) != null;
  }

  /** Whether a name says what kind of node a column holds, as author and paper_id do. */
  public static boolean isRole(String name) {
    return name.matches("(?is).*(_id| id|_name)|name") || ROLES.contains(stem(name));
  }

  /** The column with a name, in any letter case if none has it exactly, or -1. */
  public static int find(List<String> names, String wanted) {
    int found = names.indexOf(wanted);
    for (int i = 0; found < 0 && i < names.size(); i++) {
      found = names.get(i).strip().equalsIgnoreCase(wanted.strip()) ? i : -1;
    }
    return found;
  }

  /** The value under a key, in any letter case if no key has it exactly, or null. */
  public static @Nullable String valueOf(Map<String, String> attributes, String wanted) {
    List<String> keys = List.copyOf(attributes.keySet());
    return find(keys, wanted) < 0 ? null : attributes.get(keys.get(find(keys, wanted)));
  }

  /** The column that the user gave by number or by name, or -1 for none. */
  public static int resolve(List<String> names, int width, @Nullable String given, long line) {
    if (given == null) {
      return -1;
    }
    long number = Numbers.whole(given);
    int column = number > 0 && number <= width ? (int) number - 1 : find(names, given);
    if (column >= 0) {
      return column;
    }
    throw new Fault(
        line,
        "there is no column " + Fault.quote(given),
        names.isEmpty()
            ? "No header was found: give a number from 1 to " + width + ", or --header"
            : "Give a number from 1 to " + width + " or one of " + Fault.quote(names));
  }
}
