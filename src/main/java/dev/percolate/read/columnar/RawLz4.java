package dev.percolate.read.columnar;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Parquet's codecs, where LZ4 may also lack Hadoop's frames, as older Arrow and fastparquet wrote
 * it.
 */
record RawLz4(CompressionCodecFactory codecs) implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    if (name != CompressionCodecName.LZ4) {
      return codecs.getDecompressor(name);
    }
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        byte[] bytes = page.toInputStream().readAllBytes();
        // A frame starts with a length of less than 256 MiB, and a raw block with 16 or more.
        boolean raw = bytes.length > 0 && (bytes[0] & 0xf0) != 0;
        return codecs
            .getDecompressor(raw ? CompressionCodecName.LZ4_RAW : name)
            .decompress(BytesInput.from(bytes), size);
      }

      @Override
      public void decompress(ByteBuffer page, int length, ByteBuffer into, int size)
          throws IOException {
        into.put(
            decompress(BytesInput.from(page.slice().limit(length)), size)
                .toInputStream()
                .readNBytes(size));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    return codecs.getCompressor(name);
  }

  @Override
  public void release() {
    codecs.release();
  }
}
