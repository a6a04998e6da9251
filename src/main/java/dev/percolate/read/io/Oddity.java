package dev.percolate.read.io;

/** What a line can show that may have been meant otherwise. Each becomes one warning. */
public enum Oddity {
  RAGGED(
      "has another number of fields than the rows around it, and only two are read as nodes."
          + " If names hold the separator, quote them or give --delimiter;"
          + " if a line lists a node's neighbours, give --format adjlist."),
  TEXT_AMONG_NUMBERS(
      "is read as a node, though most ids are numbers. Delete the line if it is no edge."),
  LONE_WORD(
      "is read as a node, though it is the only id that is a word. Delete the line if it is no edge."),
  GROUPED_ID("is read as a name, not as a whole number. Save ids in plain digits if it is one."),
  TOTAL("is skipped as a total or a note. If it is an edge, rename its first node."),
  MISSING_VALUE("is read as a node's name. Delete the line if it stands for a missing value."),
  EDGE_AS_COMMENT(
      "is skipped as a comment. If it is an edge, quote its first name or give --format csv."),
  COMMENT_AS_EDGE("is read as a node. If the line is a comment, give --format edgelist."),
  ROUNDED_ID(
      "is read as a name. Its digits may have been rounded, which merges nodes: save ids as whole numbers."),
  LOOKALIKE(
      "holds a no-break or invisible space or a separate accent, so it differs from a name that only looks the same. Retype it if both occur."),
  ZERO_ENTRY("is a stored zero, which is read as no edge. Change its value if it is one."),
  THOUSANDS("is read with a decimal comma. Remove the comma if it separates thousands.");

  public final String advice;

  Oddity(String advice) {
    this.advice = advice;
  }
}
