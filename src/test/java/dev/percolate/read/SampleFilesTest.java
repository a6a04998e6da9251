package dev.percolate.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.percolate.Percolate;
import dev.percolate.PercolateException;
import dev.percolate.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files of each kind that people have, from the file to the threshold. */
class SampleFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/inputs");

  private static Percolate<String> run(String call) {
    String[] words = call.split(" ", -1);
    Percolate<String> run =
        Percolate.fromPath(FOLDER.resolve(words[0]).toString()).engine("memory");
    for (int i = 1; i < words.length; i += 2) {
      Path file = FOLDER.resolve(words[i + 1]);
      run.option(words[i].substring(2), Files.exists(file) ? file.toString() : words[i + 1]);
    }
    return run;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tuple-adjlist.adjlist | 16 | 24 | 0.4693964 |
          tuple-edgelist.txt | 16 | 24 | 0.4693964 |
          bracketed-pairs.txt | 12 | 22 | 0.3436028 |
          layer-first.edges | 12 | 22 | 0.3436028 |
          all-pairs-with-zeros.csv --skip-zeros value | 6 | 9 | 0.4876836 |
          edge-id-first.csv | 12 | 22 | 0.3436028 |
          hash-header-id-first.txt | 12 | 22 | 0.3436028 |
          time-first.dat | 12 | 22 | 0.3436028 |
          tntp.tntp | 8 | 12 | 0.4551076 |
          two-mode-named.csv | 13 | 26 | 0.2943872 |
          two-mode-bare.txt | 13 | 26 | 0.2943872 | two-mode
          matrix-na.txt | 12 | 22 | 0.3436028 |
          matrix-true-false.csv | 12 | 22 | 0.3436028 |
          matrix-r-dotted-names.csv | 12 | 22 | 0.3436028 |
          float-ids-one-column.csv | 12 | 22 | 0.3436028 |
          r-scientific-id.csv | 12 | 22 | 0.3436028 |
          short-header.csv | 12 | 22 | 0.3436028 | --no-header
          sif-many-targets.sif | 12 | 22 | 0.3436028 |
          triples.csv | 12 | 22 | 0.3436028 |
          node-link-json.json | 12 | 22 | 0.3436028 |
          totals-row.csv | 6 | 8 |  |
          rule-under-header.txt | 6 | 8 |  |
          psql-table.txt | 6 | 8 |  |
          pandas-01-over-text.csv | 6 | 8 |  |
          percent.csv --edge-probability uptime | 6 | 8 | 0.686735 |
          title-block.csv | 6 | 8 |  |
          adjlist-tight-commas.txt | 6 | 8 |  |
          konect-dynamic.tsv | 6 | 8 |  |
          konect-weight-name.tsv --edge-probability weight | 6 | 8 | 0.686735 |
          gml-integer-ids.gml | 6 | 8 |  |
          gml-weight-case.gml --edge-probability weight | 6 | 8 | 0.686735 |
          graphml-weight-key.graphml --edge-probability weight | 6 | 8 | 0.686735 |
          gexf-weight-key.gexf --edge-probability uptime | 6 | 8 | 0.686735 |
          pajek-title.net | 6 | 8 |  |
          dimacs-comment.col | 6 | 8 |  |
          dimacs-problem-word.gr | 6 | 8 |  |
          vertices-title.csv --vertices vertices-title.list.csv | 7 | 8 |  |
          vertices-other-layout.csv --vertices vertices-other-layout.list.csv | 7 | 8 |  |
          vertices-other-header.csv --vertices vertices-other-header.list.csv | 7 | 8 |  |
          remove-table.csv --remove remove-table.list.csv | 6 | 6 |  |
          both-directions.txt | 5 | 7 | 0.5 |
          huge-ids.txt | 5 | 7 | 0.5 |
          leading-zeros.txt | 5 | 7 | 0.5 |
          equal-hashes.txt | 5 | 7 | 0.5 |
          hash-in-name.txt | 5 | 7 | 0.5 |
          ragged.txt | 5 | 7 | 0.5 |
          empty-last-column.tsv | 5 | 7 | 0.5 |
          excel-utf8.csv | 5 | 7 | 0.5 |
          excel-unicode.txt | 5 | 7 | 0.5 |
          excel-europe.csv | 5 | 7 | 0.5 | --encoding
          pandas-index.csv | 5 | 7 | 0.5 |
          named-columns.csv --src caller --dst callee | 5 | 7 | 0.5 |
          networkx-default.edgelist | 5 | 7 | 0.5 |
          numpy-default.txt | 5 | 7 | 0.5 |
          edges.txt.bz2 | 5 | 7 | 0.5 |
          download.zip | 5 | 7 | 0.5 |
          adjacency-matrix.csv | 5 | 7 | 0.5 |
          parts | 5 | 7 | 0.5 |
          """)
  void givesTheRightNetwork(String call, long nodes, long edges, Double threshold, String warning) {
    try (Result<String> result = run(call).threshold()) {
      Network.assertSays(
          result.summaryJson(), "\"nodes\": " + nodes + ",", "\"edges\": " + edges + ",");
      if (threshold != null) {
        assertEquals(threshold, result.threshold().value(), 2e-6);
      }
      assertEquals(
          warning == null ? 0 : 1,
          result.inputWarnings().size(),
          result.inputWarnings().toString());
      Network.assertSays(result.inputWarnings().toString(), warning == null ? "" : warning);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two-rows.txt | two rows
          decimal-comma-no-header.csv --edge-probability 3 | decimal comma
          names-with-spaces.txt | spaces
          tgf.tgf | TGF
          igraph-dot.dot | DOT
          gml-undeclared-node.gml | declare
          gml-repeated-id.gml | twice
          one-name.txt | line 3
          only-comments.txt | no edges
          cut-short.txt.gz | cut-short.txt.gz
          cut-short.mtx | 7
          """)
  void isRefusedWithItsCause(String call, String cause) {
    PercolateException e =
        assertThrows(PercolateException.class, () -> run(call).threshold().close());
    assertEquals(PercolateException.Kind.INPUT, e.kind());
    Network.assertSays(e.getMessage(), call.split(" ", -1)[0], cause);
  }
}
