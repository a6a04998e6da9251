package dev.percolate.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each format gives a directed run. A slash between spaces stands for a line end. */
class DirectionTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      2 1 / 2 3 | 2>1 2>3 | false
      target,source / a,b | b>a | false
      `# Directed graph / 2 1` | 2>1 | true
      `# Undirected graph / 2 1 / 3 3` | 1>2 2>1 3>3 | false
      % sym unweighted / 2 1 | 1>2 2>1 | false
      % asym unweighted / 2 1 | 2>1 | true
      % bip unweighted / 2 1 | L2>R1 R1>L2 | false
      a: b, c / b: a | a>b a>c b>a | false
      0 1 0 / 1 0 1 / 0 1 0 | 1>2 2>1 2>3 3>2 | false
      0 1 0 / 0 0 0 / 1 1 0 | 1>2 3>1 3>2 | true
      %%MatrixMarket matrix coordinate pattern symmetric / 3 3 1 / 2 1 | 1>2 2>1 | false
      %%MatrixMarket matrix coordinate pattern general / 3 3 1 / 2 1 | 2>1 | true
      %%MatrixMarket matrix array real general / 2 2 / 0 / 1 / 0 / 0 | 2>1 | true
      %%MatrixMarket matrix array real symmetric / 2 2 / 0 / 1 / 0 | 1>2 2>1 | false
      4 2 / 2 / 1 3 / 2 | 1>2 2>1 2>3 3>2 | false
      p sp 2 1 / a 2 1 5 | 2>1 | true
      p edge 2 1 / e 2 1 | 1>2 2>1 | false
      *Vertices 3 / *Arcs / 2 1 / *Edgeslist / 2 3 | 2>1 2>3 3>2 | true
      graph [ edge [ source 2 target 1 ] directed 1 ] | 2>1 | true
      To Bus,From Bus,km / a,b,3 | b>a | false
      a <- b / b -- c / c -> d | b>a b>c c>b c>d | true
      Source,Target,Type / a,b,Undirected / b,c,Directed | a>b b>a b>c | true
      {"links": [{"source": 2, "target": 1}], "directed": false} | 1>2 2>1 | false
      {"directed": true, "edges": [[2, 1]]} | 2>1 | true
      <NUMBER OF LINKS> 1 / 2 1 ; | 2>1 | true
      graph [ edge [ source 1 target 2 ] ] | 1>2 2>1 | false
      graph [ directed 1 edge [ source 2 target 1 ] ] | 2>1 | true
      <graphml><graph edgedefault='directed'><edge source='b' target='a'/><edge source='b' target='c' directed='false'/></graph></graphml> | b>a b>c c>b | true
      <graphml><graph edgedefault='directed'><node id='a'><graph><edge source='b' target='a'/></graph></node></graph></graphml> | b>a | true
      <graphml><graph><node id='a'><graph edgedefault='directed'/></node><edge source='b' target='a'/></graph></graphml> | a>b b>a | false
      <gexf><graph><edges><edge source='b' target='a' type='directed'/><edge source='b' target='c'/></edges></graph></gexf> | b>a b>c c>b | true
      <gexf><graph defaultedgetype='directed'><edges><edge source='b' target='a' type='mutual'/></edges></graph></gexf> | a>b b>a | false
      """)
  void sendsArcsAndNamesTheFlag(String text, String arcs, boolean declared) throws IOException {
    Path file = Files.writeString(folder.resolve("input"), text.replace(" / ", "\n"));
    Network directed = Network.read(file, 9, "directed", "");
    assertEquals(arcs, String.join(" ", directed.arcs.stream().sorted().toList()));
    assertFalse(directed.description.contains("ignored"));
    assertEquals(declared, Network.read(file).description.contains("--directed"));
  }
}
