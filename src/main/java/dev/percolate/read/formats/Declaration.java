package dev.percolate.read.formats;

import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the comments above an edge list say of it, in the manner of KONECT or SNAP.
 *
 * @param directed null if the comments do not say
 * @param multiple whether a third column counts the edges of a row, and may be left out for 1
 * @param edges the number of rows, or -1
 * @param left the number of nodes, or of those in the first column of a bipartite file; or 0
 * @param right the number of nodes in the second column, or 0
 */
public record Declaration(
    String style,
    boolean bipartite,
    boolean multiple,
    @Nullable Boolean directed,
    long edges,
    int left,
    int right)
    implements Serializable {
  public static final String PLAIN = "edge list";
  private static final String KONECT = "KONECT edge list";

  public static Declaration of(Sample sample) {
    List<String> kind = words(sample, 0);
    if (!kind.isEmpty() && List.of("sym", "asym", "bip").contains(kind.get(0))) {
      return konect(kind, words(sample, 1), sample);
    }
    Boolean directed = null;
    long edges = -1;
    for (String comment : sample.comments) {
      List<String> words = words(comment, '#');
      if (words.indexOf("directed") == 0 || words.indexOf("undirected") == 0) {
        directed = words.get(0).equals("directed");
      } else if (words.size() == 4
          && words.get(0).equals("nodes:")
          && words.get(2).equals("edges:")) {
        edges = Numbers.whole(words.get(3));
      }
    }
    return new Declaration(
        edges < 0 ? PLAIN : "SNAP edge list", false, false, directed, edges, 0, 0);
  }

  private static Declaration konect(List<String> kind, List<String> counts, Sample sample) {
    boolean bipartite = kind.contains("bip");
    long edges = counts.size() == 3 ? Numbers.whole(counts.get(0)) : -1;
    long left = edges < 0 ? 0 : Numbers.whole(counts.get(1));
    long right = edges < 0 ? 0 : Numbers.whole(counts.get(2));
    boolean usable = left > 0 && right > 0 && (bipartite || left == right);
    int first = Limits.declaredNodes(usable ? left : 0, sample.source, 2);
    int second = Limits.declaredNodes(usable ? right : 0, sample.source, 2);
    return new Declaration(
        KONECT, bipartite, kind.contains("positive"), kind.contains("asym"), edges, first, second);
  }

  /** The words of one of KONECT's first lines, above which other comments may stand. */
  static List<String> words(Sample sample, int line) {
    List<String> own = sample.comments.stream().filter(text -> text.startsWith("%")).toList();
    return line < own.size() ? words(own.get(line), '%') : List.of();
  }

  /** The words of a comment that has this mark, in lower case. */
  static List<String> words(String comment, char mark) {
    String text =
        comment.toLowerCase(Locale.ROOT).replace(mark, ' ').replace(',', ' ').replace('\t', ' ');
    return comment.charAt(0) == mark
        ? Words.of(text).stream().filter(word -> !word.isEmpty()).toList()
        : List.of();
  }

  /** Declares nodes 1 to {@code left}, or both sides of a bipartite network. */
  static void declareNodes(boolean bipartite, int left, int right, ReaderSink sink) {
    if (bipartite) {
      Stream.concat(side("L", left), side("R", right)).forEach(node -> sink.node(node, null));
    } else {
      IntStream.rangeClosed(1, left).forEach(sink::node);
    }
  }

  /** The ids of one side of a bipartite network. */
  static Stream<String> side(String letter, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(node -> letter + node);
  }

  boolean isKonect() {
    return style.equals(KONECT);
  }

  Declaration withoutNodes() {
    return new Declaration(style, bipartite, multiple, directed, edges, 0, 0);
  }
}
