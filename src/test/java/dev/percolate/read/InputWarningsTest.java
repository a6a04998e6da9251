package dev.percolate.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.cli.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A doubt about the input reaches a user who keeps only standard output. */
class InputWarningsTest {
  private static List<String> standardOutput(String file) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "analyze",
                "src/test/resources/inputs/" + file,
                "--engine=memory",
                "--p=0.75")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), out);
    return out.lines().map(String::strip).toList();
  }

  @Test
  void aWarningStandsUnderTheTable() throws IOException, InterruptedException {
    List<String> lines = standardOutput("short-header.csv");
    int last = lines.size() - 1;
    Network.assertSays(lines.get(last), "Check the input.", "Line 1", "--no-header");
    assertTrue(
        lines.subList(0, last).stream().anyMatch(line -> line.startsWith("0.75")),
        lines.toString());
  }

  @Test
  void aClearInputDrawsNone() throws IOException, InterruptedException {
    assertFalse(standardOutput("edge-id-first.csv").toString().contains("Check the input"));
  }
}
