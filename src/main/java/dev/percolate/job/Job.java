package dev.percolate.job;

import dev.percolate.Listener;
import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.checkpoint.Checkpoints;
import dev.percolate.checkpoint.FormatOne;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Interrupts;
import dev.percolate.engine.StateLostException;
import dev.percolate.job.request.Budget;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.MemoryNeed;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.solve.Context;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import dev.percolate.write.Json;
import dev.percolate.write.folder.ResultFolder;
import dev.percolate.write.report.Report;
import dev.percolate.write.table.Column;
import dev.percolate.write.table.TableStyle;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run from start to end: claim the output, read, solve, write. */
public final class Job {
  /**
   * A finished run. Closing the platform frees its per-node values.
   *
   * @param folder where the results were written, if they were
   */
  public record Outcome(
      Findings findings,
      Map<String, @Nullable Object> summary,
      Log log,
      @Nullable String folder,
      Platform platform) {}

  private final Request request;
  private final Log log;
  private final Platform platform;

  private Job(Request request, Listener listener) {
    this.request = request;
    this.log = new Log(listener);
    this.platform = new Platform(request.placement(), log::note);
  }

  /** Runs a request. After a failure nothing of the run is left but its checkpoint. */
  public static Outcome run(Request request, Listener listener) {
    Job job = new Job(request, listener);
    try {
      return job.run();
    } catch (RuntimeException | Error failure) {
      job.platform.abort();
      Interrupts.restore(failure);
      throw failure;
    }
  }

  private Outcome run() {
    String out = request.find(Options.OUT);
    Storage storage = platform.storage(request.paths());
    ResultFolder folder =
        out == null ? null : ResultFolder.claim(storage, out, request.get(Options.OVERWRITE));
    try {
      NetworkSource.Opened source = request.source().open(storage, request.readOptions());
      NodeLists lists = new NodeLists(request, storage, log);
      Engine engine = platform.engine(MemoryNeed.of(request, source.estimatedEdges()));
      Restarts restarts = new Restarts();
      while (true) {
        String directory = request.find(Options.CHECKPOINT_DIR);
        Checkpoints checkpoints =
            directory == null
                ? null
                : new Checkpoints(
                    storage, directory, request.get(Options.CHECKPOINT_EVERY), log::warn);
        long earlierRounds = log.rounds();
        try {
          return attempt(storage, source, lists, engine, folder, checkpoints);
        } catch (StateLostException lost) {
          long resumed = checkpoints == null ? 0 : checkpoints.resumedRounds();
          if (!restarts.allowAfter(resumed + log.rounds() - earlierRounds)) {
            throw new PercolateException(
                Kind.FAILURE,
                lost.getMessage() + " Run again; with --checkpoint-dir a rerun keeps its progress.",
                lost);
          }
          log.warn(lost.getMessage() + " Starting again.");
          engine.clear();
        } catch (OutOfMemoryError full) {
          if (!engine.inMemory() || !request.is(Options.ENGINE, "auto")) {
            throw full;
          }
          // The estimate knew neither the nodes nor their names.
          platform.close();
          log.note(
              "The job does not fit in memory after all. Starting again on Spark, which can spill to disk.");
          engine = platform.spark();
        }
      }
    } finally {
      if (folder != null) {
        Interrupts.sheltered(folder::close);
      }
    }
  }

  private Outcome attempt(
      Storage storage,
      NetworkSource.Opened source,
      NodeLists lists,
      Engine engine,
      @Nullable ResultFolder folder,
      @Nullable Checkpoints checkpoints) {
    if (folder != null) {
      requireShared(engine, storage, folder.staging(), "--out");
    }
    if (checkpoints != null) {
      requireShared(engine, storage, checkpoints.folder(), "--checkpoint-dir");
    }
    Prepared prepared = Prepared.of(request, source, lists, engine, checkpoints, log);
    requireProbabilities(prepared);
    if (checkpoints != null) {
      checkpoints.begin(
          prepared.network(), prepared.entries(), request.model(), formatOneSettings());
    }
    Context context =
        new Context(
            checkpoints,
            log::round,
            request.get(Options.TOLERANCE),
            request.get(Options.MAX_ROUNDS),
            request.is(Options.METHOD, "power"));
    Findings findings = Findings.of(request, prepared, context, log);
    if (checkpoints != null && checkpoints.resumedRounds() > 0) {
      log.note("Resumed " + checkpoints.resumedRounds() + " rounds from the checkpoint.");
    }
    Outcome outcome =
        folder == null
            ? new Outcome(
                findings, Summary.of(request, findings, checkpoints, log), log, null, platform)
            : write(storage, folder, findings, checkpoints);
    if (checkpoints != null && findings.converged()) {
      checkpoints.remove();
    }
    return outcome;
  }

  private Outcome write(
      Storage storage, ResultFolder claimed, Findings findings, @Nullable Checkpoints checkpoints) {
    log.phase("write");
    Prepared prepared = findings.prepared();
    Set<Column> extras = new HashSet<>();
    if (prepared.labelled()) {
      extras.add(Column.LABEL);
    }
    if (prepared.network().counts().directed()) {
      extras.add(Column.OUTBREAK);
    }
    TableStyle style =
        new TableStyle(
            request.is(Options.TABLE_FORMAT, "parquet"), request.get(Options.RAW_IDS), extras);
    TableOutput output = new TableOutput(claimed, prepared.network(), style);
    Map<String, @Nullable Object> summary;
    try {
      LargeTables.write(output, request, findings);
      SmallTables.write(output, findings);
      MeasuredTables.write(output, request, findings);
      RankedTables.write(output, findings);
      summary = Summary.of(request, findings, checkpoints, log);
      output.text("summary.json", Json.write(summary));
      if (request.command() != Command.THRESHOLD) {
        output.text("report.html", Report.render(storage, List.of(claimed.staging())));
      }
    } finally {
      // If a newer run has taken the folder, that is also the cause of any failure to write.
      claimed.check();
    }
    return new Outcome(findings, summary, log, output.publish(findings.converged()), platform);
  }

  /** Executors that write to their own disks would leave a result that only looks whole. */
  private static void requireShared(Engine engine, Storage storage, String folder, String flag) {
    Request.require(
        engine.oneProcess()
            || !engine
                .shards(engine.parallelism(), task -> visible(storage, folder))
                .collect()
                .contains(false),
        "The executors cannot see the folder of " + flag + ". Name one on a shared file system.");
  }

  private static boolean visible(Storage storage, String folder) {
    try {
      return storage.find(folder).isPresent();
    } catch (IOException failure) {
      throw StorageFault.cannotClaim(folder, failure);
    }
  }

  private void requireProbabilities(Prepared prepared) {
    double most = prepared.network().counts().mostWeight();
    if (most > request.readOptions().maxWeight() * (1 + 1e-12) || Double.isInfinite(most)) {
      throw new PercolateException(
          Kind.INPUT,
          request.source().name()
              + ": the weights of a repeated pair add up to "
              + most
              + ", which is out of range. Use --duplicates max, or --edge-exposure for counts.");
    }
  }

  private FormatOne.Settings formatOneSettings() {
    Budget budget =
        request.has(Options.BUDGET) ? request.get(Options.BUDGET) : new Budget(0, false);
    boolean analyze = request.command() == Command.ANALYZE;
    return new FormatOne.Settings(
        request.command().name(),
        request.grid(),
        analyze && request.get(Options.NODES),
        request.get(Options.MESSAGES),
        analyze ? request.get(Options.SIZES) : 0,
        request.get(Options.CENTRALITY),
        budget.amount(),
        budget.share(),
        request.get(Options.TOLERANCE),
        request.get(Options.MAX_ROUNDS),
        request.is(Options.METHOD, "power"),
        request.has(Options.OUT));
  }
}
