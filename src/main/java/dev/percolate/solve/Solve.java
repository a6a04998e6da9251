package dev.percolate.solve;

import dev.percolate.checkpoint.Checkpoints;
import dev.percolate.checkpoint.Save;
import dev.percolate.checkpoint.SaveFolder;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.engine.Workspace.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One solve in progress: its workspace, the count of its passes over the edges, and its place in
 * the checkpoint. A solver uses it like this:
 *
 * <pre>
 * if (solve.takeOver(results))                take the answer from solve.saved()
 * solve.restore(vectors)                      start from what an earlier run had found, if anything
 * solve.keep(numbers, vectors)                say what is worth saving from here on
 * while (solve.allows(1)) solve.run(step)     saves happen within allows
 * solve.finish(numbers, results)
 * </pre>
 */
public final class Solve implements AutoCloseable {

  private final Context context;
  private final Network network;
  private final String name;
  private final Workspace workspace;
  private final @Nullable SaveFolder folder;
  private final Save saved;
  private Map<String, Double> keptNumbers = Map.of();
  private List<Stored> keptVectors = List.of();
  private long rounds;
  private long savedRounds;
  private double error = Double.NaN;

  /** Opens a solve. Its name is the same in every run and release that asks the same question. */
  public Solve(Context context, Network network, String name) {
    Checkpoints checkpoints = context.checkpoints();
    this.context = context;
    this.network = network;
    this.name = name;
    this.folder = checkpoints == null ? null : checkpoints.folderOf(network, name);
    this.saved = folder == null ? Save.NONE : folder.latest();
    this.workspace = network.engine().open(network);
  }

  /** What an earlier run left of this solve. */
  public Save saved() {
    return saved;
  }

  /** Takes over an earlier run's result, if that reached this tolerance and has these vectors. */
  public boolean takeOver(List<Stored> results) {
    boolean enough =
        saved.finished()
            && saved.number(Save.TOLERANCE) <= tolerance()
            && results.stream().allMatch(this::wasSaved);
    if (enough) {
      restore(results, null);
      resume();
    }
    return enough;
  }

  /**
   * Goes on from those of these vectors that an earlier run kept. Only before the first step.
   *
   * @param given vectors to start from otherwise, or beside them
   */
  public void restore(List<Stored> vectors, @Nullable Shards<State> given) {
    List<Stored> found = vectors.stream().filter(this::wasSaved).toList();
    Shards<Map<String, double[]>> blocks = saved.vectors();
    if (blocks != null && !found.isEmpty()) {
      workspace.load(
          given == null
              ? blocks.map((block, named) -> place(State.empty(), found, named))
              : given.zip(blocks, (block, state, named) -> place(state, found, named)));
      resume();
    } else if (given != null) {
      workspace.load(given);
    }
  }

  /** Counts the earlier run's rounds as this solve's own. */
  public void resume() {
    if (folder != null && rounds == 0) {
      rounds = saved.rounds();
      savedRounds = rounds;
      folder.resumed(rounds);
    }
  }

  public boolean wasSaved(Stored vector) {
    return saved.vectorNames().contains(vector.name());
  }

  /** Says what a save holds from now on. */
  public void keep(Map<String, Double> numbers, List<Stored> vectors) {
    keptNumbers = numbers;
    keptVectors = vectors;
  }

  /** Whether this many more passes are allowed. Saves if a save is due, or if they are not. */
  public boolean allows(int passes) {
    boolean allowed = passes <= context.maxRounds() - rounds;
    if (folder != null
        && rounds > savedRounds
        && !(keptVectors.isEmpty() && keptNumbers.isEmpty())
        && (!allowed || folder.due())) {
      save(folder, false, keptNumbers, keptVectors, workspace.state());
    }
    return allowed;
  }

  public <R> R run(Step<R> step) {
    R result = workspace.run(step);
    if (step.receives().length > 0) {
      countRound();
    }
    return result;
  }

  /** Counts a pass over the edges. {@link #run} does so for those that are steps. */
  public void countRound() {
    context.watcher().round(name, ++rounds, error);
  }

  /** Puts vectors that were found by other means in place of all that the solve holds. */
  public void replace(Shards<State> vectors) {
    workspace.load(vectors);
  }

  /** Notes the latest estimate of the error, and returns it. */
  public double estimate(double latest) {
    error = latest;
    return latest;
  }

  /**
   * Ends the solve, and saves its result if that is new and has converged.
   *
   * @return the result's vectors, which the caller releases; null if there are none
   */
  public @Nullable Shards<State> finish(
      boolean converged, Map<String, Double> numbers, List<Stored> results) {
    Shards<State> vectors =
        results.isEmpty() ? null : workspace.finish(slots(results, false), slots(results, true));
    if (folder != null && converged && (rounds > savedRounds || !saved.finished())) {
      Map<String, Double> all = new HashMap<>(numbers);
      all.put(Save.TOLERANCE, tolerance());
      save(folder, true, all, results, vectors);
    }
    return vectors;
  }

  public long rounds() {
    return rounds;
  }

  public double tolerance() {
    return context.tolerance();
  }

  public Network network() {
    return network;
  }

  @Override
  public void close() {
    workspace.close();
  }

  private void save(
      SaveFolder into,
      boolean finished,
      Map<String, Double> numbers,
      List<Stored> vectors,
      @Nullable Shards<State> state) {
    Set<String> names = vectors.stream().map(Stored::name).collect(Collectors.toSet());
    List<Stored> wanted = List.copyOf(vectors);
    into.store(
        new Save(
            finished,
            rounds,
            numbers,
            names,
            state == null ? null : state.map((block, all) -> named(all, wanted))));
    savedRounds = rounds;
  }

  private static Map<String, double[]> named(State state, List<Stored> vectors) {
    Map<String, double[]> named = new HashMap<>();
    vectors.forEach(vector -> named.put(vector.name(), state.get(vector.onEdges(), vector.slot())));
    return named;
  }

  private static State place(State given, List<Stored> vectors, Map<String, double[]> named) {
    State state = given;
    for (Stored vector : vectors) {
      state =
          state.with(
              vector.onEdges(), vector.slot(), named.getOrDefault(vector.name(), new double[0]));
    }
    return state;
  }

  private static int[] slots(List<Stored> vectors, boolean onEdges) {
    return vectors.stream()
        .filter(vector -> vector.onEdges() == onEdges)
        .mapToInt(Stored::slot)
        .toArray();
  }
}
