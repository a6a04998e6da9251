package dev.percolate.read.io;

/** Knows the files that are given in place of a network by mistake, to say what they are. */
public final class UnreadFormats {
  private static final String EXPORT = "Export the edges as CSV";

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
  public static void refuseText(String start) {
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
    } else if (isJson(start)) {
      throw new Fault(1, "it is JSON, which is not read", EXPORT);
    } else if (isOtherNetwork(start)) {
      throw new Fault(
          1,
          "it is a network in a format that is not read (DOT, UCINET DL, GDF, LEDA, TLP or VNA)",
          EXPORT + " or GraphML");
    }
  }

  private static boolean isPage(String start) {
    if (start.startsWith("<")) {
      return start.contains("<!doctype html")
          || start.contains("<html")
          || start.contains("<body")
          || start.contains("<error>")
          || start.startsWith("<h1>");
    }
    String reply = start.length() < 80 ? start.strip() : "";
    return start.startsWith("http/1.")
        || reply.startsWith("404: ")
        || reply.endsWith("not found")
        || reply.endsWith("access denied")
        || reply.endsWith("403 forbidden")
        || reply.endsWith("internal server error")
        || reply.endsWith("too many requests");
  }

  private static boolean isJson(String start) {
    if (!start.startsWith("{") && !start.startsWith("[")) {
      return false;
    }
    String rest = start.substring(1).stripLeading();
    return rest.startsWith("\"") || rest.startsWith("{") || rest.startsWith("[");
  }

  private static boolean isOtherNetwork(String start) {
    String line = start.substring(0, Math.max(0, start.indexOf('\n'))).strip();
    boolean dot =
        line.startsWith("graph") || line.startsWith("digraph") || line.startsWith("strict ");
    return (dot && (line.endsWith("{") || line.contains("{ ") || start.contains("\n{")))
        || line.equals("dl")
        || line.startsWith("dl n=")
        || line.startsWith("dl n =")
        || line.startsWith("nodedef>")
        || line.equals("leda.graph")
        || line.startsWith("(tlp ")
        || line.equals("*node data")
        || line.equals("*tie data");
  }
}
