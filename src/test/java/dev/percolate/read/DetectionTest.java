package dev.percolate.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that could be taken for something else. A slash between spaces stands for a line end. */
class DetectionTest {
  @TempDir Path folder;

  private static Arguments file(String text, String network, String warning, String... options) {
    return Arguments.of(text.replace(" / ", "\n") + "\n", network, warning, options);
  }

  static Stream<Arguments> headers() {
    return Stream.of(
        file("a b / b c", "a~b b~c", ""),
        file("u v / 1 2 / 2 3", "1~2 2~3", ""),
        file("who,whom,inf / a,b,1 / b,c,2", "a~b b~c who~whom", "--header"),
        file("u v / v w", "u~v v~w", ""),
        file("alpha,beta / 1,2 / 2,3", "1~2 2~3", "--no-header"),
        file("alpha,beta / 1,2", "1~2 alpha~beta", "", "header", "false"),
        file("alpha,beta / x,y / y,z", "alpha~beta x~y y~z", "--header"),
        file("alpha,beta / x,y", "x~y", "", "header", "true"),
        file("person,friend / x,y / y,z", "x~y y~z", "--no-header"),
        file("Name,Manager / x,y / y,z", "x~y y~z", "--no-header"),
        file("gene1,gene2 / TP53,MDM2", "MDM2~TP53", "--no-header"),
        file("node1,node2 / node3,node4", "node1~node2 node3~node4", ""),
        file("p1,p2,score / x,y,0.5 / y,z,1", "x~y y~z", ""),
        file("from to / to be / be from", "be~from be~to from~to", "--header"),
        file("Source,Target / Walmart,Target", "Target~Walmart", "--no-header"),
        file("My network / 1 2 / 2 3", "1~2 2~3", "--no-header"),
        file("Roads of the north / 1 2 / 2 3", "1~2 2~3", "title"),
        file(",0,1 / 0,5,6 / 1,6,7 / 2,7,8", "5~6 6~7 7~8", ""),
        file("\"\",\"V1\",\"V2\" / \"1\",5,6 / \"2\",6,7 / \"3\",7,8", "5~6 6~7 7~8", ""),
        file("\"V1\" \"V2\" / \"1\" 5 6 / \"2\" 6 7 / \"3\" 7 8", "5~6 6~7 7~8", ""),
        file("0,a,b / 1,b,c / 2,c,d", "a~b b~c c~d", ""),
        file("day,x,y / 2024-01-02,a,b", "a~b", "--no-header"),
        file("day,x,y / 2024-01-02,a,b", "a~b", "", "src", "X", "dst", "3"),
        file("Id,Type,Target,Source / 7,Directed,a,b", "a~b", ""),
        file("# source, target, w / 1,2,0.5", "1~2=0.5", "", "weight", "w"),
        file("4 5 / 1 2 / 1 3 / 1 4 / 2 3 / 3 4", "1~2 1~3 1~4 2~3 3~4", "--no-header"));
  }

  static Stream<Arguments> ids() {
    return Stream.of(
        file("7 007 / 007 07 / 7 +7", "+7~7 007~07 007~7", ""),
        file("1.0 1.00 / 1.0 2.0", "1.0~1.00 1.0~2.0", ""),
        file("1,2.0 / 2,3.0", "1~2 2~3", ""),
        file("1.000e+00 1.200e+01 / 0.000e+00 1.000e+00", "0~1 1~12", ""),
        file("1.23E+11,1.24E+11", "1.23E+11~1.24E+11", "rounded"),
        file("1 2 / 1 3 / 1 4 / 2 3 / Total 4", "1~2 1~3 1~4 2~3", ""),
        file("1 2 / 1 3 / 1 4 / 2 3 / Rows 4", "1~2 1~3 1~4 2~3 4~Rows", "line 5"),
        file("a,b / b,NA", "NA~b a~b", "missing value"),
        file("a\u00a0b,c / c,d\u00a0", "a\u00a0b~c c~d", "no-break"),
        file("1 2 / #N/Apples 3 / 2 3", "1~2 2~3", ""),
        file("w,source,target / 1,a,b / #DIV/0!,b,c", "a~b b~c", ""),
        file("0.5,1,2 / #DIV/0!,2,3 / 0.2,3,1", "1~2 1~3 2~3", "", "src", "2", "dst", "3"),
        file("a#1 b / b c # note", "a#1~b b~c", ""),
        file("a b / #c b", "a~b", "--format csv"),
        file("a,#b / #b,c / # note, this", "#b~a #b~c", "--format edgelist"),
        file("#a,#b", "#a~#b", "--format edgelist", "format", "csv"),
        file("20 1 2 / 20 2 3 / 40 3 1", "1~2 1~3 2~3", "square"),
        file("a -> b / b -> c", "a~b b~c", ""),
        file("\"Big\" Al\tb / b\tc", "\"Big\" Al~b b~c", ""),
        file("1\t2 / 2\t3 / 3 4", "1~2 2~3 3~4", ""),
        file("a b 0,5 / b c 1,5", "a~b=0.5 b~c=1.5", "--delimiter", "weight", "3"),
        file("a;b,c;d / b,c;e;f", "a~b,c b,c~e", "--delimiter"),
        file("a:b / b:c", "a~b b~c", "", "delimiter", ":"),
        file("a b / b c friend / c d", "a~b b~c c~d", "line 2"),
        file("1 2 / 2 3 / 3 4 / 4 2_220kV", "1~2 2_220kV~4 2~3 3~4", ""),
        file("#node1 node2 / a b / b c", "a~b b~c", ""),
        file("1\t2,3 / 2\t3,4", "1~2,3 2~3,4", "adjlist"),
        file("1 2 {'weight': np.float64(0.5)}", "1~2=0.5", "", "weight", "3"),
        file("1 2 1,200", "1~2=1.2", "thousands", "weight", "3"),
        file("1 2 heavy", "1~2", ""));
  }

  static Stream<Arguments> shapes() {
    return Stream.of(
        file("1 2 3 4 / 2 3 / 3 4 5 / 6", "1~2 1~3 1~4 2~3 3~4 3~5 6", "--format edgelist"),
        file("1 2 3 4 / 2 3 / 3 4 5", "1~2 2~3 3~4", "adjlist", "format", "edgelist"),
        file(
            "0 1 2 / 1 0 2 / 2 0 1 / 3 4 5",
            "0~1=2.0 0~2=2.0 1~2=2.0 3~4 3~5",
            "--format edgelist"),
        file("#x.py / # GMT Fri / #  / a b / b", "a~b", ""),
        file("#x.py / # GMT Fri / #  / a,b,c / b / c", "a~b a~c", ""),
        file("0,1,{'weight': 4} / 1,2,{'weight': 5}", "0~1=4.0 1~2=5.0", "", "weight", "weight"),
        file("0,1,2 / 5,6,1 / 5,7,1 / 6,7,1", "0~1 5~6 5~7 6~7", "pandas"),
        file("# a / b 1 / c 1 / # b / c 1 / # c / d 1", "1~b 1~c=2.0 1~d", "LGL"),
        file("a: b, c / b: c / d:", "a~b a~c b~c d", ""),
        file("1 2 5 / 1 3 7 / 2 3 1 / 2 4 9", "1~2 1~3 2~3 2~4", ""),
        file("4 2 / 2 / 1 3 / 2", "1~2 2~3 4", ""),
        file("4 2 / 3 /  / 1 4 / 3", "1~3 3~4 2", ""),
        file("3 3 / 2 3 / 1 3 / 1 2", "1~2 1~3 2~3", "--format edgelist"),
        file("3 2 / 2 1 / 1 3", "1~2 1~3 2~3", ""),
        file("0 1 0 / 1 0 1 / 0 1 0", "1~2 2~3", ""),
        file("0 2 0 / 3 0 0 / 0 0 0", "1~2=5.0 3", "--format", "weight", "w"),
        file("1 2 1 / 2 3 1 / 3 1 1", "1~2 1~3 2~3", "--format matrix"),
        file("a,b,c / 0,1,0 / 1,0,1 / 0,1,0", "a~b b~c", ""),
        file(",a,b,c / c,0,1,0 / a,0,1,0 / b,1,0,1", "a~b b~c", ""),
        file(",a,b,c / a,,1, / b,1,,1 / c,,1,", "a~b b~c", ""),
        file(",0,1,2 / 0,0,1,0 / 1,1,0,1 / 2,0,1,0", "0~1 1~2", ""),
        file("\"V1\" \"V2\" \"V3\" / \"1\" 0 1 0 / \"2\" 1 0 1 / \"3\" 0 1 0", "V1~V2 V2~V3", ""),
        file("4 4 2 / 1 2 / 2 3", "1~2 2~3 4", "--format edgelist"));
  }

  static Stream<Arguments> declarations() {
    String market = "%%MatrixMarket matrix ";
    return Stream.of(
        file("% bip unweighted / % 2 2 3 / 1 1 / 2 1", "L1~R1 L2~R1 R2 R3", ""),
        file("% sym unweighted / % 1 2 2 / 0 1", "0~1", "--vertices"),
        file("# Nodes: 3 Edges: 5 / 1 2", "1~2", "cut short"),
        file(market + "coordinate pattern general / 2 3 2 / 1 1 / 2 3", "L1~R1 L2~R3 R2", ""),
        file(market + "coordinate real symmetric / 3 3 2 / 2 1 0.0e0 / 3 1 -2", "1~3 2", "zero"),
        file(
            market + "coordinate real general / 2 2 2 / 2 1 2 / 1 2 3",
            "1~2=5.0",
            "",
            "weight",
            "w"),
        file(market + "coordinate complex hermitian / 2 2 1 / 2 1 0 1", "1~2", ""),
        file(market + "array real symmetric / 3 3 / 0 / 1 / 0 / 0 / 1 / 0", "1~2 2~3", ""),
        file(market + "array real skew-symmetric / 3 3 / 0 / 1 / 1", "1~3 2~3", ""),
        file(market + "array integer general / 1 2 / 0 / 4", "L1~R2 R1", ""),
        file("*Vertices 4 / *Arcslist / 1 2 3 / *Edges :2 \"r\" / 2: 3 2", "1~2 1~3 2~3 4", ""),
        file("*Vertices 3 1 / *Matrix / 0 1", "1~3 2", ""),
        file(
            "*Network n / *Vertices 2 / *Edges / 1 2 / *Partition p / *Vertices 2 / 7 / 8",
            "1~2",
            ""),
        file("c x / p edge 3 1 / n 1 5 / e 1 2", "1~2 3", ""),
        file("p tw 3 1 / 1 2", "1~2 3", ""),
        file("p min 2 1 / a 1 2 0 4 9", "1~2=4.0", "", "weight", "5"),
        file("c p / p c", "c~p=2.0", ""),
        file(
            "graph [ # note / node [id 1] node[id 2] node[id 3] edge [source 1 target 2 value 2.5]]",
            "1~2=2.5 3",
            "",
            "weight",
            "value"),
        file(
            "<graphml><key id='k' for='edge' attr.name='w'><default>3</default></key><graph>"
                + "<node id='a'><graph><node id='b'/></graph></node><node id='c'/><edge source='a' target='c'/></graph></graphml>",
            "a~c=3.0 b",
            "",
            "weight",
            "w"),
        file(
            "<gexf><graph><attributes class='edge'><attribute id='0' title='up'/></attributes><edges>"
                + "<edge source='a' target='b' weight='9'><attvalues><attvalue for='0' value='0.5'/></attvalues></edge></edges></graph></gexf>",
            "a~b=0.5",
            "",
            "weight",
            "up"),
        file(
            "<gexf><graph><edges><edge source='a' target='b'/><edge source='b' target='c' weight='2'/></edges></graph></gexf>",
            "a~b b~c=2.0",
            "",
            "weight",
            "weight"));
  }

  static Stream<Arguments> tables() {
    return Stream.of(
        file("a:b:{} / b:c:{'w': 1}", "a~b b~c", ""),
        file("from;to / a;b / b;c / ; / Quelle: Amt;", "a~b b~c", ""),
        file("from,to / a,b / b,c /  / Source: Census, 2031", "a~b b~c", "line 5"),
        file("from,to / Source: Sun,Grid / Grid,Town", "Grid~Source: Sun Grid~Town", ""),
        file("a\ufffd,b / b,c", "a\ufffd~b b~c", ""),
        file("(0, 0):(0, 1) / (0, 1):(1, 1)", "(0, 0)~(0, 1) (0, 1)~(1, 1)", ""),
        file("(0, 0) (0, 1) {} / (0, 0) (1, 0) {}", "(0, 0)~(0, 1) (0, 0)~(1, 0)", ""),
        file("('a, b', 'c'), / ('c', \"d'e\"),", "a, b~c c~d'e", ""),
        file("GO:1 GO:2 / GO:2 GO:3", "GO:1~GO:2 GO:2~GO:3", ""),
        file("| x | y | / |:-|-:| / | a | b | / | b | c |", "a~b b~c", ""),
        file("a,b / source,target / b,c / c,a", "a~b a~c b~c", ""),
        file("a: [b, c] / b: [c]", "a~b a~c b~c", ""),
        file("a\tb,c,d / b\tc,d / c\td / d", "a~b a~c a~d b~c b~d c~d", ""),
        file("from,to,w / a,b,0 / a,c,1 / b,c,0", "a~b a~c b~c", "--skip-zeros 3"),
        file("from,to,w / a,b,0 / a,c,1 / b,c,0", "a~c b", "", "skip-zeros", "w"),
        file("from,to / 1e+05,100000 / 2.0,1.0E1", "100000~100000 10~2", ""),
        file("1 2 / 2 1.000", "1.000~2 1~2", "plain digits"),
        file("```csv / from,to,km / -,-,km / a,b,3 / ```", "a~b", ""),
        file("12e4 7 / 7 1.5", "1.5~7 12e4~7", ""),
        file("0 1 1 / 1 NA 0 / 1 0 0", "1~2 1~3", ""),
        file(",a,b,Total / a,,x,1 / b,x,,1 / Total,1,1,2", "a~b", ""),
        file(
            "plant,bee,fly,moth / rose,3,0,0 / iris,0,7,0 / lily,5,0,0",
            "bee~lily bee~rose fly~iris moth",
            ""),
        file("0 1 / 1 0 / 1 1", "L1~R2 L2~R1 L3~R1 L3~R2", "", "format", "two-mode"),
        file("a b\tpp\tc\td / e", "a b~c a b~d e", "", "format", "sif"),
        file("% sym dynamic / 2 1 -1 5 / 1 2 +1 3 / 2 3 +1 3 / 2 3 -1 4 / 3 2 +1 6", "2~3 1", ""),
        file("*Vertices 3 / *Edges / 1 2 0.5 / 2 3 c Blue", "1~2=0.5 2~3", "", "weight", "w"),
        file(
            "<NUMBER OF NODES> 2 / <NUMBER OF LINKS> 1 / ~ init_node term_node capacity ; / 7 9 4;",
            "7~9=4.0",
            "",
            "weight",
            "capacity"),
        file(
            "{\"links\": [{\"source\": 0, \"target\": 1, \"W\": 2, \"w\": 3}], \"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}]}",
            "a~b=3.0",
            "",
            "weight",
            "w"),
        file(
            "{\"nodes\": [{\"id\": [0, 1]}], \"edges\": [{\"source\": [0, 1], \"target\": 5}]}",
            "(0, 1)~5",
            "no node declares"),
        file(
            "<graphml><key id='w' attr.name='cost'/><key id='k' attr.name='W'/><graph><node id='a'/><node id='a'/><node id='b'/>"
                + "<edge source='a' target='b'><data key='k'>2</data><data key='w'>3</data></edge></graph></graphml>",
            "a~b=2.0",
            "twice",
            "weight",
            "w"));
  }

  /** What the specifications, NetworkX or igraph make of the rarer parts of each format. */
  static Stream<Arguments> specifications() {
    String roads = "<FIRST THRU NODE> 2 / <NUMBER OF NODES> 3 / <NUMBER OF LINKS> 1 / ";
    return Stream.of(
        file("graph [ node [ id -1 ] node [ id 2 ] edge [ source -01 target 2.0 ] ]", "-1~2", ""),
        file(
            "graph [ node [ ID 2 id 1 ] node [ id 2 ] edge [ Target 1 source 1 target 2 ] ]",
            "1~2",
            ""),
        file(
            "graph [ edge [ source \"Z&uuml;rich\" target \"&nbsp&yuml;\" ] ]",
            "&nbspÿ~Zürich",
            ""),
        file(
            "<gexf><graph><edges><edge source='a' target='b'><attvalues><attvalue for='weight' value='0.5'/></attvalues></edge></edges></graph></gexf>",
            "a~b=0.5",
            "",
            "weight",
            "weight"),
        file(
            "graph [ edge [ source 1 target 2 label \"\" w 1.500 ] ]",
            "1~2=1.5",
            "",
            "weight",
            "w"),
        file("# Exported / % sym dynamic / 1 2 +1 5 / 2 3 +1 5 / 1 2 -1 6", "2~3 1", ""),
        file("*Vertices 4 / *Edgeslist / 1 -2 3 / -4 1", "1~2 1~3 1~4", ""),
        file("% sym positive / 1 2 / 2 3 4 / 3 1", "1~2 1~3 2~3=4.0", "", "weight", "w"),
        file("% asym unweighted / 1 2\t1\t9.5 / 2 3\t1\t11", "1~2 2~3", ""),
        file(
            "p edge 3 1 / d 1 L2 / v 4 / x MINLENGTH 1 / e 1 2 / s col 2 / b 2 / l 1 1",
            "1~2 3",
            ""),
        file("4 2 0 % a path / 2 / 1 3 / 2", "1~2 2~3 4", ""),
        file("3 2 100 / 9 2 / 9 1 3 / 9 2", "1~2 2~3", ""),
        file(
            "graph [ edge [ source \"O&apos;N&#233;&#x41;\" target \"&amp;lt;\" ] edge [ source 1 target \"&#9999999;\" ] ]",
            "&#9999999;~1 &lt;~O'NéA",
            ""),
        file("*Vertices 3 / *Edges / 1 2 0.5 [1-3] / 2 3 [2]", "1~2=0.5 2~3", "", "weight", "w"),
        file(
            "% c / 3 2 011 2 / 1 1 2 5 / %x / 1 1 1 5 3 7 / 1 1 2 7",
            "1~2=5.0 2~3=7.0", "", "weight", "w"),
        file(
            roads + "~\tInit node\tTerm node\tCapacity (veh/h)\tLength (ft) / 1 2 9 4 ;",
            "1~2=4.0 3",
            "",
            "weight",
            "length"),
        file(
            roads + "~ init_node term_node toll ; / ~ new node numbers / 1 2 9 ;",
            "1~2=9.0 3",
            "",
            "weight",
            "toll"),
        file("a pp b / ".repeat(120) + "x y\tpp\tz", "a~b=120.0 x y~z", "", "format", "sif"),
        file(
            "{\"nodes\": [{\"label\": \"x\"}, {\"label\": \"y\"}], \"links\": [[\"x\", \"y\"]]}",
            "x~y",
            ""));
  }

  static Stream<Arguments> ends() {
    return Stream.of(
        file("a -> b", "a~b", ""),
        file(
            "u relation v / ann feeds bob / ann hosts cy / dee feeds cy",
            "ann~bob ann~cy cy~dee",
            "--no-header"),
        file(
            "key,node1,node2,km / K1,0,2,1 / K2,0,1,38 / K3,2,3,75 / K4,0,4,9",
            "0~1 0~2 0~4 2~3",
            ""),
        file("1 2 / ".repeat(120) + "(120 rows)", "1~2=120.0", ""),
        file(
            "0,4,7 / 20,8,1 / 20,4,7 / 40,1,4 / 40,7,8 / 60,4,7 / 60,8,1 / 80,1,4",
            "1~4=2.0 1~8=2.0 4~7=3.0 7~8",
            ""),
        file("1 2 4 / 1 3 4 / 1 4 1 / 1 5 3 / 1 6 8 / 1 7 2", "1~2 1~3 1~4 1~5 1~6 1~7", ""),
        file(
            "1,ann,mill / 2,ann,quay / 3,bob,mill / 4,bob,yard / 5,cy,quay",
            "ann~mill ann~quay bob~mill bob~yard cy~quay",
            ""),
        file(
            "1,0,feeds,1 / 2,1,hosts,2 / 3,0,hosts,3 / 4,2,feeds,4 / 5,2,feeds,5",
            "0~1 0~3 1~2 2~4 2~5",
            ""),
        file("[,1] [,2] / [1,] 5 6 / [2,] 6 7 / [3,] 7 5", "5~6 5~7 6~7", "--no-header"),
        file("ann,0.5 / bob,0.25", "0.25~bob 0.5~ann", "decimals"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"tables", "headers", "ids", "shapes", "declarations", "specifications", "ends"})
  void readsAndWarns(String text, String expected, String warning, String[] options)
      throws IOException {
    Network network = Network.read(Files.writeString(folder.resolve("input"), text), 7, options);
    assertEquals(expected, network.summary(), text);
    if (warning.isEmpty()) {
      assertEquals(List.of(), network.warnings, text);
    } else {
      Network.assertSays(network.warnings.toString(), warning);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*Vertices 2\n1 \"A & \"B\" 0.5\n*Arcs\n1 2",
        "graph [ directed 1 node [ id 1 label \"A &amp; &#34;B\" ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        "<graphml><key id='d' for='node' attr.name='label'/><graph edgedefault='directed'><node id='1'>"
            + "<data key='d'>A &amp; <![CDATA[\"B]]></data></node><edge source='1' target='2'/></graph></graphml>",
        "<gexf><graph defaultedgetype='directed'><nodes><node id='1' label='A &amp; \"B'/></nodes>"
            + "<edges><edge source='1' target='2'/></edges></graph></gexf>"
      })
  void keepsLabelsAndNotesDirection(String text) throws IOException {
    Network network = Network.read(Files.writeString(folder.resolve("input"), text));
    assertEquals(Map.of("1", "A & \"B"), network.labels);
    Network.assertSays(network.description, "direction ignored");
  }
}
