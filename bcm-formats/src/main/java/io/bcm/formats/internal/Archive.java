package io.bcm.formats.internal;

import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.packing.UnpackedStream;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.PackingException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The plain files of a zip or tar archive. The choice among them needs all their names first, so
 * the archive is copied to a temporary file. No member is ever written under its own name.
 */
final class Archive implements Closeable {
  private final FileChannel copy;
  private final Map<String, Opener> members = new LinkedHashMap<>();

  private interface Opener {
    InputStream open() throws IOException;
  }

  private Archive(FileChannel copy) {
    this.copy = copy;
  }

  static Archive open(InputStream in, Signature packing) throws IOException {
    Archive archive = new Archive(temporaryFile());
    try {
      in.transferTo(Channels.newOutputStream(archive.copy));
      archive.copy.position(0);
      if (packing == Signature.TAR) {
        archive.listTar();
      } else {
        archive.listZip();
      }
      return archive;
    } catch (IOException | RuntimeException failure) {
      archive.close();
      throw UnpackedStream.faultOf(packing, failure);
    }
  }

  private static FileChannel temporaryFile() throws PackingException {
    try {
      return FileChannel.open(
          Files.createTempFile("bcm", ".archive"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException failure) {
      throw new PackingException(
          "an archive needs a temporary file, but none can be made in "
              + System.getProperty("java.io.tmpdir"),
          failure);
    }
  }

  private void listTar() throws IOException {
    TarFile tar = new TarFile(copy);
    for (TarArchiveEntry entry : tar.getEntries()) {
      if (entry.isFile() && !entry.isLink() && !entry.isSymbolicLink()) {
        members.put(entry.getName(), () -> tar.getInputStream(entry));
      }
    }
  }

  private void listZip() throws IOException {
    ZipFile zip = ZipFile.builder().setSeekableByteChannel(copy).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && !entry.isUnixSymlink()) {
        members.put(entry.getName(), () -> checked(zip, entry));
      }
    }
  }

  /** The library leaves the checksum to its caller. */
  private static InputStream checked(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    if (!zip.canReadEntryData(entry)) {
      throw new PackingException(
          "the member "
              + Lines.quote(entry.getName())
              + " is encrypted, or packed by an unknown method",
          null);
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("a checksum is wrong");
        }
        return count;
      }
    };
  }

  List<String> names() {
    return List.copyOf(members.keySet());
  }

  InputStream read(String name) throws IOException {
    Opener member = members.get(name);
    if (member == null) {
      throw new PackingException("the archive has no member " + Lines.quote(name), null);
    }
    return member.open();
  }

  @Override
  public void close() throws IOException {
    copy.close();
  }
}
