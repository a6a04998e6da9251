package dev.percolate.read.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The files that make up an input.
 *
 * @param name what the user called the input
 * @param nodes files that only declare nodes
 */
public record Selection(
    String name, List<InputFile> edges, List<InputFile> nodes, List<String> warnings) {
  public static final Selection NONE = new Selection("", List.of(), List.of(), List.of());

  private static final List<String> PAPERS =
      Words.of(
          "readme license licence copying citation changelog meta. ent. rel. thumbs.db"
              + " desktop.ini");
  private static final List<String> PAPER_EXTENSIONS =
      Words.of("md html htm pdf bib png jpg properties crc md5 sha256");
  private static final List<String> NODE_TABLES = List.of("nodes", "vertices", "nodelist");

  /** Sorts the files of a folder or archive: papers are left out, and a .v holds nodes. */
  public static Selection of(String name, List<InputFile> found) {
    List<InputFile> edges = new ArrayList<>(found);
    List<InputFile> nodes = new ArrayList<>(found);
    nodes.removeIf(source -> found.size() == 1 || !source.extension().equals("v"));
    edges.removeIf(
        source -> found.size() > 1 && (source.extension().equals("v") || isPaper(source)));
    if (edges.isEmpty()) {
      throw Fault.noEdges("it holds no file of data").in(name);
    }
    return new Selection(name, edges, nodes, new ArrayList<>());
  }

  static boolean isPaper(InputFile source) {
    return PAPERS.stream().anyMatch(source.plainName()::startsWith)
        || PAPER_EXTENSIONS.contains(source.extension());
  }

  /** Whether a file's name says that it lists nodes, so that its rows are no edges. */
  static boolean isNodeTable(InputFile source) {
    String name = source.plainName();
    return NODE_TABLES.stream().anyMatch(name::contains) && !name.contains("edge");
  }

  public List<InputFile> all() {
    return join(edges, nodes);
  }

  /** The same selection with other versions of {@link #all} its files. */
  public Selection with(List<InputFile> all) {
    return new Selection(
        name, all.subList(0, edges.size()), all.subList(edges.size(), all.size()), warnings);
  }

  /** This selection with what its first file holds in place of that file. */
  public Selection replacingFirst(Selection inner) {
    List<InputFile> all = join(inner.edges, edges.subList(1, edges.size()));
    return new Selection(name, all, join(inner.nodes, nodes), join(warnings, inner.warnings));
  }

  public Selection withNodes(List<InputFile> further) {
    return new Selection(name, edges, join(nodes, further), warnings);
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return new ArrayList<>(Stream.concat(first.stream(), second.stream()).toList());
  }
}
