package dev.percolate.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.percolate.PercolateException;
import dev.percolate.read.detect.Inputs;
import dev.percolate.store.LocalStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists of nodes as people save them. A slash between spaces stands for a line end. */
class NodeListsTest {
  private static final Set<String> NETWORK =
      Set.of(
          "Arvel",
          "Zürich",
          "New York",
          "Doe, J",
          "#tag",
          "name",
          "7",
          "12",
          "100000",
          "3.0",
          "(0, 1)",
          "=x",
          "'@y",
          "Bank");

  @TempDir Path folder;

  private String write(String text, String encoding) throws IOException {
    return Files.write(folder.resolve("list"), text.replace(" / ", "\n").getBytes(encoding))
        .toString();
  }

  private NodeNames.Match match(String text, String encoding) throws IOException {
    return Inputs.nodeNames(new LocalStorage(), write(text, encoding), null)
        .match("names", wanted -> NETWORK);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      Zürich /  Doe, J  /  / New York / #tag ~ Zürich+Doe, J+New York+#tag
      Doe, J ~ Doe, J
      New York ~ New York
      "New York" / "Zürich" ~ New York+Zürich
      id / Zürich / Arvel ~ Zürich+Arvel
      name / Zürich ~ name+Zürich
      Bank / Zürich ~ Bank+Zürich
      Station name / Zürich / Arvel ~ Zürich+Arvel
      Closed in May /  / Site / Zürich ~ Zürich
      Infected / 12 / 7 ~ 12+7
          id, / 12, / 7, ~ 12+7
      `# closed / 12 / 7` ~ 12+7
      12.0 / 1e+05 / 3 / 7.000e+00 ~ 12+100000+3.0+7
      (0, 1) / Arvel ~ (0, 1)+Arvel
      id,reason / Zürich,closed / "Doe, J", ~ Zürich+Doe, J
      Plan / Date;2031 /  / reason;ID / closed;12 / open;7 ~ 12+7
      sep=; / Rank;Site;Score / 1;12;0,5 / 2;7;0,25 ~ 12+7
      id, / New York, / Zürich, ~ New York+Zürich
      id\tlabel / Zürich\tZürich HB / Arvel\tArvel quay / New York\tPenn ~ Zürich+Arvel+New York
      id,label / Zürich,Zürich HB / Arvel,Arvel quay / New York,Penn ~ Zürich+Arvel+New York
      7E+00 / 1.2E+01 ~ 7+12
      Zürich\tclosed / New York\topen ~ Zürich+New York
      7 0.5 / 12 0.25 ~ 7+12
      ,0 / 0,Zürich / 1,Arvel ~ Zürich+Arvel
      "","x" / "1",12 / "2",7 ~ 12+7
      "x" / "1" "Arvel" / "2" "Zürich" ~ Arvel+Zürich
      | who | why | / |---|---| / | Zürich | closed | ~ Zürich
      ` id / ---- /  12 /   7 / (2 rows)` ~ 12+7
      7, 12, 100000 ~ 7+12+100000
      rank,id,lambda_after / 1,'=x,3 / 2,''@y,3 / 3,7, ~ =x+'@y+7
      rank,id,lambda_after / 1,'@y,3 / 2,7,2 ~ '@y+7
      """)
  void givesTheNamesInOrder(String text, String names) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16", "windows-1252")) {
      NodeNames.Match match = match(text.replace("\\t", "\t"), encoding);
      assertEquals(names, String.join("+", match.found()), encoding);
      assertEquals(
          List.of(),
          match.warnings().stream().filter(warning -> !warning.contains("--encoding")).toList());
    }
  }

  @Test
  void anotherColumnCountsOnlyIfItAloneHasNodes() throws IOException {
    NodeNames.Match labels = match("id,label / 1,Arvel / 2,Zürich", "UTF-8");
    assertEquals(List.of("Arvel", "Zürich"), labels.found());
    Network.assertSays(labels.warnings().toString(), "'label'");
    NodeNames.Match degrees = match("id,degree / Nowhere,7 / Nobody,12", "UTF-8");
    assertEquals(List.of(), degrees.found());
    assertEquals(List.of("Nowhere", "Nobody"), degrees.absent());
    assertEquals(List.of(), match("", "UTF-8").found());
  }

  private Network values(String text, IdSpelling spelling) throws IOException {
    return Network.read(
        Inputs.nodeValues(new LocalStorage(), write(text, "UTF-8"), null, spelling), 9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7,0.5 / 12,1",
        "7.0 0.5 / 1.2e+01 1",
        "id,probability / 7,50% / 12,100%",
        "p;Site / 0,5;7 / 1;12",
        "Vaccines / Date\t2031-03-01 /  / Person\tEfficacy / 7\t.5 / 12\t1",
        ",0 / 7,0.5 / 12,1.0",
        ",id,age,q / 0,7,0,0.5 / 1,12,1,1",
        "who,age,share / 7,40,0.5 / 12,61,1",
        "\"id\" \"p\" / \"1\" 7 0.5 / \"2\" 12 1",
        "id,p / 7,0.5 / id,p / 12,1 / ,"
      })
  void givesEachNameItsProbability(String text) throws IOException {
    Network network = values(text, IdSpelling.WHOLE);
    assertEquals("12~12 7~7=0.5", network.summary());
    assertEquals(List.of(), network.warnings);
  }

  @Test
  void aTitleThatMayBeANameDrawsAWarning() throws IOException {
    Network network = values("New York, / Arvel,0.5 / Bank,1", IdSpelling.WHOLE);
    assertEquals("Arvel~Arvel=0.5 Bank~Bank", network.summary());
    Network.assertSays(network.warnings.toString(), "line 1", "title");
  }

  @Test
  void aSpreadsheetsErrorIsNoNameButMayBeALabel() throws IOException {
    Network.assertSays(
        assertThrows(PercolateException.class, () -> match("12 / #N/A / 7", "UTF-8")).getMessage(),
        "line 2: '#N/A'");
    assertEquals(List.of("12", "7"), match("id,label / 12,#N/A / 7,Mill", "UTF-8").found());
  }

  @Test
  void probabilitiesFollowTheNetworksSpelling() throws IOException {
    assertEquals("12.0~12.0 7.0~7.0=0.5", values("7,0.5 / 12.0,1", IdSpelling.DECIMAL).summary());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      id,p / a,0.5 / b,0.5 / c,1.5 ~ line 4: '1.5' is not a probability
      a,-0.1 / b,0.5 ~ line 1: '-0.1'
      a,O.5 / b,0.5 / c,0.5 ~ line 1: 'O.5'
      a,n/a / b,0.5 ~ line 1: 'n/a'
      a,about 0.5 / b,0.5 ~ line 1: 'about 0.5'
      a,NA / b,0.5 ~ line 1: 'NA'
      a,inf / b,0.5 / c,0.5 ~ line 1: 'inf'
      a\t-Infinity / b\t0.5 / c\t0.5 ~ line 1: '-Infinity'
      a,#DIV/0! / b,0.5 / c,0.5 ~ line 1: '#DIV/0!'
      a, / b,0.5 / c,0.5 ~ line 1: the probability is missing
      a / b 0.5 / c 0.5 ~ line 1: the probability is missing
      who,share / Ann, / Bob, / Cy,0.5 / Dee,0.5 / Eve,1 ~ line 2: the probability is missing
      Ann,40, / Bob,61,0.5 / Cy,35,0.5 / Dee,50,1 ~ line 1: the probability is missing
      a,0.5,1 / b,,0 / c,0.2,1 / d,0.1,1 ~ several columns
      7,0.5 / #REF!,0.5 / 12,1 ~ line 2: '#REF!' is a spreadsheet
      a,0.5 / b, ~ line 2: the probability is missing
      a,0,5 / b,0,25 ~ decimals with a point
      id,p / a,0,5 ~ decimals with a point
      a,0.5,0.1 / b,0.2,0.3 ~ several columns
      """)
  void refusesWhatIsNoProbability(String text, String cause) {
    Network.assertSays(
        assertThrows(PercolateException.class, () -> values(text, IdSpelling.WHOLE)).getMessage(),
        cause);
  }

  @Test
  void aFaultInFurtherNodesIsNotEscapedByAnotherReading() throws IOException {
    Path edges = Files.writeString(folder.resolve("edges"), "from,to\nBank,Mill\nMill,Quay\n");
    String nodes = write("id,label / #REF!,Bank / b,Mill / c,Quay", "UTF-8");
    Network.assertSays(Network.refusal(edges, 99, "vertices", nodes), "line 2", "#REF!");
  }

  @Test
  void theEdgesShowWhetherAFirstLineIsANode() throws IOException {
    Path edges = Files.writeString(folder.resolve("edges"), "from,to\nBank,Mill\nMill,Quay\n");
    assertEquals(
        Set.of("Bank", "Mill", "Quay", "Yard"),
        Network.read(edges, "vertices", write("Bank / Yard", "UTF-8")).nodes);
    Network doubtful = Network.read(edges, "vertices", write("Ort / Bank / Mill / Quay", "UTF-8"));
    Network.assertSays(doubtful.warnings.toString(), "'Ort'", "header");
    Network units = Network.read(edges, "vertices", write("node / - / 12 / 7", "UTF-8"));
    Network.assertSays(units.warnings.toString(), "'-'", "gap");
  }
}
