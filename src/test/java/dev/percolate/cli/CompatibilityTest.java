package dev.percolate.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.Percolate;
import dev.percolate.Result;
import dev.percolate.write.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What a program or a script written against the first release relies on. */
class CompatibilityTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final String NETWORK = "datasets/regular-500.txt";

  private static String output(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(command.split(" ", -1), new PrintWriter(out), new PrintWriter(err));
    assertEquals(0, status, err.toString());
    return out.toString();
  }

  private static Map<?, ?> settings(String command) throws IOException {
    return (Map<?, ?>)
        Objects.requireNonNull(Json.read(output(command + " --json")).get("settings"));
  }

  /** The name and descriptor of each member that code in another package can link to. */
  private static Set<String> members(Class<?> type) {
    Set<String> members = new HashSet<>();
    Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isPublic(method.getDeclaringClass().getModifiers()))
        .forEach(
            method ->
                members.add(
                    method.getName()
                        + " "
                        + descriptor(method.getReturnType(), method.getParameterTypes())));
    Arrays.stream(type.getConstructors())
        .forEach(
            maker -> members.add("<init> " + descriptor(void.class, maker.getParameterTypes())));
    Arrays.stream(type.getFields())
        .forEach(field -> members.add(field.getName() + " " + field.getType().descriptorString()));
    return members;
  }

  private static String descriptor(Class<?> result, Class<?>[] parameters) {
    return MethodType.methodType(result, parameters).toMethodDescriptorString();
  }

  @Test
  void everyReleasedMemberLinks() throws IOException, ClassNotFoundException {
    for (String line : Files.readAllLines(RELEASED.resolve("api.txt"))) {
      String[] parts = line.split(" ", 2);
      Class<?> type = Class.forName("dev.percolate." + parts[0]);
      assertTrue(Modifier.isPublic(type.getModifiers()) && members(type).contains(parts[1]), line);
    }
  }

  @Test
  void everyCommandHasItsReleasedFlags() throws IOException {
    for (String line : Files.readAllLines(RELEASED.resolve("flags.txt"))) {
      List<String> words = List.of(line.split(" ", -1));
      String help = output(words.get(0) + " --help");
      for (String flag : words.subList(1, words.size())) {
        assertTrue(
            Pattern.compile("(?m)^ {2,6}(-., )?" + flag + "[= \\n]").matcher(help).find(),
            words.get(0) + " " + flag);
      }
    }
  }

  @Test
  void aSwitchTakesTrueOrFalse() throws IOException {
    String command = "threshold " + NETWORK;
    assertEquals(true, settings(command + " --largest-component=true").get("largest_component"));
    assertEquals(
        settings(command), settings(command + " --largest-component=false --header=false"));
  }

  @Test
  void aSwitchLeavesTheNextWordAlone() throws IOException {
    assertEquals(NETWORK, settings("threshold --largest-component " + NETWORK).get("input"));
  }

  @Test
  void theRecordedGridRisesWithoutRepeats() throws IOException {
    assertEquals(
        List.of(0.3, 0.6), settings("analyze " + NETWORK + " --p 0.6,0.3,0.6 --runs 0").get("p"));
  }

  @Test
  @SuppressWarnings("NullAway") // A caller need not check for null.
  void nullTakesAnOptionBack() {
    Percolate<String> run =
        Percolate.fromPath(NETWORK)
            .edgeProbability("w")
            .edgeProbability(null)
            .removeListed(null)
            .readOption("format", null)
            .checkpoint(null, Duration.ZERO)
            .out(null, false);
    try (Result<String> result = run.threshold()) {
      assertEquals(0.5, result.threshold().value(), 1e-8);
      assertFalse(result.folder().isPresent());
    }
  }
}
