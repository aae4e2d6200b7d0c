package io.bcm.problems.io.internal.packing;

import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.PackingException;
import java.io.IOException;
import java.io.InputStream;

/** The bytes that come out of a packing. It words the packing's faults, and holds it to the cap. */
public final class UnpackedStream extends InputStream {
  private final InputStream in;
  private final Signature packing;
  private final CountedStream packed;
  private long count;

  public UnpackedStream(InputStream in, Signature packing, CountedStream packed) {
    this.in = in;
    this.packing = packing;
    this.packed = packed;
  }

  /**
   * Returns a fault as the user should see it. Libraries also throw unchecked ones at damaged data.
   */
  public static IOException faultOf(Signature packing, Exception failure) {
    if (failure instanceof PackingException || failure instanceof InputException) {
      return (IOException) failure;
    }
    String detail =
        failure.getMessage() == null ? "" : " (" + Lines.quote(failure.getMessage()) + ")";
    return new PackingException(
        "found " + packing.description() + " that is damaged or cut short" + detail, failure);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int read;
    try {
      read = in.read(target, offset, length);
    } catch (IOException | RuntimeException failure) {
      throw faultOf(packing, failure);
    }
    count += Math.max(0, read);
    if (count > InputLimits.UNPACKED_BYTES + InputLimits.UNPACKED_RATIO * packed.count()) {
      throw new PackingException(
          "it unpacks to more than the limit of "
              + (InputLimits.UNPACKED_BYTES >> 30)
              + " GB plus "
              + InputLimits.UNPACKED_RATIO
              + " times its size; unpack it first",
          null);
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
