package dev.percolate.read.columnar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.InputFileChannel;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The row groups of a Parquet file whose middles lie in a range of bytes. */
final class ParquetColumns implements ColumnFile {
  private final ParquetFileReader file;
  private MessageType schema;
  private ColumnReader[] readers = {};
  private int[] columns = {};
  private long left;

  ParquetColumns(InputFile source, long from, long to) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder()
            .withCodecFactory(new RawLz4(ParquetReadOptions.builder().build().getCodecFactory()))
            .withRange(from, to)
            .usePageChecksumVerification(true)
            .build();
    file = ParquetFileReader.open(new Stored(source), options);
    schema = file.getFileMetaData().getSchema();
  }

  private record Stored(InputFile source) implements org.apache.parquet.io.InputFile {
    @Override
    public long getLength() {
      return source.length();
    }

    @Override
    public SeekableInputStream newStream() {
      InputFileChannel channel = new InputFileChannel(source);
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }
  }

  @Override
  public List<String> names() {
    return schema.getFields().stream().map(Type::getName).toList();
  }

  @Override
  public long rows() {
    return file.getRecordCount();
  }

  @Override
  public void select(int[] chosen) {
    columns = chosen;
    schema =
        new MessageType(schema.getName(), Arrays.stream(chosen).mapToObj(schema::getType).toList());
    for (Type type : schema.getFields()) {
      if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
        throw ColumnFile.unfit(type.getName(), "list or group");
      }
    }
    file.setRequestedSchema(schema);
  }

  @Override
  public boolean next(@Nullable Object[] cells) throws IOException {
    while (left <= 0) {
      PageReadStore pages = file.readNextRowGroup();
      if (pages == null) {
        return false;
      }
      ColumnReadStore store =
          new ColumnReadStoreImpl(
              pages,
              new DummyRecordConverter(schema).getRootConverter(),
              schema,
              file.getFileMetaData().getCreatedBy());
      readers =
          schema.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
      left = pages.getRowCount();
    }
    left--;
    for (int i = 0; i < readers.length; i++) {
      ColumnReader reader = readers[i];
      boolean present =
          reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
      cells[columns[i]] = present ? value(reader) : null;
      reader.consume();
    }
    return true;
  }

  private static Object value(ColumnReader reader) {
    PrimitiveType type = reader.getDescriptor().getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    Object stored =
        switch (type.getPrimitiveTypeName()) {
          case INT32 ->
              unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger();
          case INT64 ->
              unsigned && reader.getLong() < 0
                  ? new BigDecimal(Long.toUnsignedString(reader.getLong()))
                  : (Object) reader.getLong();
          case FLOAT -> (double) reader.getFloat();
          case DOUBLE -> reader.getDouble();
          case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(reader.getBinary().getBytes(), type);
          default -> throw ColumnFile.unfit(type.getName(), type.getPrimitiveTypeName().name());
        };
    return stored instanceof Long digits && meaning instanceof DecimalLogicalTypeAnnotation decimal
        ? BigDecimal.valueOf(digits, decimal.getScale())
        : stored;
  }

  private static Object bytes(byte[] value, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(value), decimal.getScale());
    } else if (meaning instanceof LogicalTypeAnnotation.UUIDLogicalTypeAnnotation) {
      ByteBuffer halves = ByteBuffer.wrap(value);
      return new UUID(halves.getLong(0), halves.getLong(Long.BYTES)).toString().getBytes(UTF_8);
    } else if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY) {
      return value;
    } else if (meaning != null) {
      throw ColumnFile.unfit(type.getName(), meaning.toString());
    }
    return HexFormat.of().formatHex(value).getBytes(UTF_8);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
