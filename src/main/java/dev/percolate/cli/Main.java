package dev.percolate.cli;

import dev.percolate.PercolateException;
import dev.percolate.job.Platform;
import dev.percolate.job.Summary;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: flags in, API calls, exit status out. */
@Command(
    name = "percolate",
    description = "If each link works with probability p, what stays connected?",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  percolate analyze edges.txt --out result",
      "  percolate threshold network.graphml --largest-component",
      "  percolate protect edges.csv --budget 1%% --out plan",
      "  percolate analyze --help",
      "",
      "Exit status: 0 done, 1 failure, 2 wrong call, 3 bad input, 4 not converged."
    })
public final class Main {
  static final int FAILURE = 1;
  static final int USAGE = 2;
  static final int INPUT = 3;
  static final int NOT_CONVERGED = 4;

  private static final List<String> COMMANDS =
      List.of("analyze", "threshold", "simulate", "spread", "protect", "generate", "report");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs a command. Success returns, because YARN takes any call of exit for a failure. */
  public static void main(String[] arguments) {
    int status = run(arguments, writer(FileDescriptor.out), writer(FileDescriptor.err));
    Platform.signOff(status, status != 0 && status != FAILURE);
    if (status != 0) {
      System.exit(status);
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
  }

  private static Object command(String name) {
    return switch (name) {
      case "generate" -> new GenerateCommand();
      case "report" -> new ReportCommand();
      default -> NetworkCommand.spec(name);
    };
  }

  /** Only the command that is named is set up, since reading annotations is slow. */
  private static CommandLine parser(String[] arguments) {
    CommandLine parser = new CommandLine(new Main());
    boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    for (String name : named ? List.of(arguments[0]) : COMMANDS) {
      parser.addSubcommand(name, command(name));
    }
    parser.getCommandSpec().version("percolate " + Summary.version());
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100);
  }

  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    boolean verbose = Arrays.asList(arguments).contains("--verbose");
    try {
      if (!verbose) {
        QuietLogs.apply();
      }
      CommandLine parser = parser(arguments).setOut(out).setErr(err);
      CommandLine.ParseResult parsed = parser.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        parser.usage(err);
        return USAGE;
      }
      int status = ((Action) parsed.subcommand().commandSpec().userObject()).run(out, err);
      if (out.checkError()) {
        err.println("percolate: Standard output could not be written.");
        return FAILURE;
      }
      return status;
    } catch (ParameterException wrong) {
      err.println("percolate: " + wrong.getMessage());
      UnmatchedArgumentException.printSuggestions(wrong, err);
      err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return USAGE;
    } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
      if (verbose) {
        failure.printStackTrace(err);
      }
      return explain(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int explain(Throwable failure, PrintWriter err) {
    if (failure instanceof PercolateException known) {
      err.println("percolate: " + known.getMessage());
      return switch (known.kind()) {
        case USAGE -> USAGE;
        case INPUT -> INPUT;
        case FAILURE -> FAILURE;
      };
    }
    if (failure instanceof OutOfMemoryError) {
      err.println(
          "percolate: Out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Give a larger --driver-memory, or use --engine spark, which spills to disk.");
    } else {
      err.println("percolate: " + failure + ". Run again with --verbose to see where.");
    }
    return FAILURE;
  }
}
