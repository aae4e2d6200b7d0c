package io.bcm.api.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces a file whole or not at all, even if the process is killed or the disk fills. */
public final class AtomicFile {
  private static final String SUFFIX = ".part";

  private AtomicFile() {}

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Uses streams and not channels, which an interrupt would close. */
  public static void write(Path file, Content content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe or a device cannot be replaced.
      try (OutputStream out = new BufferedOutputStream(new FileOutputStream(file.toFile()))) {
        content.writeTo(out);
      }
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    String name = String.valueOf(target.getFileName());
    String prefix = "." + name.substring(0, Math.min(name.length(), 50)) + ".bcm";
    removeLeftovers(target, prefix);
    Path part =
        target.resolveSibling(
            prefix + ProcessHandle.current().pid() + "-" + System.nanoTime() + SUFFIX);
    try {
      try (FileOutputStream raw = new FileOutputStream(Files.createFile(part).toFile())) {
        if (Files.exists(target)
            && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
        }
        OutputStream out = new BufferedOutputStream(raw, 1 << 16);
        content.writeTo(out);
        out.flush();
        raw.getFD().sync();
      }
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** Removes the parts that processes left when they were killed. */
  private static void removeLeftovers(Path target, String prefix) throws IOException {
    Path folder = target.resolveSibling(".");
    if (!Files.isReadable(folder)) {
      return;
    }
    try (DirectoryStream<Path> siblings =
        Files.newDirectoryStream(
            folder, path -> String.valueOf(path.getFileName()).startsWith(prefix))) {
      for (Path sibling : siblings) {
        Matcher part =
            Pattern.compile("(\\d{1,18})--?\\d+\\" + SUFFIX)
                .matcher(String.valueOf(sibling.getFileName()).substring(prefix.length()));
        if (part.matches() && ProcessHandle.of(Long.parseLong(part.group(1))).isEmpty()) {
          Files.deleteIfExists(sibling);
        }
      }
    }
  }
}
