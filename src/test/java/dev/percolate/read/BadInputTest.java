package dev.percolate.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.read.detect.Inputs;
import dev.percolate.store.LocalStorage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each refusal names the file, the line and the cause. A slash between spaces is a line end. */
class BadInputTest {
  private static final String MARKET = "%%MatrixMarket matrix coordinate ";

  @TempDir Path folder;

  private static Arguments file(String text, int line, String cause, String... options) {
    return Arguments.of(text.replace(" / ", "\n"), line, cause, options);
  }

  static Stream<Arguments> files() {
    return Stream.of(
        file("", 0, "no edges"),
        file("", 0, "no edges", "weight", "w"),
        file("# nothing yet", 0, "no edges"),
        file("source,target", 0, "no edges"),
        file("*Vertices 3", 0, "no edges"),
        file("1 2 / 2 3 / 3 / 3 1 / 4", 3, "needs two"),
        file("1,2\r\n2,3\r\n\r\n,4\r\n", 4, "empty"),
        file("a,b / \"two / lines\",b / b,", 4, "empty"),
        file("1,2 / #DIV/0!,3 / 3,1", 2, "spreadsheet's error"),
        file("#N/A,#N/A / 1,2 / 2,3", 1, "spreadsheet's error"),
        file("a\tb / b\tc / #REF!\ta", 3, "spreadsheet's error"),
        file("source,target / a,b / b,#VALUE!", 3, "spreadsheet's error"),
        file("a: b, c / b: c / #NAME? : a", 3, "spreadsheet's error", "format", "adjlist"),
        file("*Vertices 2 / *Edges / 1 2 / #REF! 2", 4, "not a node"),
        file("ann,bob,inf / cy,dee,0.5 / dee,eve,0.25", 1, "not a number", "weight", "3"),
        file("ann,bob,#NUM! / cy,dee,0.5 / dee,eve,0.25", 1, "not a number", "weight", "3"),
        file("ann,bob, / cy,dee,0.5 / dee,eve,0.25", 1, "missing", "weight", "3"),
        file("a,b / b,c / \"open,b / c,d", 3, "never closed"),
        file("a,b / b,c / \"x\"y,b", 3, "closing quote"),
        file("src,dst / a,b / Smith, J,b", 3, "header names 2"),
        file("a 1 b 2 {} / a 1 c 3 {}", 1, "spaces"),
        file("a b / New York b / b c / c New York", 2, "spaces"),
        file("#x / # GMT Fri / a 1 / b {}", 4, "multiline"),
        file("#x / # GMT Fri / a 1 / b {'weight': 2}", 4, "multiline"),
        file("src,dst / a,b", 1, "no column 'caller'", "src", "caller"),
        file("1 2 0.5 / 2 3", 2, "missing", "weight", "3"),
        file("1 2 0.5 / 2 3 -1", 2, "negative", "weight", "3"),
        file("1 2 0.5 / 2 3 NaN", 2, "not a number", "weight", "3"),
        file("1 2 0.5 / 2 3 1e999", 2, "finite", "weight", "3"),
        file("1 2 0.5 / 2 3 1.5", 2, "above 1", "weight", "3", "max", "1"),
        file("1 2 {'weight': 1} / 2 3 {}", 2, "missing", "weight", "weight"),
        file("graph [ / edge [ source 1 target 2 ] ]", 2, "missing", "weight", "w"),
        file(
            "<gexf><graph><edges> / <edge source='a' target='b'/></edges></graph></gexf>",
            2,
            "missing",
            "weight",
            "weight"),
        file(MARKET + "pattern general / 2 2 1 / 1 2", 1, "no weights", "weight", "3"),
        file(MARKET + "pattern symmetric / 5 5 7 / 2 1", 2, "declares 7"),
        file(MARKET + "pattern symmetric / 5 5 2 / 2 1 / 6 1", 4, "1 to 5"),
        file(MARKET + "pattern general / 2000000000 2000000000 1 / 2 1", 2, "limit"),
        file("% sym unweighted / % 3 3 3 / 1 2", 2, "declares 3"),
        file("p sp 3 3 / a 1 2 1", 1, "declares 3"),
        file("5 4 / 2 3 / 1 / 1 4", 1, "declares 5"),
        file("3 1 / 2 / 3", 1, "both ends", "format", "metis"),
        file("0 1 1 0 / 1 0 1 1 / 1 1 0 0", 1, "only 3 rows"),
        file("0 1 1 / 1 0 inf / 1 1 0", 2, "not a number"),
        file(",x,y,z / a,0,1,1 / b,1,0,1 / c,1,1,1", 1, "bipartite"),
        file(",x,y,z / a,0,1,? / b,1,1,err / c,1,0,1 / d,0,1,1", 2, "0 or 1"),
        file("*Vertices 2 / *Edges / 0 1", 3, "1 to 2"),
        file("*Vertices 2 / *Edges / 1 2 / *Vertices 2", 4, "second network"),
        file("graph [ / edge [ source 1 target 2 ] / edge [ source", 3, "ends"),
        file("graph [ " + "a [ ".repeat(200), 1, "limit"),
        file("<graphml><graph> / " + "<a>".repeat(200), 2, "limit"),
        file("<graphml><graph> / <edge source='a' target='b'/> / <edge", 3, "cut short"),
        file("<graphml><graph> / <edge source='' target='b'/>", 2, "empty"),
        file("<graphml><graph><hyperedge/></graph></graphml>", 1, "hyperedges"),
        file("<?xml version='1.0'?><svg/>", 1, "not GraphML"),
        file("<!DOCTYPE html> / <html>Not Found</html>", 1, "web page"),
        file("404: Not Found", 1, "error page"),
        file("version https://git-lfs.github.com/spec/v1 / oid sha256:0 / size 9", 1, "Git LFS"),
        file("{\"nodes\": [], \"links\": []}", 1, "JSON"),
        file("graph [ edge [ source 1 target 2 / source 3 ] ]", 2, "two values"),
        file("c x / p cnf 3 2 / 1 3 0 / 2 3 1 0", 1, "formula"),
        file("{\"nodes\": {\"c\": {}}, \"edges\": [[1, 2]]}", 1, "not lists"),
        file("%%MatrixMarket matrix array real general / 4000000 3000000 / 1", 2, "limit"),
        file(
            "SUID,interaction,name / "
                + IntStream.range(0, 30)
                    .mapToObj(i -> i + ",pp,a" + i * 7 % 30 + " (pp) b / ")
                    .collect(Collectors.joining()),
            2,
            "--src"),
        file("Friendships / % sym dynamic / 1 2 +1 5 / 1 2 -1 6", 1, "not a node"),
        file("digraph g { / a -> b / }", 1, "DOT"),
        file("-- edges / INSERT INTO e VALUES (1, 2); / INSERT INTO e VALUES (2, 3);", 1, "SQL"),
        file("t # 0 / v 0 1 / v 1 1 / e 0 1 0", 1, "gSpan"),
        file("  (0, 1)\t1 /   (1, 2)\t1", 1, "SciPy"),
        file("% sym posweighted / 1 2 0.5 / 2 3", 3, "missing", "weight", "w"),
        file("\211PNG\r\n\032\n\0\0\0\rIHDR\0\0\1\0\0\0\1\0", 0, "binary"),
        file("a b / " + "x".repeat(70_000) + " b", 2, "limit"));
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource("files")
  void refuses(String text, int line, String cause, String[] options) throws IOException {
    Path file = Files.write(folder.resolve("bad"), text.getBytes(ISO_8859_1));
    for (long splitBytes : new long[] {1 + text.length() / 9, 1 << 20}) {
      Network.assertSays(
          Network.refusal(file, splitBytes, options),
          file + (line == 0 ? ": " : ", line " + line + ": "),
          cause);
    }
  }

  @Test
  void anEndlessLineIsRefused() throws IOException {
    Path file = folder.resolve("endless");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < 70; i++) {
        out.write("x".repeat(1 << 20).getBytes(UTF_8));
      }
    }
    Network.assertSays(Network.refusal(file, 1 << 20), "line 1", "64 MiB");
  }

  @Test
  void anOversizedLineBelowValidRowsIsRefusedBeforeAnyIsRead() throws IOException {
    Path file = folder.resolve("oversized");
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write("1 2\n".repeat(200).getBytes(UTF_8));
      for (int i = 0; i < 70; i++) {
        out.write("x".repeat(1 << 20).getBytes(UTF_8));
      }
    }
    PercolateException refused =
        assertThrows(
            PercolateException.class,
            () -> Inputs.open(new LocalStorage(), file.toString(), ReadOptions.DETECT));
    Network.assertSays(refused.getMessage(), "line 201", "64 MiB");
  }

  @Test
  void xzThatNeedsTooMuchMemoryIsNotCalledDamaged() throws IOException {
    // The headers of a stream and of a block whose dictionary has 1 GiB.
    byte[] start = HexFormat.of().parseHex("fd377a585a000004e6d6b44602002101240000005e1fc7f9");
    Path file = Files.write(folder.resolve("large.xz"), start);
    Network.assertSays(Network.refusal(file, 1 << 20), "limit of 256 MiB");
  }

  @Test
  void noOutsideEntityIsLoaded() throws IOException {
    Path outside = Files.writeString(folder.resolve("outside"), "<edge source='x' target='y'/>");
    String edge = "<graphml><graph><edge source='a' target='b'/>";
    Path file = folder.resolve("entity");
    Files.writeString(
        file,
        "<!DOCTYPE graphml [<!ENTITY e SYSTEM '"
            + outside.toUri()
            + "'>]>"
            + edge
            + "&e;</graph></graphml>");
    Network.assertSays(Network.refusal(file, 1 << 20), "entity");
    Files.writeString(
        file, "<!DOCTYPE graphml SYSTEM '" + outside.toUri() + "'>" + edge + "</graph></graphml>");
    assertEquals("a~b", Network.read(file).summary());
  }

  @ParameterizedTest
  @ValueSource(strings = {"format=xls", "encoding=klingon", "delimiter=ab", "src=0", "weight=-1"})
  void aWrongOptionIsTheCallersFault(String option) {
    String[] pair = option.split("=");
    PercolateException e =
        assertThrows(PercolateException.class, () -> Network.read(folder.resolve("absent"), pair));
    assertEquals(Kind.USAGE, e.kind());
    Network.assertSays(e.getMessage(), pair[1]);
  }
}
