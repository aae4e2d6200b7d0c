package io.bcm.problems.io.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Finds a text's encoding, and turns any other into UTF-8, which the readers scan as bytes. */
public final class Encodings {
  public static final String LEGACY_WARNING =
      "the text is not UTF-8 and was read as Windows-1252; ReadOptions.withEncoding names another";

  private static final byte[] UTF8_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private Encodings() {}

  public static Charset legacy() {
    return Charset.forName("windows-1252");
  }

  public static Charset detect(byte[] head, Optional<Charset> given) {
    long start = 0;
    for (int k = 0; k < 4; k++) {
      start = start << 8 | (k < head.length ? head[k] & 0xff : 1);
    }
    if (start >> 8 == 0xefbbbf) {
      return StandardCharsets.UTF_8;
    } else if (start == 0xfffe0000L || start == 0xfeff) {
      return Charset.forName(start == 0xfeff ? "UTF-32BE" : "UTF-32LE");
    } else if (start >> 16 == 0xfffe || start >> 16 == 0xfeff) {
      return start >> 16 == 0xfffe ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    } else if (given.isPresent()) {
      return given.get();
    }
    // UTF-16 without a mark: digits and separators leave every other byte zero.
    int[] zeros = new int[2];
    int length = Math.min(head.length, 128);
    for (int k = 0; k < length; k++) {
      zeros[k & 1] += head[k] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) * 5 > length && Math.min(zeros[0], zeros[1]) * 20 < length) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /**
   * Returns the text in UTF-8 without a byte-order mark. Bytes that claim to be UTF-8 pass as they
   * are.
   */
  public static InputStream toUtf8(InputStream in, Charset charset) throws IOException {
    PushbackInputStream text =
        new PushbackInputStream(
            charset.equals(StandardCharsets.UTF_8)
                ? in
                : new Transcoder(new InputStreamReader(in, charset)),
            UTF8_MARK.length);
    byte[] first = text.readNBytes(UTF8_MARK.length);
    if (!Arrays.equals(first, UTF8_MARK)) {
      text.unread(first);
    }
    return text;
  }

  public static boolean isUtf8(byte[] bytes, int from, int to, boolean mayBeCut) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), !mayBeCut)
        .isError();
  }

  public static InputStream unclosable(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public void close() {}
    };
  }

  private static final class Transcoder extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 13];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    Transcoder(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return refill() ? encoded.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (!refill()) {
        return -1;
      }
      int count = Math.min(length, encoded.remaining());
      encoded.get(target, offset, count);
      return count;
    }

    private boolean refill() throws IOException {
      if (!encoded.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return false;
        } else if (Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        encoded = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
      }
      return true;
    }
  }
}
