package dev.percolate.cli;

import dev.percolate.ProtectionEffect;
import dev.percolate.RemovalCurve;
import dev.percolate.Result;
import dev.percolate.write.Digits;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What the terminal says of {@code protect} and of {@code simulate --order}. */
final class RemovalLines {
  private static final int NODES_SHOWN = 20;
  private static final int STEPS_SHOWN = 10;

  private record Row(String removed, double giant, double lambda) {}

  private RemovalLines() {}

  static String protection(Result<String> result, ProtectionEffect effect) {
    List<String> nodes = result.protectedNodes();
    String measured = " at p = " + Digits.of(effect.p(), 10) + runs(effect.runs());
    if (nodes.isEmpty()) {
      return "No node was chosen, since the eigenvalue is "
          + Digits.of(result.lambdaAfterProtection(), 5)
          + " already. The largest cluster holds "
          + (Digits.of(effect.giantBefore(), 4) + " of the nodes" + measured + ".\n");
    }
    List<Row> rows =
        List.of(
            new Row("nothing", effect.giantBefore(), result.threshold().lambdaNonBacktracking()),
            new Row("the chosen nodes", effect.giantAfter(), result.lambdaAfterProtection()),
            new Row("as many by degree", effect.giantAfterDegree(), effect.lambdaAfterDegree()));
    double error = effect.giantAfterError();
    StringBuilder text =
        new StringBuilder(
                "Removing the " + nodes.size() + " chosen node" + (nodes.size() == 1 ? "" : "s"))
            .append(" takes the giant cluster from " + Digits.of(effect.giantBefore(), 4))
            .append(" to " + Digits.of(effect.giantAfter(), 4))
            .append(error > 0 ? " +/- " + Digits.of(error, 2) : "")
            .append(" of all nodes,\nmeasured" + measured + ".\n")
            .append(
                new TextTable<>(rows)
                    .text("removed", Row::removed)
                    .number("giant fraction", 4, Row::giant)
                    .number("eigenvalue", 5, Row::lambda))
            .append("\nBest first:\n");
    int shown = result.folder().isPresent() ? Math.min(NODES_SHOWN, nodes.size()) : nodes.size();
    for (String node : nodes.subList(0, shown)) {
      text.append("  ").append(node.replaceAll("\\p{Cntrl}", "?")).append('\n');
    }
    if (shown < nodes.size()) {
      text.append("  and " + (nodes.size() - shown) + " more in protect.csv\n");
    }
    return text.toString();
  }

  /** Even steps of the order, and the first counts at which the giant has lost each tenth. */
  static String removal(RemovalCurve curve) {
    long[] removed = curve.removed();
    double[] giant = curve.giantFractions();
    int last = removed.length - 1;
    List<Integer> rows =
        IntStream.rangeClosed(0, STEPS_SHOWN)
            .flatMap(
                step ->
                    IntStream.of(
                        step * last / STEPS_SHOWN,
                        firstAtMost(giant, giant[0] * step / STEPS_SHOWN).orElse(0)))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    OptionalInt half = firstAtMost(giant, giant[0] / 2);
    return "The giant cluster as nodes are taken out, measured at p = "
        + (Digits.of(curve.p(), 10) + runs(curve.runs()) + ".\n")
        + (giant[0] == 0
            ? ""
            : half.isPresent()
                ? "  It is halved with " + removed[half.getAsInt()] + " removed.\n"
                : "  It is not halved with all " + removed[last] + " removed.\n")
        + ("  Robustness " + Digits.of(curve.robustness(), 4))
        + (": the mean giant fraction over 1 to " + removed[last] + " removed.\n")
        + new TextTable<>(rows)
            .text("removed", row -> Long.toString(removed[row]))
            .number("giant fraction", 4, row -> giant[row]);
  }

  private static OptionalInt firstAtMost(double[] values, double bound) {
    return IntStream.range(0, values.length).filter(row -> values[row] <= bound).findFirst();
  }

  private static String runs(int runs) {
    return runs == 1 ? "" : " by " + runs + " simulated runs";
  }
}
