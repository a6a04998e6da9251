package dev.percolate.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.read.text.LineReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them give the clean file's network. */
class SavedFilesTest {
  private static final String NAMES =
      "Besançon~Zürich=2.0 São~Zürich=0.25 São~Århus=0.5 Zürich~Århus=1.5";
  private static final String CSV =
      "source,target,weight\nSão,Zürich,0.25\nSão,Århus,0.5\nZürich,Århus,1.5\nZürich,Besançon,2\n";
  private static final String GRAPHML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml><key id="w" attr.name="weight"/>
      <graph>
      <edge source="São" target="Zürich"><data key="w">0.25</data></edge>
      <edge source="São" target="Århus"><data key="w">0.5</data></edge>
      <edge source="Zürich" target="Århus"><data key="w">1.5</data></edge>
      <edge source="Zürich" target="Besançon"><data key="w">2</data></edge>
      </graph></graphml>
      """;

  @TempDir Path folder;

  static Stream<Arguments> files() {
    List<Arguments> files = new ArrayList<>();
    for (String separator : List.of(",", "\t", " ")) {
      Map<String, String> ways = anyText(CSV);
      ways.put("title", "Contacts\n\n" + CSV);
      ways.put("wide title", "Contacts,of,2024\n" + CSV);
      ways.put("letter case", CSV.replace("source,target,weight", "SOURCE,Target,WEIGHT"));
      ways.put(
          "index",
          "id,"
              + CSV.replaceFirst("\n", "\n1,")
                  .replace("5\nS", "5\n2,S")
                  .replace("0.5\n", "0.5\n3,")
                  .replace("1.5\n", "1.5\n4,"));
      ways.put("quotes", CSV.replaceAll("[^,\n]+", "\"$0\""));
      ways.put("spaces around fields", CSV.replace(",", " , "));
      ways.put("spaces around quotes", CSV.replaceAll("[^,\n]+", " \"$0\" "));
      ways.put("empty cells", CSV.replace("\n", ",,\n,,,\n"));
      ways.put("repeated header", CSV + "source,target,weight\n");
      ways.forEach(
          (way, text) -> add(files, way + " '" + separator + "'", text.replace(",", separator)));
      add(
          files,
          "decimal commas '" + separator + "'",
          CSV.replace(",", separator.replace(',', ';')).replace('.', ','));
    }
    add(files, "Excel's sep line", "sep=;\n" + CSV.replace(',', ';'));
    anyText(GRAPHML).forEach((way, text) -> add(files, "GraphML, " + way, text));
    return files.stream();
  }

  private static Map<String, String> anyText(String text) {
    Map<String, String> ways = new LinkedHashMap<>();
    ways.put("clean", text);
    ways.put("CRLF", text.replace("\n", "\r\n"));
    ways.put("CR", text.replace('\n', '\r'));
    ways.put("no last newline", text.strip());
    ways.put("blank rows", "\n" + text.replace("\n", "\n \n"));
    ways.put("stray spaces", " " + text.replace("\n", "  \n "));
    return ways;
  }

  private static void add(List<Arguments> files, String way, String text) {
    files.add(Arguments.of(way, text));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void readsAlikeInEveryEncoding(String way, String text) throws IOException {
    for (String encoding :
        List.of(
            "UTF-8",
            "+UTF-8",
            "+UTF-16LE",
            "+UTF-16BE",
            "UTF-16LE",
            "UTF-16BE",
            "+UTF-32LE",
            "windows-1252")) {
      String marked = encoding.startsWith("+") ? "\uFEFF" + text : text;
      Path file = Files.write(folder.resolve("saved"), marked.getBytes(encoding.replace("+", "")));
      Network network = Network.read(file, 29, "weight", "weight");
      assertEquals(NAMES, network.summary(), way + " in " + encoding);
      Network.assertSays(network.description, encoding.replace("+", ""));
    }
  }

  @Test
  void aLateLegacyByteHasTheFileReadAgain() throws IOException {
    Path file =
        Files.write(
            folder.resolve("late"), ("1 2\n".repeat(5000) + "2 Zürich\n").getBytes(ISO_8859_1));
    Network network = Network.read(file, 3000);
    assertEquals("1~2=5000.0 2~Zürich", network.summary());
    assertEquals(2, network.readings);
    Network.assertSays(network.warnings.toString(), "--encoding", "line 5001");
  }

  @Test
  void mixedEncodingsAreRefusedAtTheirLine() throws IOException {
    Path file =
        Files.write(
            folder.resolve("mixed"),
            "a b\nZ\303\274rich b\r\nb c\rZ\374rich c\n".getBytes(ISO_8859_1));
    for (int splitBytes = 1; splitBytes < 40; splitBytes++) {
      Network.assertSays(Network.refusal(file, splitBytes), "line 4", "--encoding");
    }
  }

  @Test
  void aNamedEncodingIsUsed() throws IOException {
    Path file = Files.write(folder.resolve("cyrillic"), "Омск,Уфа\n".getBytes("windows-1251"));
    assertEquals("Омск~Уфа", Network.read(file, "encoding", "cp1251").summary());
    Network.assertSays(Network.refusal(file, 100, "encoding", "utf-8"), "line 1", "UTF-8");
  }

  @Test
  void linesAreTheSameForAnyBuffer() {
    byte[] text = "one\r\ntwo\r\rfour, which is long\n\r\nsix\r".getBytes(UTF_8);
    for (int size = 1; size < 50; size++) {
      LineReader lines = new LineReader(new ByteArrayInputStream(text), size);
      List<String> found = new ArrayList<>();
      while (lines.next()) {
        found.add(lines.text());
      }
      assertEquals(List.of("one", "two", "", "four, which is long", "", "six"), found);
    }
  }
}
