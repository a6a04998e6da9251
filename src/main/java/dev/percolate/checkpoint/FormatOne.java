package dev.percolate.checkpoint;

import static dev.percolate.store.Storage.child;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.engine.Network;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.store.Storage;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a checkpoint of format 1, which is never written to.
 *
 * <pre>
 * percolate-checkpoint/manifest               with a fingerprint of the network and all settings
 * percolate-checkpoint/SOLVE/NUMBER/journal   what each step returned; see {@link Journal}
 * percolate-checkpoint/SOLVE/NUMBER/block-N   node vectors, then edge vectors, each by slot
 * </pre>
 *
 * <p>{@link JournalReading} works out what a journal has found. The batches of {@code protect} are
 * not taken over, since they were other batches.
 */
public final class FormatOne {
  /** The settings that went into a fingerprint of format 1. */
  public record Settings(
      String command,
      double[] grid,
      boolean nodes,
      boolean messages,
      int sizes,
      boolean centrality,
      double budget,
      boolean budgetIsShare,
      double tolerance,
      long maxRounds,
      boolean power,
      boolean written) {
    private String text(Model model, long cap) {
      return List.of(
              command,
              model.site(),
              model.weighting().name(),
              Arrays.stream(grid).mapToObj(Double::toHexString).toList(),
              List.of(nodes, messages, sizes, centrality),
              List.of(Double.toHexString(budget), budgetIsShare),
              List.of(Double.toHexString(tolerance), cap, power),
              written)
          .toString();
    }
  }

  /** A stored vector: whether it is on the edges, and its slot. */
  record Place(boolean onEdges, int slot) implements Serializable {}

  private final Checkpoints checkpoints;
  private final Model model;
  private final Settings settings;
  private final long cap;

  private FormatOne(Checkpoints checkpoints, Model model, Settings settings, long cap) {
    this.checkpoints = checkpoints;
    this.model = model;
    this.settings = settings;
    this.cap = cap;
  }

  /** The checkpoint of format 1 that fits this run, or null. */
  static @Nullable FormatOne find(
      Checkpoints checkpoints, Network network, Model model, Settings settings) {
    String manifest =
        checkpoints
            .read(child(checkpoints.folder(), Checkpoints.MANIFEST))
            .map(bytes -> new String(bytes, UTF_8))
            .orElse("");
    Counts counts = network.counts();
    if (!manifest.startsWith("format_version 1\n")
        || counts.directed()
        || counts.unequal()
        || counts.sources() > 0) {
      return null;
    }
    String layout = Fingerprint.ofLayout(network);
    for (long cap : caps(checkpoints, settings)) {
      if (manifest.contains(
          "fingerprint " + Fingerprint.digest(settings.text(model, cap) + layout))) {
        return new FormatOne(checkpoints, model, settings, cap);
      }
    }
    return null;
  }

  /**
   * The values of --max-rounds that the earlier run may have had. It went into the fingerprint, and
   * may since have been raised. If it was reached, it is at most the length of a journal.
   */
  private static Set<Long> caps(Checkpoints checkpoints, Settings settings) {
    Set<Long> caps = new LinkedHashSet<>(List.of(settings.maxRounds(), 100_000L));
    long longest = 0;
    for (Storage.Entry solve : checkpoints.list(checkpoints.folder())) {
      for (Storage.Entry save :
          solve.folder() ? checkpoints.numbered(solve.path()) : List.<Storage.Entry>of()) {
        Journal journal = journal(checkpoints, save);
        longest = Math.max(longest, journal == null ? 0 : journal.entries().size());
      }
    }
    for (long cap = longest + 3; cap > 0; cap--) {
      caps.add(cap);
    }
    return caps;
  }

  private static @Nullable Journal journal(Checkpoints checkpoints, Storage.Entry save) {
    return checkpoints.read(child(save.path(), "journal")).map(Journal::of).orElse(null);
  }

  /** What the solve of this name had found. */
  Save save(Network network, String name) {
    for (Storage.Entry save :
        checkpoints.numbered(child(checkpoints.folder(), Fingerprint.digest(name)))) {
      Journal journal = journal(checkpoints, save);
      if (journal == null || !checkpoints.intact(network, save.path(), journal.checksums())) {
        checkpoints.warnOfDamage(name);
        continue;
      }
      JournalReading found =
          new JournalReading(name, journal, network.counts(), model, settings, cap);
      Map<String, Place> places = Map.copyOf(found.vectors());
      return new Save(
          found.finished(),
          found.rounds(),
          found.numbers(),
          places.keySet(),
          checkpoints.blocks(network, save.path(), journal.checksums(), in -> named(in, places)));
    }
    return Save.NONE;
  }

  private static Map<String, double[]> named(DataInputStream in, Map<String, Place> places)
      throws IOException {
    List<double[]> nodes = slots(in);
    List<double[]> edges = slots(in);
    Map<String, double[]> named = new HashMap<>();
    places.forEach(
        (name, place) -> {
          List<double[]> slots = place.onEdges ? edges : nodes;
          named.put(name, place.slot < slots.size() ? slots.get(place.slot) : new double[0]);
        });
    return named;
  }

  private static List<double[]> slots(DataInputStream in) throws IOException {
    List<double[]> slots = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      slots.add(BlockFile.vector(in));
    }
    return slots;
  }
}
