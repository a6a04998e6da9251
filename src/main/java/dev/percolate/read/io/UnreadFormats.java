package dev.percolate.read.io;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows the files that are given in place of a network by mistake, to say what they are. */
public final class UnreadFormats {
  private static final String EXPORT = "Export the edges as CSV";

  /** Each format, and how its text starts. */
  private static final List<String> NETWORKS =
      List.of(
          "JSON other than node-link data", "\\[\\s*[\\[{\"]",
          "a Python list or dictionary", "\\[\\s*\\(|\\{\\s*['\\d(][^\\n{}]*:",
          "DOT",
              "(?s)(?:\\s++|/\\*.*?\\*/|(?://|#)[^\\n]*+)*+(?:strict\\s+)?(?:di)?graph\\b[^\\n{]*\\s*\\{(?![}']|\"\\w+\":)",
          "UCINET DL", "dl[\\s,]+(?:n|nr|nm|format)\\s*=|dl\\s*\\n",
          "GDF", "nodedef>|edgedef>",
          "LEDA", "(?:#.*\\s+)*+leda\\.graph",
          "TLP", "\\(tlp ",
          "VNA", "\\*(?:node|tie) data",
          "Mermaid", "(?:flowchart|graph) (?:td|tb|lr|rl|bt);?\\s",
          "Turtle", "@prefix |@base ",
          "a MATPOWER case", "function mpc",
          "SQL", "(?:--.*\\s+)*+(?:insert into|create table) .*(?:\\(|values)",
          "gSpan", "t # \\d+\\s+v ",
          "a matrix as SciPy prints it",
              "<.* sparse .*matrix|\\(\\d+, \\d+\\)\\t[\\d.]+\\s*\\n  \\(",
          "graph6", ">>(?:di)?(?:graph|sparse)6<<");

  private UnreadFormats() {}

  public static void refuseBinary(Content content) {
    if (content.has(0, "\320\317\021\340")) {
      throw workbook();
    } else if (content.has(0, "7z\274\257") || content.has(0, "Rar!\032")) {
      throw new Fault(0, "it is a 7z or RAR archive", "Unpack it first");
    } else if (Archive.isArchive(content)) {
      throw new Fault(0, "it is an archive, which cannot be read in this place", "Unpack it first");
    }
    String start = content.start();
    int length = Math.min(start.length(), 512);
    int controls = 0;
    for (int i = 0; i < length; i++) {
      char c = start.charAt(i);
      // Hive separates fields by the character 1, and DOS ends files with 26.
      controls += c == 0 || (c > 1 && c < '\t') || (c > '\r' && c < 26) ? 1 : 0;
    }
    if (controls * 50 > length || content.has(0, "%PDF-")) {
      throw new Fault(
          0,
          "it is a binary file, and not of a format that can be read",
          EXPORT + "; if it is text, name its encoding with --encoding");
    }
  }

  static Fault workbook() {
    return new Fault(0, "it is a spreadsheet or office document", "Save the sheet of edges as CSV");
  }

  /**
   * Refuses text that is no network, given its start in lower case and without blanks before it.
   */
  public static void refuseText(String start, String extension) {
    if (start.startsWith("version https://git-lfs")) {
      throw new Fault(
          1, "it is a Git LFS pointer, not the data", "Fetch the file with git lfs pull");
    } else if (start.startsWith("/annex/objects/")) {
      throw new Fault(
          1, "it is a git-annex pointer, not the data", "Fetch the file with git annex get");
    } else if (isPage(start)) {
      throw new Fault(
          1,
          "it is a saved web page or error page (HTML or a server's reply), not a network",
          "Download the raw file again");
    }
    boolean numbers = start.isEmpty() || Character.isDigit(start.charAt(0));
    for (int i = 0; i < NETWORKS.size() && !numbers; i += 2) {
      if (Pattern.compile(NETWORKS.get(i + 1)).matcher(start).lookingAt()) {
        throw network(NETWORKS.get(i));
      }
    }
    if (List.of("g6", "s6", "d6").contains(extension)) {
      throw network("graph6");
    }
  }

  /** The fault of a network in a format that is not read. */
  public static Fault network(String format) {
    return new Fault(1, "it is " + format + ", which is not read", EXPORT + " or GraphML");
  }

  private static boolean isPage(String start) {
    if (start.startsWith("<")) {
      return start.startsWith("<h1>")
          || Stream.of("<!doctype html", "<html", "<body", "<error>").anyMatch(start::contains);
    }
    String reply =
        "(?s)404: .*|.*(not found|access denied|403 forbidden|internal server error|too many requests)";
    return start.startsWith("http/1.") || (start.length() < 80 && start.strip().matches(reply));
  }
}
