package dev.percolate.cli;

import static dev.percolate.job.request.Option.wrong;

import dev.percolate.job.Platform;
import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import dev.percolate.write.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code percolate report}. */
@Command(
    name = "report",
    description = "One page that draws result folders on the same axes.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {"  percolate report before after --out comparison.html"})
final class ReportCommand extends EngineFlags implements Action {
  @Parameters(arity = "1..*", paramLabel = "RESULT_FOLDER", description = "The results to draw.")
  List<String> folders = new ArrayList<>();

  @Option(
      names = "--out",
      order = 0,
      paramLabel = "PATH",
      description =
          "An .html or .svg file, or a folder for report.html. Without it the page is printed.")
  @Nullable String out;

  @Option(names = "--overwrite", order = 1, description = "Replace a file that is there.")
  boolean overwrite;

  @Option(names = "--svg", order = 2, description = "Only the main figure, as SVG.")
  boolean svg;

  @Override
  public int run(PrintWriter stdout, PrintWriter stderr) {
    List<@Nullable String> paths = new ArrayList<>(folders);
    paths.add(out);
    try (Platform platform = platform(stderr)) {
      Storage storage = platform.storage(paths);
      boolean figure = svg || (out != null && out.endsWith(".svg"));
      String page = figure ? Report.figure(storage, folders) : Report.render(storage, folders);
      if (out == null) {
        stdout.print(page);
      } else {
        boolean file = out.endsWith(".html") || out.endsWith(".htm") || out.endsWith(".svg");
        String path = file ? out : Storage.child(out, figure ? "figure.svg" : "report.html");
        write(storage, path, page);
        stderr.println("Wrote " + path);
      }
      return 0;
    }
  }

  private void write(Storage storage, String path, String page) {
    try {
      Storage.Entry old = storage.find(path).orElse(null);
      if (old != null && (old.folder() || !overwrite)) {
        throw wrong(
            path + " exists. Name another --out" + (old.folder() ? "." : ", or give --overwrite."));
      }
      try (Draft draft = new Draft(storage, path)) {
        draft.stream().write(page.getBytes(StandardCharsets.UTF_8));
        draft.replace();
      }
    } catch (IOException failure) {
      throw StorageFault.cannotWrite(path, failure);
    }
  }
}
