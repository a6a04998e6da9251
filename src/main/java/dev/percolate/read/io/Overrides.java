package dev.percolate.read.io;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.read.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The user's options, checked. */
public final class Overrides {
  /** Each format, and other names for it. */
  private static final List<String> FORMATS =
      Words.of(
          "edgelist,edges,txt,text,snap,konect,graphalytics csv tsv adjlist,adjacency,adjacencylist,adj"
              + " sif matrix,adjacencymatrix twomode,biadjacency,incidence mtx,matrixmarket,mm pajek,net"
              + " gml graphml gexf metis dimacs parquet orc json,nodelink tntp");

  public final ReadOptions options;

  /** One of the formats, or the empty string to detect it. */
  public final String format;

  /** The delimiter that was given, or 0. */
  public final byte delimiter;

  public Overrides(ReadOptions options) {
    this.options = options;
    this.format = format(options.format());
    this.delimiter =
        delimiter(options.delimiter() == null && is("tsv") ? "tab" : options.delimiter());
    checkEncoding(options.encoding());
    checkColumn("--src", options.source());
    checkColumn("--dst", options.target());
    checkColumn("--skip-zeros", options.skipZeros());
    checkColumn("The weight", options.weight());
    if (options.source() != null && options.source().equals(options.target())) {
      throw usage("--src and --dst name the same column. Name the two ends of an edge.");
    }
  }

  public boolean is(String name) {
    return format.equals(name);
  }

  /** Whether the user chose the columns of the nodes, so that the file is a list of edges. */
  public boolean namesEnds() {
    return options.source() != null || options.target() != null;
  }

  private static String format(@Nullable String given) {
    String name = given == null ? "auto" : given.toLowerCase(Locale.ROOT).replace("-", "");
    for (String names : FORMATS) {
      List<String> alike = List.of(names.split(",", -1));
      if (alike.contains(name)) {
        return alike.get(0);
      }
    }
    if (!name.equals("auto")) {
      String known = String.join(", ", FORMATS).replaceAll(",\\w+", "");
      throw usage("--format '" + given + "' is unknown. Use one of " + known + ".");
    }
    return "";
  }

  private static byte delimiter(@Nullable String given) {
    if (given == null) {
      return 0;
    }
    String character =
        switch (given.toLowerCase(Locale.ROOT)) {
          case "tab", "\\t" -> "\t";
          case "space", "spaces", "whitespace" -> " ";
          case "comma" -> ",";
          case "semicolon" -> ";";
          case "pipe" -> "|";
          case "\\001", "\\x01" -> "\001";
          default -> given;
        };
    char c = character.length() == 1 ? character.charAt(0) : 0;
    if (c == 0 || c > 126 || Character.isLetterOrDigit(c) || "\"\r\n".indexOf(c) >= 0) {
      String cure =
          "Give one ASCII sign other than a quote, or tab, space, comma, semicolon or pipe.";
      throw usage("--delimiter '" + given + "' cannot separate fields. " + cure);
    }
    return (byte) c;
  }

  private static void checkEncoding(@Nullable String given) {
    try {
      if (given != null) {
        Charset.forName(given);
      }
    } catch (IllegalArgumentException unknown) {
      String cure = "Use a name such as UTF-8, UTF-16 or windows-1252.";
      throw usage("--encoding '" + given + "' is unknown. " + cure);
    }
  }

  private static void checkColumn(String what, @Nullable String given) {
    if (given != null && (given.isBlank() || given.matches("-\\d+|0+"))) {
      throw usage(what + " '" + given + "' is no column. Give a name, or a number from 1.");
    }
  }

  private static PercolateException usage(String message) {
    return new PercolateException(Kind.USAGE, message);
  }
}
