package dev.percolate.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A list of nodes in order, small enough for the driver. */
public final class NodeNames {
  private static final int NAMES_SHOWN = 10;

  private final List<String> names;

  /**
   * A list as it fits a network.
   *
   * @param found the network's ids for the names, each once and in the list's order
   * @param absent the names that the network lacks
   * @param warnings on how the list was read and on what is absent, fit to show as they are
   */
  public record Match(List<String> found, List<String> absent, List<String> warnings) {}

  private NodeNames(List<String> names) {
    this.names = List.copyOf(new LinkedHashSet<>(names));
  }

  /** Names that a program gave. */
  public static NodeNames of(List<String> names) {
    return new NodeNames(names);
  }

  /** The names as they are written, each once. */
  public List<String> names() {
    return names;
  }

  /**
   * Looks the names up in a network.
   *
   * @param what the list for messages, such as "names to remove"
   * @param present gives those of some ids that the network has, and is called once
   */
  public Match match(String what, UnaryOperator<Set<String>> present) {
    Set<String> known = present.apply(new HashSet<>(names));
    List<String> found = names.stream().filter(known::contains).toList();
    List<String> absent = names.stream().filter(name -> !known.contains(name)).toList();
    List<String> warnings = new ArrayList<>();
    if (!absent.isEmpty()) {
      warnings.add(
          absent.size()
              + " of the "
              + names.size()
              + " "
              + what
              + " are not in the network: "
              + String.join(", ", absent.subList(0, Math.min(NAMES_SHOWN, absent.size())))
              + (absent.size() > NAMES_SHOWN ? " and more." : "."));
    }
    return new Match(found, absent, warnings);
  }
}
