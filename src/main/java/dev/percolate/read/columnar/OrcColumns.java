package dev.percolate.read.columnar;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.InputFileChannel;
import dev.percolate.read.io.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.TypeDescription;
import org.apache.orc.util.StreamWrapperFileSystem;
import org.jspecify.annotations.Nullable;

/** The stripes of an ORC file that start in a range of bytes. */
final class OrcColumns implements ColumnFile {
  private static final List<String> TYPES =
      Words.of("tinyint smallint int bigint float double decimal string varchar char binary");

  private final InputFileChannel channel;
  private final Reader file;
  private final Reader.Options options;
  private final VectorizedRowBatch batch;
  private @Nullable RecordReader stripes;
  private int[] columns = {};
  private int row;

  OrcColumns(InputFile source, long from, long to) throws IOException {
    Configuration settings = new Configuration(false);
    Path name = new Path("/input.orc");
    channel = new InputFileChannel(source);
    FSDataInputStream in = new FSDataInputStream(new Stored());
    file =
        OrcFile.createReader(
            name,
            OrcFile.readerOptions(settings)
                .filesystem(new StreamWrapperFileSystem(in, name, source.length(), settings))
                .maxLength(source.length()));
    if (file.getSchema().getCategory() != TypeDescription.Category.STRUCT
        || names().contains("originalTransaction")) {
      throw new Fault(
          0, "it is not a plain ORC table", "Export the edges to a table without transactions");
    }
    options = file.options().range(from, to - from);
    batch = file.getSchema().createRowBatch();
  }

  private final class Stored extends FSInputStream {
    @Override
    public void seek(long position) throws IOException {
      channel.position(position);
    }

    @Override
    public long getPos() {
      return channel.position();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
      return channel.read(ByteBuffer.wrap(into, offset, count));
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }
  }

  @Override
  public List<String> names() {
    return file.getSchema().getFieldNames();
  }

  @Override
  public long rows() {
    return file.getNumberOfRows();
  }

  @Override
  public void select(int[] chosen) throws IOException {
    boolean[] included = new boolean[file.getSchema().getMaximumId() + 1];
    included[0] = true;
    for (int column : chosen) {
      TypeDescription type = file.getSchema().getChildren().get(column);
      if (!TYPES.contains(type.getCategory().getName())) {
        throw ColumnFile.unfit(names().get(column), type.toString());
      }
      included[type.getId()] = true;
    }
    columns = chosen;
    stripes = file.rows(options.include(included));
  }

  @Override
  public boolean next(@Nullable Object[] cells) throws IOException {
    if (row >= batch.size) {
      row = 0;
      if (stripes == null || !stripes.nextBatch(batch)) {
        return false;
      }
    }
    for (int column : columns) {
      ColumnVector vector = batch.cols[column];
      int at = vector.isRepeating ? 0 : row;
      cells[column] = vector.noNulls || !vector.isNull[at] ? value(vector, at) : null;
    }
    row++;
    return true;
  }

  private static Object value(ColumnVector vector, int at) {
    if (vector instanceof LongColumnVector longs) {
      return longs.vector[at];
    } else if (vector instanceof DoubleColumnVector doubles) {
      return doubles.vector[at];
    } else if (vector instanceof BytesColumnVector text) {
      int start = text.start[at];
      return text.length[at] == 0
          ? new byte[0]
          : Arrays.copyOfRange(text.vector[at], start, start + text.length[at]);
    }
    return ((DecimalColumnVector) vector).vector[at].getHiveDecimal().bigDecimalValue();
  }

  @Override
  public void close() throws IOException {
    try (channel;
        file) {
      if (stripes != null) {
        stripes.close();
      }
    }
  }
}
