package io.bcm.problems.io.internal.packing;

import java.io.IOException;
import java.io.InputStream;

/** The caller's stream: counted, and never closed. */
public final class CountedStream extends InputStream {
  private final InputStream in;
  private long count;

  public CountedStream(InputStream in) {
    this.in = in;
  }

  public long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    int read = in.read();
    count += read < 0 ? 0 : 1;
    return read;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int read = in.read(target, offset, length);
    count += Math.max(0, read);
    return read;
  }
}
