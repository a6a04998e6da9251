package dev.percolate.read;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.read.detect.Inputs;
import dev.percolate.store.LocalStorage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Folders, patterns, archives, standard input and lists of nodes. */
class FilesTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return write(name, bytes(text));
  }

  private Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), bytes);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  @Test
  void partsMayRepeatReorderOrLackTheHeader() throws IOException {
    write("day=1/part-0.csv", "");
    write("day=1/part-1.csv", "w,src,dst\n");
    write("day=1/part-2.csv", "w,src,dst\n0.5,1,2\n");
    write("day=2/part-0.csv.gz", Packers.GZIP.pack(bytes("0.25,2,3\n")));
    write("day=2/part-1.csv", "DST,src,w\n4,3,1\n".getBytes(UTF_16LE));
    write("day=2/.part-1.csv.crc", "8 9\n");
    write("_temporary/part-0.csv", "1,8,9\n");
    write("_SUCCESS", "");
    for (long splitBytes : new long[] {3, 1 << 20}) {
      assertEquals(
          "1~2=0.5 2~3=0.25 3~4", Network.read(folder, splitBytes, "weight", "w").summary());
    }
    assertEquals("1~2 2~3 3~4", Network.read(folder.resolve("*/part*")).summary());
    assertEquals("1~2", Network.read(folder.resolve("day=1/*.csv")).summary());
  }

  @Test
  void partsOfAnAdjacencyListAreOneNetwork() throws IOException {
    write("part-0.adj", "a b c\nb c\n");
    write("part-1.adj", "c d e f\ng\n");
    assertEquals("a~b a~c b~c c~d c~e c~f g", Network.read(folder).summary());
  }

  @Test
  void aFolderThatIsNotAllPartsSaysSo() throws IOException {
    write("day=1/a.csv", "1,2\n");
    write("day=1/b.txt", "2,3\n");
    write("_delta_log/0.json", "{}");
    Network.assertSays(Network.read(folder).warnings.toString(), "'csv', 'txt'", "table's log");
    write("day=2/c.csv._COPYING_", "3,");
    Network.assertSays(Network.refusal(folder, 99), "c.csv._COPYING_", "still being copied");
  }

  @Test
  void aFaultNamesItsPartAndItsLineThere() throws IOException {
    write("part-0", "1 2\n".repeat(50));
    write("part-1", "1 2\n".repeat(30) + "3\n");
    write("part-2", "4\n");
    Network.assertSays(Network.refusal(folder, 17), "part-1, line 31");
  }

  @Test
  void otherFilesAreNotTakenForParts() throws IOException {
    write("edges.csv", "source,target\na,b\n");
    write("README.txt", "About this network\n");
    assertEquals("a~b", Network.read(folder).summary());
    Path nodes = write("nodes.csv", "id,label\na,Alice\n");
    Network.assertSays(Network.refusal(folder, 99), "nodes.csv", "--vertices");
    Files.delete(nodes);
    write("more.csv", "*Vertices 2\n*Edges\n1 2\n");
    Network.assertSays(Network.refusal(folder, 99), "more.csv", "pajek");
  }

  @Test
  void manyPartsShareSplitsAndFewAreOpenedBeforehand() throws IOException {
    for (int i = 100; i < 400; i++) {
      write("part-" + i, ("0 " + i + "\n").repeat(3));
    }
    Path last = folder.resolve("part-399");
    write("part-399", new byte[] {0, 1, 2, 0, 0, 0, 3, 4});
    Input input = Inputs.open(new LocalStorage(), folder.toString(), ReadOptions.DETECT);
    assertEquals(3, input.splits(8 << 20).size());
    Network.assertSays(Network.refusal(folder, 8 << 20), last.toString(), "binary");
  }

  @Test
  void aMissingFileIsNamed() {
    Network.assertSays(
        Network.refusal(folder.resolve("absent.txt"), 99), "absent.txt", "no such file");
    Network.assertSays(Network.refusal(folder, 99), "no edges");
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ", "ZSTD"})
  void joinedStreamsAreReadToTheEnd(Packers packer) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(packer.pack(bytes("1 2\n")));
    joined.write(packer.pack(bytes("2 3\n")));
    assertEquals("1~2 2~3", Network.read(write("joined", joined.toByteArray()), 5).summary());
  }

  @Test
  void anArchiveMustHoldOneNetwork() throws IOException {
    byte[] one = bytes("1 2\n");
    byte[] other = bytes("3 4\n");
    Path konect =
        write("k.tar", Packers.tar(Map.of("k/out.k", one, "k/README.k", other, "k/meta.k", other)));
    assertEquals("1~2", Network.read(konect).summary());
    Path named =
        write(
            "n.zip",
            Packers.zip(Map.of("n.edges", one, "n.txt", other, "__MACOSX/n.edges", other)));
    Network.assertSays(Network.read(named).warnings.toString(), "n.txt");
    Path parts = write("p.zip", Packers.zip(Map.of("part-0", one, "part-1", other)));
    assertEquals("1~2 3~4", Network.read(parts).summary());
    Path sparse = write("m.zip", Packers.zip(Map.of("m/m.mtx", one, "m/m_coord.mtx", other)));
    assertEquals("1~2", Network.read(sparse).summary());
    Path two = write("t.zip", Packers.zip(Map.of("a.txt", one, "b.txt", other)));
    Network.assertSays(Network.refusal(two, 99), "a.txt", "b.txt");
    Path sheet = write("s.xlsx", Packers.zip(Map.of("[Content_Types].xml", one)));
    Network.assertSays(Network.refusal(sheet, 99), "spreadsheet", "CSV");
  }

  @Test
  void standardInputIsReadAsAFile() throws IOException {
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(Packers.GZIP.pack(bytes("a b\nb c\n"))));
    try {
      assertEquals("a~b b~c", Network.read(Path.of("-")).summary());
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void nodesAreDeclaredBesideOrByOption() throws IOException {
    Path edges = write("g.e", "1 2\n");
    write("g.v", "1\n2\n3\n");
    assertEquals("1~2 3", Network.read(edges).summary());
    String list = write("list", "# all\nNew York\nnode 1\n").toString();
    assertEquals("1~2 3 New York node 1", Network.read(edges, "vertices", list).summary());
    String table = write("table", "Label,Id\n\"Doe, J\",4\n").toString();
    assertEquals(Map.of("4", "Doe, J"), Network.read(edges, "vertices", table).labels);
    Network.assertSays(Network.refusal(edges, 99, "vertices", list + "x"), "listx");
  }
}
