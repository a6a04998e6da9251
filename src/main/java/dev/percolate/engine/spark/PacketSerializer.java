package dev.percolate.engine.spark;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * The serializer of our own shuffles, and of everything in the launcher's local context. It hands
 * {@link BulkCodec} the file itself, where Java serialization would pass it a kilobyte at a time.
 */
public final class PacketSerializer extends Serializer implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int BOX = -1;
  private static final int OTHER = -2;
  private static final int PARCEL = -3;

  /** Each packet has a stream of its own. This gathers its few headers; arrays go past it. */
  private static final int HEADER_BYTES = 256;

  @Override
  public SerializerInstance newInstance() {
    return new Instance();
  }

  /** Spark tells the end of a stream, and a failed fetch, by the checked exception itself. */
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> RuntimeException undeclared(Throwable failure) throws E {
    throw (E) failure;
  }

  private static final class Instance extends SerializerInstance {
    @Override
    public <T> ByteBuffer serialize(T value, ClassTag<T> tag) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (Writer writer = new Writer(bytes)) {
        writer.writeObject(value, tag);
      }
      return ByteBuffer.wrap(bytes.toByteArray());
    }

    @Override
    public <T> T deserialize(ByteBuffer buffer, ClassTag<T> tag) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(bytes);
      return new Reader(new ByteArrayInputStream(bytes)).readObject(tag);
    }

    @Override
    public <T> T deserialize(ByteBuffer buffer, ClassLoader loader, ClassTag<T> tag) {
      return deserialize(buffer, tag);
    }

    @Override
    public SerializationStream serializeStream(OutputStream stream) {
      return new Writer(stream);
    }

    @Override
    public DeserializationStream deserializeStream(InputStream stream) {
      return new Reader(stream);
    }
  }

  private static final class Writer extends SerializationStream {
    private final DataOutputStream out;

    Writer(OutputStream stream) {
      out = new DataOutputStream(new BufferedOutputStream(stream, HEADER_BYTES));
    }

    @Override
    public <T> SerializationStream writeObject(T value, ClassTag<T> tag) {
      try {
        if (value instanceof Parcel<?> parcel) {
          out.writeInt(PARCEL);
          out.writeLong(parcel.order());
          BulkCodec.write(parcel.value(), out);
        } else if (value instanceof Box<?> box) {
          out.writeInt(BOX);
          BulkCodec.write(box.get(), out);
        } else if (value instanceof Integer key && key >= 0) {
          out.writeInt(key);
        } else {
          out.writeInt(OTHER);
          BulkCodec.write(value, out);
        }
        return this;
      } catch (IOException failure) {
        throw undeclared(failure);
      }
    }

    @Override
    public void flush() {
      try {
        out.flush();
      } catch (IOException failure) {
        throw undeclared(failure);
      }
    }

    @Override
    public void close() {
      try {
        out.close();
      } catch (IOException failure) {
        throw undeclared(failure);
      }
    }
  }

  /** Ends every packet's stream, where a stack trace would cost more than reading the packet. */
  private static final class EndOfStream extends EOFException {
    private static final long serialVersionUID = 1L;

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  private static final class Reader extends DeserializationStream {
    private final DataInputStream in;

    Reader(InputStream stream) {
      in = new DataInputStream(new BufferedInputStream(stream, HEADER_BYTES));
    }

    @Override
    @SuppressWarnings("unchecked") // The stream holds what Spark wrote to it.
    public <T> T readObject(ClassTag<T> tag) {
      try {
        int first = in.read();
        if (first < 0) {
          throw new EndOfStream();
        }
        int key = first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort();
        Object value =
            switch (key) {
              case PARCEL -> new Parcel<>(in.readLong(), BulkCodec.read(in));
              case BOX -> new Box<>(BulkCodec.read(in));
              case OTHER -> BulkCodec.read(in);
              default -> key;
            };
        return (T) value;
      } catch (IOException failure) {
        throw undeclared(failure);
      }
    }

    @Override
    public void close() {
      try {
        in.close();
      } catch (IOException failure) {
        throw undeclared(failure);
      }
    }
  }
}
