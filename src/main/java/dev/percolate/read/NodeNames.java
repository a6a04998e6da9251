package dev.percolate.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A list of nodes in order, small enough for the driver. The network decides how its file is read.
 *
 * @param readings the likeliest first
 */
public record NodeNames(List<Reading> readings) {
  private static final int NAMES_SHOWN = 10;

  /**
   * One way to read a list.
   *
   * @param lastResort whether it counts only if no earlier reading has a node of the network
   * @param warnings what to say if it is used
   */
  public record Reading(List<String> names, boolean lastResort, List<String> warnings) {}

  /**
   * A list as it fits a network.
   *
   * @param found the network's ids for the names, each once and in the list's order
   * @param absent the names that the network lacks
   * @param warnings on how the list was read and on what is absent, fit to show as they are
   */
  public record Match(List<String> found, List<String> absent, List<String> warnings) {}

  /** Names that a program gave. */
  public static NodeNames of(List<String> names) {
    return new NodeNames(List.of(new Reading(names, false, List.of())));
  }

  /**
   * Looks the names up in a network, under the reading that finds the most.
   *
   * @param what the list for messages, such as "names to remove"
   * @param present gives those of some ids that the network has, and is called once
   */
  public Match match(String what, UnaryOperator<Set<String>> present) {
    Set<String> wanted = new HashSet<>();
    readings.forEach(reading -> reading.names().forEach(name -> wanted.addAll(spellings(name))));
    Set<String> known = present.apply(wanted);
    return match(readings.get(choose(known)), known, what);
  }

  /** The position of the reading that finds the most of some nodes. */
  public int choose(Set<String> known) {
    int best = 0;
    int most = 0;
    for (int i = 0; i < readings.size(); i++) {
      int found = match(readings.get(i), known, "").found().size();
      if (found > most && (most == 0 || !readings.get(i).lastResort())) {
        best = i;
        most = found;
      }
    }
    return best;
  }

  private static List<String> spellings(String name) {
    String whole = IdSpelling.WHOLE.of(name);
    return List.of(name, whole, IdSpelling.DECIMAL.of(whole));
  }

  private static Match match(Reading reading, Set<String> known, String what) {
    Set<String> found = new LinkedHashSet<>();
    List<String> absent = new ArrayList<>();
    for (String name : new LinkedHashSet<>(reading.names())) {
      spellings(name).stream()
          .filter(known::contains)
          .findFirst()
          .ifPresentOrElse(found::add, () -> absent.add(name));
    }
    List<String> warnings = new ArrayList<>(reading.warnings());
    if (!absent.isEmpty()) {
      String shown = String.join(", ", absent.subList(0, Math.min(NAMES_SHOWN, absent.size())));
      String more = absent.size() > NAMES_SHOWN ? " and more." : ".";
      warnings.add(
          "%s of the %s %s are not in the network: %s"
              .formatted(absent.size(), absent.size() + found.size(), what, shown + more));
    }
    return new Match(List.copyOf(found), absent, warnings);
  }
}
