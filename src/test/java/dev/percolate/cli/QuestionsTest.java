package dev.percolate.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The page of worked questions shows what its commands print, and the terminal leads rightly. */
class QuestionsTest {
  private static String printed(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(command.split(" ", -1), new PrintWriter(out), new PrintWriter(err));
    assertEquals(0, status, err::toString);
    return out.toString();
  }

  @Test
  void eachAnswerIsWhatItsCommandPrints() throws IOException {
    Matcher question =
        Pattern.compile("(?s)submit/percolate ([^\n]*)\n\n```text\n(.*?)```")
            .matcher(Files.readString(Path.of("docs", "questions.md")));
    int count = 0;
    for (; question.find(); count++) {
      String answer = printed(question.group(1));
      assertTrue(answer.contains(question.group(2)), answer);
    }
    assertEquals(5, count);
  }

  @Test
  void theFirstThresholdIsTheOneToUse() {
    String failed = printed("analyze datasets/mesh-1000.txt --p 0.4 --runs 50");
    assertTrue(
        failed.matches("(?s)[^=]*p_c = 0\\.5[^\n]*measured by 50 .*USE THE MEASURED.*"), failed);
    String passed = printed("analyze datasets/poisson-1000.txt --p 0.6");
    assertTrue(passed.matches("(?s)[^=]*p_c = 0\\.[12][0-9]* \\(.*the curve holds.*"), passed);
    assertFalse(passed.contains("measured giant"), passed);
    assertTrue(printed("threshold datasets/mesh-1000.txt").contains("percolate simulate"));
  }
}
