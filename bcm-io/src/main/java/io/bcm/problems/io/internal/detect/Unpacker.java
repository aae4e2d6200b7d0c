package io.bcm.problems.io.internal.detect;

import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Opens the kinds of packing that need a library. It is looked for only when a file has one. */
public interface Unpacker {
  /**
   * What is inside a file. Closing the stream frees whatever the unpacking holds.
   *
   * @param member the name in the archive, or nothing for a compressed stream
   */
  record Content(InputStream stream, Optional<String> member) {}

  Content unpack(Signature packing, OpenFile file) throws IOException;
}
