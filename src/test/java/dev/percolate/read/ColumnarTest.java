package dev.percolate.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.read.detect.Inputs;
import dev.percolate.store.LocalStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Parquet and ORC files of several row groups or stripes, with the columns up, caller and callee.
 */
class ColumnarTest {
  private static final int ROWS = 1000;
  private static final String[] WEIGHTED = {"src", "caller", "dst", "CALLEE", "weight", "up"};

  @TempDir Path folder;

  private static long caller(int row) {
    return row % 3 == 0 ? row * 10_000_000_000L : row - 2;
  }

  private static String callee(int row) {
    return row % 2 == 0 ? "Zürich, \"" + row % 7 + "\"\n" : "00" + row % 5;
  }

  /** Writes the rows, one of which may lack its callee. */
  private Path write(String name, int gap) throws IOException {
    Path file = folder.resolve(name);
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(file.toUri());
    if (name.endsWith("orc")) {
      writeOrc(path, gap);
    } else {
      writeParquet(path, gap);
    }
    return file;
  }

  private static void writeParquet(org.apache.hadoop.fs.Path path, int gap) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required double up; repeated int32 tags; required int64 caller; optional binary callee (UTF8); }");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(path)
            .withType(schema)
            .withRowGroupSize(1024L)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      for (int row = 0; row < ROWS; row++) {
        Group group =
            new SimpleGroup(schema).append("up", row / 1024.0).append("caller", caller(row));
        out.write(row == gap ? group : group.append("callee", callee(row)));
      }
    }
  }

  private static void writeOrc(org.apache.hadoop.fs.Path path, int gap) throws IOException {
    TypeDescription schema =
        TypeDescription.fromString("struct<up:double,tags:boolean,caller:bigint,callee:string>");
    try (Writer out =
        OrcFile.createWriter(path, OrcFile.writerOptions(new Configuration()).setSchema(schema))) {
      VectorizedRowBatch batch = schema.createRowBatch();
      for (int row = 0; row < ROWS; row++) {
        int at = batch.size++;
        ((DoubleColumnVector) batch.cols[0]).vector[at] = row / 1024.0;
        ((LongColumnVector) batch.cols[2]).vector[at] = caller(row);
        byte[] callee = callee(row).getBytes(UTF_8);
        ((BytesColumnVector) batch.cols[3]).setRef(at, callee, 0, callee.length);
        batch.cols[3].isNull[at] = row == gap;
        batch.cols[3].noNulls &= row != gap;
        if (batch.size == ROWS / 5) {
          out.addRowBatch(batch);
          out.writeIntermediateFooter();
          batch.reset();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void everyRowIsReadOnceWhereverTheFileIsCut(String format) throws IOException {
    Path file = write("edges." + format, -1);
    Network expected = new Network();
    for (int row = 0; row < ROWS; row++) {
      expected.edge(Long.toString(caller(row)), callee(row), row / 1024.0);
    }
    for (long splitBytes : new long[] {701, 3001, 1 << 20}) {
      assertEquals(expected.edges, Network.read(file, splitBytes, WEIGHTED).edges);
    }
    Network first = new Network();
    Inputs.open(new LocalStorage(), file.toString(), ReadOptions.DETECT)
        .splits(Files.size(file) / 2)
        .get(0)
        .read(first);
    assertTrue(!first.edges.isEmpty() && first.edges.size() < ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void foldersAddColumns(String format) throws IOException {
    write("site=a%2Fb/part-0." + format, -1);
    write("site=c/part-0." + format, -1);
    Network network = Network.read(folder, "src", "site", "dst", "callee");
    assertEquals(100, network.edges.get(Network.pair("a/b", "001")));
    assertEquals(100, network.edges.get(Network.pair("c", "001")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void faultsNameTheRowOrTheColumn(String format) throws IOException {
    Path file = write("edges." + format, 776);
    Network.assertSays(Network.refusal(file, 2000, WEIGHTED), "line 777", "empty");
    Network.assertSays(Network.refusal(file, 2000, "src", "who"), "'who'", "'caller'");
    Network.assertSays(Network.refusal(file, 2000, "src", "tags"), "'tags'", "type");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 3000));
    Network.assertSays(Network.refusal(file, 2000), "cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void mutationsEndInANetworkOrAnInputError(String format) throws IOException {
    Path file = write("edges." + format, -1);
    byte[] valid = Files.readAllBytes(file);
    Random random = new Random(6);
    int refused = 0;
    for (int i = 0; i < 60; i++) {
      byte[] mutated = valid.clone();
      mutated[i % 2 == 0 ? random.nextInt(valid.length) : valid.length - 1 - random.nextInt(400)] ^=
          (byte) (1 + random.nextInt(255));
      refused +=
          RoundTripTest.outcome(Files.write(file, mutated), 1 << 20, WEIGHTED)
                  .startsWith(file.toString())
              ? 1
              : 0;
    }
    assertTrue(refused > 0);
  }

  @Test
  void unframedLz4IsReadAndColumnsAreChosenByTheirValues() throws IOException {
    BytesInputCompressor raw =
        new CodecFactory(new Configuration(), 1 << 16).getCompressor(CompressionCodecName.LZ4_RAW);
    // Older writers put raw blocks under the name of Hadoop's framed codec.
    CodecFactory mislabelled =
        new CodecFactory(new Configuration(), 1 << 16) {
          @Override
          protected BytesCompressor createCompressor(CompressionCodecName name) {
            return new BytesCompressor() {
              @Override
              public BytesInput compress(BytesInput bytes) throws IOException {
                return raw.compress(bytes);
              }

              @Override
              public CompressionCodecName getCodecName() {
                return name;
              }

              @Override
              public void release() {}
            };
          }
        };
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int32 tag; required int32 b; required int32 c; required int32 on; }");
    Path file = folder.resolve("old.parquet");
    Network expected = new Network();
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .withCodecFactory(mislabelled)
            .withCompressionCodec(CompressionCodecName.LZ4)
            .build()) {
      for (int row = 0; row < 60; row++) {
        int other = (row + 1 + row / 20) % 20;
        out.write(
            new SimpleGroup(schema)
                .append("tag", 500 + row)
                .append("b", row % 20)
                .append("c", other)
                .append("on", row % 3));
        if (row % 3 > 0) {
          expected.edge(row % 20, other, 1);
        }
      }
    }
    assertEquals(expected.edges, Network.read(file, "skip-zeros", "on").edges);
  }

  @Test
  void aNumberIsOneNodeWhateverItsTypeAndAFolderIsAColumn() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int32 cents (DECIMAL(9,2)); required int64 huge (INTEGER(64,false)); required float real; required binary wide (DECIMAL(30,1)); required int32 plain; }");
    Path file = folder.resolve("share=5%/town=New%20York/part.parquet");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .build()) {
      out.write(
          new SimpleGroup(schema)
              .append("cents", 700)
              .append("huge", -1L)
              .append("real", 8f)
              .append("wide", Binary.fromConstantByteArray(new byte[] {95}))
              .append("plain", 3));
    }
    assertEquals(
        "18446744073709551615~7", Network.read(folder, "src", "cents", "dst", "huge").summary());
    assertEquals("8~9.5", Network.read(folder, "src", "real", "dst", "wide").summary());
    assertEquals(
        "3~New York=7.0",
        Network.read(folder, "src", "town", "dst", "plain", "weight", "cents").summary());
  }
}
