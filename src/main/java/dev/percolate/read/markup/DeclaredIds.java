package dev.percolate.read.markup;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.Numbers;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that a file declares each node once, and that its edges end at declared nodes. */
final class DeclaredIds {
  /** Beyond these numbers and this many names nothing is checked, so that memory stays bounded. */
  private static final int MOST_NUMBER = 1 << 28;

  private static final int MOST_NAMES = 500_000;

  private final BitSet numbers = new BitSet();
  private final Set<String> names = new HashSet<>();

  /** The ends that are not declared so far, each with its first line. */
  private final Map<String, Long> awaited = new LinkedHashMap<>();

  private @Nullable Fault fault;
  private boolean full;

  private static int number(String id) {
    long number = id.length() > 1 && id.charAt(0) == '0' ? -1 : Numbers.whole(id);
    return number < MOST_NUMBER ? (int) number : -1;
  }

  boolean has(String id) {
    return number(id) >= 0 ? numbers.get(number(id)) : names.contains(id);
  }

  String node(String id, long line) {
    if (fault == null && has(id)) {
      String cause = "the id " + Fault.quote(id) + " is declared twice";
      fault = new Fault(line, cause, "Give each node an id of its own");
    } else if (number(id) >= 0) {
      numbers.set(number(id));
    } else if (!full) {
      names.add(id);
      full = names.size() == MOST_NAMES;
    }
    awaited.remove(id);
    return id;
  }

  String end(String id, long line) {
    if (!has(id) && !(full && number(id) < 0) && awaited.size() < MOST_NAMES) {
      awaited.putIfAbsent(id, line);
    }
    return id;
  }

  boolean lacksSome() {
    return !awaited.isEmpty();
  }

  /**
   * Reports what is wrong at the end of the file. One that declares no node is a list of edges.
   *
   * @param strict false for a format whose usual readers go on, as this one then does with a
   *     warning
   */
  void finish(boolean strict, ReadNotes notes) {
    if (fault == null && lacksSome() && !(numbers.isEmpty() && names.isEmpty())) {
      String id = awaited.keySet().iterator().next();
      String cause = "an edge ends at " + Fault.quote(id) + ", which no node declares";
      fault = new Fault(awaited.getOrDefault(id, 0L), cause, "Correct the id, or declare the node");
    }
    if (fault != null && strict) {
      throw fault;
    } else if (fault != null) {
      notes.warnings.add(
          "Line " + fault.line + ": " + fault.text() + " Each id is read as one node.");
    }
  }
}
