package dev.percolate.write.report;

import dev.percolate.write.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Result folders with made-up curves of the usual shape. */
final class Fixtures {
  /** A name that would run or fetch something if it were taken for markup. */
  static final String AWKWARD =
      "</title></svg><script>console.error(1)</script><img src=x>&amp;\"'\u0001";

  private Fixtures() {}

  /** Writes every file that the report reads. The values of p run from p_c/4 to 1. */
  static String everything(Path folder, double threshold, int rows) throws IOException {
    StringBuilder curve =
        new StringBuilder("p,giant_fraction,mean_small_size,node_averaged_size,rounds,converged\n");
    StringBuilder sizes = new StringBuilder("p,size,probability\n");
    StringBuilder simulation =
        new StringBuilder(
            "p,giant_fraction,giant_fraction_stderr,mean_small_size,second_largest\n");
    curve.append(threshold + ",0,Inf,Inf,1,true\n");
    for (int row = 0; row < rows; row++) {
      double p = Math.pow(threshold / 4, 1 - row / (rows - 1.0));
      double giant = Math.max(0, 1 - threshold / p);
      double size = 1 + 1 / Math.abs(p / threshold - 1.001);
      curve.append(p + "," + giant + "," + (p == 1 ? "" : size) + ",1,7,true\n");
      simulation.append(p + "," + (giant + (row == 0 ? 0.03 : 0)) + ",0.01," + size + ",5\n");
      for (int s = 1; s <= 10; s++) {
        sizes.append(p + "," + s + "," + Math.exp(-s / size) / size + "\n");
      }
    }
    summary(
        folder,
        Map.of(
            "format_version", 1,
            "input", AWKWARD,
            "settings", Map.of("input", "/data/<b>edges.txt", AWKWARD, AWKWARD),
            "warnings", List.of(AWKWARD),
            "threshold", Map.of("p_c", threshold),
            "simulation", Map.of("runs", 20, "p_c", 1.1 * threshold, "p_c_stderr", threshold / 100),
            "protect",
                Map.of(
                    "lambda_before",
                    10,
                    "lambda_after",
                    4,
                    "lambda_after_degree",
                    5,
                    "removed",
                    2)));
    Files.writeString(folder.resolve("curve.csv"), curve);
    Files.writeString(folder.resolve("sizes.csv"), sizes);
    Files.writeString(folder.resolve("simulation.csv"), simulation);
    Files.writeString(
        folder.resolve("exposed.csv"),
        "id,label,p,giant_probability,mean_small_size\n'=A1,\""
            + AWKWARD.replace("\"", "\"\"")
            + "\",0.5,0.99,\n");
    Files.writeString(
        folder.resolve("protect_batches.csv"), "removed,lambda,lambda_degree\n0,10,10\n2,4,5\n");
    return folder.toString();
  }

  static String summary(Path folder, Map<String, ?> summary) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("summary.json"), Json.write(summary));
    return folder.toString();
  }
}
