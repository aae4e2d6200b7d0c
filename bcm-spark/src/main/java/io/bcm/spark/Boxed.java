package io.bcm.spark;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.Objects;
import org.apache.hadoop.io.Writable;
import org.apache.spark.SerializableWritable;
import org.jspecify.annotations.Nullable;

/**
 * An object in a form that Spark can move under any serializer. With {@code
 * spark.kryo.registrationRequired} a library cannot register its classes, but Spark has registered
 * {@link SerializableWritable}, which it writes by Java's own serialization.
 */
final class Boxed implements Writable {
  private @Nullable Object content;

  static SerializableWritable<Boxed> of(Object content) {
    Boxed boxed = new Boxed();
    boxed.content = content;
    return new SerializableWritable<>(boxed);
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Parts keeps track of the type.
  static <T> T open(SerializableWritable<Boxed> box) {
    return (T) Objects.requireNonNull(box.value().content);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    ((ObjectOutput) out).writeObject(content);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    try {
      content = ((ObjectInput) in).readObject();
    } catch (ClassNotFoundException missing) {
      throw new IOException(missing);
    }
  }
}
