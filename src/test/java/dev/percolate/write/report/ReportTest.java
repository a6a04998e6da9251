package dev.percolate.write.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.PercolateException;
import dev.percolate.store.LocalStorage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;

class ReportTest {
  private static final String CURVE_HEADER =
      "p,giant_fraction,mean_small_size,node_averaged_size,rounds,converged\n";

  @TempDir Path scratch;

  private static String render(String... folders) {
    return Report.render(new LocalStorage(), List.of(folders));
  }

  private static void assertSays(String page, String... phrases) {
    String text = page.replaceAll("<[^>]*>", "");
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), phrase);
    }
  }

  private static String inFigure(String xpath, String... folders) throws Exception {
    String svg = Report.figure(new LocalStorage(), List.of(folders));
    return XPathFactory.newDefaultInstance()
        .newXPath()
        .evaluate(
            xpath,
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg))));
  }

  private void assertUnreadable(String words, String folder) {
    PercolateException failure = assertThrows(PercolateException.class, () -> render(folder));
    assertEquals(PercolateException.Kind.INPUT, failure.kind());
    assertTrue(failure.getMessage().contains(words), failure.getMessage());
  }

  @Test
  void opensWithTheThresholdAndTheGapToTheSimulation() throws IOException {
    String page = render(Fixtures.everything(scratch, 0.2, 20));
    assertSays(
        page,
        "pc = 0.200.",
        "lower bound",
        "0.22 ± 0.002, which is 10% above the prediction.",
        "furthest apart at p = 0.05, by 0.03.",
        "λ from 10 to 4, which raises the predicted threshold to 0.250.");
    assertTrue(page.contains("<h1>&#60;b&#62;edges.txt</h1>"));
    assertTrue(page.contains(">=A1<"));
    assertFalse(page.contains("<img") || page.contains("NaN"));
  }

  @Test
  void drawsEachValueWhereItsAxesSay() throws Exception {
    String folder = Fixtures.summary(scratch, Map.of("format_version", 1));
    Files.writeString(
        scratch.resolve("curve.csv"),
        CURVE_HEADER
            + "1,1,,1,1,true\n0,0,1,1,1,true\n0.5,0.25,10,1,1,true\n0.75,0.5,100,1,9,false\n");
    // The plot spans x from 60 to 422 and y from 270 up to 40.
    String curves = "(//path[@class='curve'])";
    assertEquals("M60 270L241 212.5L331.5 155L422 40", inFigure(curves + "[1]/@d", folder));
    assertEquals("M60 270L241 155L331.5 40", inFigure(curves + "[2]/@d", folder));
    assertEquals("2", inFigure("count(//path[@class='unconverged'])", folder));
    assertSays(render(folder), "not at p = 0.75");
  }

  @Test
  void aSmallThresholdStandsClearOfTheAxis() throws Exception {
    String line =
        inFigure("//path[@class='threshold']/@d", Fixtures.everything(scratch, 0.005, 20));
    assertTrue(Double.parseDouble(line.substring(1, line.indexOf(' '))) > 120, line);
  }

  @Test
  void aLongCurveIsThinnedButKeepsItsPeak() throws IOException {
    String page = render(Fixtures.everything(scratch, 0.2, 5000));
    assertTrue(page.length() < 400_000, page.length() + " characters");
    assertSays(page, "p = 0.2: ∞");
  }

  @Test
  void comparesResultsOnTheSameAxes() throws Exception {
    String before = Fixtures.everything(scratch.resolve("mon<day/out"), 0.2, 20);
    String after = Fixtures.everything(scratch.resolve("tues&day/out"), 0.25, 30) + "/";
    assertSays(render(before, after), "mon&#60;day/out to tues&#38;day/out", "rises by 25%");
    assertEquals("2", inFigure("count(/svg/g[1]/path[@class='curve'])", before, after));
  }

  @Test
  void comparesSizesNearTheThresholdAndNeverAtZero() throws IOException {
    for (String name : List.of("a", "b")) {
      Fixtures.everything(scratch.resolve(name), 0.1, 3);
      Files.writeString(
          scratch.resolve(name + "/sizes.csv"),
          "p,size,probability\n0,1,1\n0.9,1,0.1\n" + (name.equals("a") ? 0.11 : 0.12) + ",1,0.5\n");
    }
    assertSays(render(scratch + "/a", scratch + "/b"), "a, p = 0.11", "b, p = 0.12");
  }

  @Test
  void aSummaryAloneIsEnough() throws IOException {
    Map<String, Double> forest = Map.of("p_c", Double.NaN, "lambda_nonbacktracking", 0.0);
    String folder =
        Fixtures.summary(
            scratch, Map.of("format_version", 1, "converged", false, "threshold", forest));
    assertSays(render(folder), "no threshold: it has no cycles", "Not converged", "--max-rounds");
    assertThrows(PercolateException.class, () -> inFigure("/", folder));
  }

  @Test
  void namesWhatIsWrongWithAFolder() throws IOException {
    assertUnreadable("does not exist", scratch + "/absent");
    assertUnreadable("has no summary.json", scratch.toString());
    assertUnreadable("format_version 2", Fixtures.summary(scratch, Map.of("format_version", 2)));
    assertUnreadable("no format_version", Fixtures.summary(scratch, Map.of()));
    String folder = Fixtures.summary(scratch, Map.of("format_version", 1));
    Files.writeString(scratch.resolve("curve.csv"), CURVE_HEADER + "0.5,x,1,1,1,true\n");
    assertUnreadable("curve.csv: line 2", folder);
    Files.writeString(scratch.resolve("curve.csv"), CURVE_HEADER + "0.5,0.1");
    assertUnreadable("curve.csv", folder);
    Files.writeString(scratch.resolve("summary.json"), "{\n\"format_version\": 1,");
    assertUnreadable("summary.json: line 2", folder);
  }

  @Test
  void damagedFilesGiveAPageOrAClearMessage() throws IOException {
    String folder = Fixtures.everything(scratch, 0.2, 3);
    List<String> files =
        List.of(
            "summary.json",
            "curve.csv",
            "sizes.csv",
            "simulation.csv",
            "exposed.csv",
            "protect_batches.csv");
    List<String> pieces = List.of("", "-", "e300", "e-320", "Inf", "\"", ",", "\n", "0", "null");
    Random random = new Random(1);
    for (int trial = 0; trial < 1200; trial++) {
      Path file = scratch.resolve(files.get(trial % files.size()));
      String whole = Files.readString(file);
      int from = random.nextInt(whole.length());
      int to = Math.min(whole.length(), from + random.nextInt(4));
      String piece = pieces.get(random.nextInt(pieces.size()));
      Files.writeString(file, whole.substring(0, from) + piece + whole.substring(to));
      try {
        assertTrue(render(folder).endsWith("</html>\n"));
      } catch (PercolateException failure) {
        assertEquals(PercolateException.Kind.INPUT, failure.kind());
      }
      Files.writeString(file, whole);
    }
  }

  @Property(seed = "1")
  void anAxisCoversItsValuesWithAFewTicks(
      @ForAll @IntRange(min = -300, max = 100) int first,
      @ForAll @IntRange(min = 0, max = 200) int span) {
    double least = Math.exp(first / 10.0);
    double most = least * Math.exp(span / 10.0);
    for (Axis axis : List.of(Axis.linear("", least, most, 0), Axis.logarithmic("", least, most))) {
      assertTrue(axis.shows(least) && axis.shows(most), axis::toString);
      assertTrue(axis.ticks().size() >= 2 && axis.ticks().size() <= 9, axis::toString);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.087134,0.08713", "0,0", "1200,1200", "0.99999,1", "1.5e-7,1.5×10⁻⁷", "1e12,10¹²"})
  void numbersAreRoundedForReading(double value, String text) {
    assertEquals(text, Text.number(value));
  }
}
