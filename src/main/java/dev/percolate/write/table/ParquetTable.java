package dev.percolate.write.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** A table as a Parquet file. It keeps to calls that Parquet 1.13 has too. */
final class ParquetTable implements Encoder {
  /** Every running task holds one row group in memory. */
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private final Row row;
  private final ParquetWriter<Row> writer;

  private ParquetTable(OutputStream out, List<Column> columns) throws IOException {
    row = new Row(new String[columns.size()], new double[columns.size()], new long[columns.size()]);
    writer =
        new RowsBuilder(new ParquetOutput(out), columns)
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  /** Returns the interface, so that a caller can be verified without loading this class. */
  static Encoder open(OutputStream out, List<Column> columns) throws IOException {
    return new ParquetTable(out, columns);
  }

  @Override
  public void text(int column, @Nullable String value) {
    row.texts()[column] = value;
  }

  @Override
  public void number(int column, double value) {
    row.numbers()[column] = value + 0.0;
  }

  @Override
  public void integer(int column, long value) {
    row.integers()[column] = value;
  }

  @Override
  public void flag(int column, boolean value) {
    row.integers()[column] = value ? 1 : 0;
  }

  @Override
  public void endRow() throws IOException {
    writer.write(row);
  }

  @Override
  public void finish() throws IOException {
    writer.close();
  }

  /** The cells of one row by column; a column uses the array of its type. */
  private record Row(@Nullable String[] texts, double[] numbers, long[] integers) {}

  private static final class RowsBuilder extends ParquetWriter.Builder<Row, RowsBuilder> {
    private final List<Column> columns;

    RowsBuilder(OutputFile file, List<Column> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected RowsBuilder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement is not in Parquet 1.13.
    protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
      return new Rows(columns);
    }
  }

  private static final class Rows extends WriteSupport<Row> {
    private final List<Column> columns;

    @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite before the first row.
    private RecordConsumer out;

    Rows(List<Column> columns) {
      this.columns = List.copyOf(columns);
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement is not in Parquet 1.13.
    public WriteContext init(Configuration configuration) {
      return new WriteContext(
          new MessageType("percolate", columns.stream().map(Rows::field).toList()), Map.of());
    }

    private static Type field(Column column) {
      return switch (column.type()) {
        case TEXT ->
            Types.optional(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.stringType())
                .named(column.name());
        case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
        case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
        case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
      };
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      out = consumer;
    }

    @Override
    public void write(Row row) {
      out.startMessage();
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        boolean absent =
            column.type() == Column.Type.TEXT
                ? row.texts()[i] == null
                : Double.isNaN(row.numbers()[i]);
        if (!absent) {
          out.startField(column.name(), i);
          switch (column.type()) {
            case TEXT -> out.addBinary(Binary.fromString(row.texts()[i]));
            case NUMBER -> out.addDouble(row.numbers()[i]);
            case INTEGER -> out.addLong(row.integers()[i]);
            case FLAG -> out.addBoolean(row.integers()[i] != 0);
          }
          out.endField(column.name(), i);
        }
      }
      out.endMessage();
    }
  }
}
