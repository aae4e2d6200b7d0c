package io.bcm.formats.internal;

import io.airlift.compress.zstd.ZstdInputStream;
import io.bcm.api.internal.Memory;
import io.bcm.problems.io.internal.detect.Unpacker;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Opens xz, bzip2 and zstd data, and takes the problem out of a zip or tar archive. */
public final class LibraryUnpacker implements Unpacker {
  @Override
  public Content unpack(Signature packing, OpenFile file) throws IOException {
    InputStream in = new BufferedInputStream(file.bytes(), 1 << 16);
    return switch (packing) {
      case XZ -> whole(new XZInputStream(in, dictionaryKilobytes()));
      case BZIP2 -> whole(new BZip2CompressorInputStream(in, /* decompressConcatenated= */ true));
      case ZSTD -> whole(new ZstdInputStream(in));
      default -> problemIn(Archive.open(in, packing), file);
    };
  }

  /** An xz header may ask for a dictionary of gigabytes. */
  private static int dictionaryKilobytes() {
    return (int) Math.min(Integer.MAX_VALUE, Memory.usableBytes() / 2 / 1024);
  }

  private static Content whole(InputStream in) {
    return new Content(in, Optional.empty());
  }

  private static Content problemIn(Archive archive, OpenFile file) throws IOException {
    try {
      String member = Members.choose(archive.names(), file);
      InputStream closing =
          new FilterInputStream(archive.read(member)) {
            @Override
            public void close() throws IOException {
              archive.close();
            }
          };
      return new Content(closing, Optional.of(member));
    } catch (IOException | RuntimeException failure) {
      archive.close();
      throw failure;
    }
  }
}
