package dev.percolate.cli;

import static dev.percolate.job.request.Request.require;

import dev.percolate.Percolate;
import dev.percolate.Result;
import dev.percolate.job.request.Budget;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.Option;
import dev.percolate.job.request.Option.Trait;
import dev.percolate.job.request.Options;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command on a network. Its flags follow from {@link Options}, and go to the library as typed.
 */
final class NetworkCommand extends EngineFlags implements Action {
  @CommandLine.Parameters(
      paramLabel = "INPUT",
      description = "A file, folder or pattern; - is standard input.")
  String input = "";

  @CommandLine.Option(names = "--no-header", order = 58, description = "The first row is an edge.")
  boolean noHeader;

  @CommandLine.Option(
      names = "--json",
      order = 59,
      description = "Print summary.json in place of the table.")
  boolean json;

  private final Command command;
  private final Map<Option<?>, OptionSpec> flags = new LinkedHashMap<>();

  private NetworkCommand(Command command) {
    this.command = command;
  }

  /** The flags and the help of the command with this name. */
  static CommandSpec spec(String name) {
    NetworkCommand action = new NetworkCommand(Command.valueOf(name.toUpperCase(Locale.ROOT)));
    CommandSpec spec = CommandSpec.forAnnotatedObject(action);
    for (Option<?> option : Options.all()) {
      if (option.belongsTo(action.command) && !option.is(Trait.NO_FLAG)) {
        OptionSpec flag = flag(option, action.flags.size());
        action.flags.put(option, flag);
        spec.addOption(flag);
      }
    }
    List<String> help = help(action.command);
    spec.usageMessage()
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .description(help.get(0))
        .footerHeading("%nExamples:%n")
        .footer(help.stream().skip(1).map("  percolate "::concat).toArray(String[]::new));
    return spec;
  }

  /** What a command is for, and then examples. */
  private static List<String> help(Command command) {
    return switch (command) {
      case ANALYZE ->
          List.of(
              "The threshold, the giant cluster and the small clusters, predicted and checked.",
              "analyze edges.txt --out result",
              "analyze edges.csv --p 0.05:0.5:0.05 --nodes --runs 100 --out result",
              "analyze hdfs:///edges --master yarn --out hdfs:///result");
      case THRESHOLD ->
          List.of(
              "The p at which a giant cluster appears.",
              "threshold edges.txt.gz",
              "threshold links.csv --edge-probability uptime --json");
      case SIMULATE ->
          List.of(
              "The curve and the threshold as simulation measures them.",
              "simulate edges.txt --runs 1000 --seed 7 --out measured",
              "simulate edges.txt --order degree --out attack");
      case SPREAD ->
          List.of(
              "How many nodes some sources reach, and how likely each is.",
              "spread contacts.txt --sources infected.txt --p 0.02,0.05 --nodes --out risk",
              "spread loans.csv --directed --sources failed.txt --edge-probability share --p 1");
      case PROTECT ->
          List.of(
              "The nodes whose removal raises the threshold, or shrinks the giant cluster, most.",
              "protect edges.txt --budget 50 --minimize giant --p 0.5",
              "protect edges.txt --budget 1%% --out plan",
              "analyze edges.txt --remove plan/protect.csv --out after");
    };
  }

  private static OptionSpec flag(Option<?> option, int order) {
    OptionSpec.Builder flag =
        OptionSpec.builder(option.flag())
            .order(order)
            .required(option.is(Trait.REQUIRED))
            .description(option.help().replace("%", "%%"));
    return option.label().isEmpty()
        ? flag.type(Boolean.class).build()
        : flag.type(String.class).paramLabel(option.label()).build();
  }

  @Override
  public int run(PrintWriter stdout, PrintWriter stderr) {
    Progress progress = new Progress(stderr, Objects.requireNonNull(value(Options.TOLERANCE)));
    try (progress;
        Result<String> result = execute(configured(progress))) {
      progress.close();
      stdout.print(
          json
              ? result.summaryJson().stripTrailing() + "\n"
              : Terminal.of(result, typed(Options.RUNS) != null));
      result
          .folder()
          .ifPresent(
              folder ->
                  stderr.println(
                      (result.converged() ? "Wrote " : "The unconverged results are in ")
                          + folder));
      return result.converged() ? 0 : Main.NOT_CONVERGED;
    }
  }

  private Result<String> execute(Percolate<String> run) {
    return switch (command) {
      case ANALYZE -> run.analyze();
      case THRESHOLD -> run.threshold();
      case SIMULATE -> run.simulate();
      case SPREAD -> run.spread();
      case PROTECT -> {
        Budget budget = Objects.requireNonNull(value(Options.BUDGET));
        yield budget.share()
            ? run.protectShare(budget.amount())
            : run.protect((int) budget.amount());
      }
    };
  }

  private Percolate<String> configured(Progress progress) {
    require(!noHeader || typed(Options.HEADER) == null, "Give --header or --no-header, not both.");
    boolean predicts = command == Command.ANALYZE || command == Command.SPREAD;
    require(
        predicts || !Objects.equals(value(Options.RUNS), 0),
        "--runs must be 1 or more in " + command.word() + ".");
    Percolate<String> run = Percolate.fromPath(input).engine(engine.name()).listener(progress);
    sparkSettings().forEach(run::sparkSetting);
    for (Option<?> option : flags.keySet()) {
      String text = typed(option);
      if (text != null && option.is(Trait.LONG_TABLE) && typed(Options.OUT) == null) {
        progress.warning(
            option.flag() + " has no effect without --out, since its table is too long to print.");
      } else if (text != null) {
        run.option(option.name(), text);
      }
    }
    return noHeader ? run.option(Options.HEADER.name(), "false") : run;
  }

  /**
   * What was typed for an option; true for a switch that is on. {@code --switch=false} is absent.
   */
  private @Nullable String typed(Option<?> option) {
    OptionSpec flag = flags.get(option);
    Object value = flag == null ? null : flag.getValue();
    return Boolean.FALSE.equals(value) ? null : Objects.toString(value, null);
  }

  private <T> @Nullable T value(Option<T> option) {
    String text = typed(option);
    return text == null ? option.fallback() : option.parse(text);
  }
}
