package io.bcm.core.internal.checkpoint;

import io.bcm.api.EntryFunction;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.AtomicFile;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.StoredMatrix;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * Reads and writes checkpoints, as docs/checkpoints.md lays them out. Version 1 must stay readable.
 */
public final class CheckpointFormat {
  private static final byte[] MAGIC = "BCMCKPT\n".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final int FINGERPRINT_BYTES = 32;
  private static final int FIXED_BYTES = 8 + 4 + FINGERPRINT_BYTES + 8 + 4 + 4 + 4;

  private CheckpointFormat() {}

  /** The state of a solve. */
  public record Saved(long epoch, Factor factor) {}

  public static void write(
      Path file, byte[] fingerprint, long epoch, int rows, int rank, EntryFunction factor)
      throws IOException {
    AtomicFile.write(
        file,
        raw -> {
          CheckedOutputStream checked = new CheckedOutputStream(raw, new CRC32C());
          DataOutputStream out = new DataOutputStream(checked);
          out.write(MAGIC);
          out.writeInt(VERSION);
          out.write(fingerprint);
          out.writeLong(epoch);
          out.writeInt(rows);
          out.writeInt(rank);
          byte[] bytes = new byte[8 * rank];
          ByteBuffer buffer = ByteBuffer.wrap(bytes);
          for (int row = 0; row < rows; row++) {
            for (int column = 0; column < rank; column++) {
              buffer.putDouble(8 * column, factor.at(row, column));
            }
            out.write(bytes);
          }
          out.writeInt((int) checked.getChecksum().getValue());
        });
  }

  public static Saved read(Path file, byte[] fingerprint) throws IOException {
    long length = Files.size(file);
    try (CheckedInputStream checked =
        new CheckedInputStream(
            new BufferedInputStream(new FileInputStream(file.toFile()), 1 << 16), new CRC32C())) {
      DataInputStream in = new DataInputStream(checked);
      expect(
          Arrays.equals(in.readNBytes(MAGIC.length), MAGIC),
          file,
          "is not a checkpoint, or is damaged");
      expect(length >= FIXED_BYTES, file, "is a damaged checkpoint: it is cut short");
      int version = in.readInt();
      expect(
          version == VERSION,
          file,
          "is a checkpoint of version "
              + version
              + ", or is damaged; this release reads version "
              + VERSION);
      byte[] owner = in.readNBytes(FINGERPRINT_BYTES);
      long epoch = in.readLong();
      int rows = in.readInt();
      int rank = in.readInt();
      expect(
          rows > 0 && rank > 0 && (length - FIXED_BYTES) / 8.0 == (double) rows * rank,
          file,
          "is a damaged checkpoint: its length is wrong");
      Memory.require(8.0 * rows * rank, "the checkpoint " + file);
      Factor factor = readFactor(in, rows, rank, file);
      int checksum = (int) checked.getChecksum().getValue();
      expect(in.readInt() == checksum, file, "is a damaged checkpoint: its checksum is wrong");
      expect(Arrays.equals(owner, fingerprint), file, "is the checkpoint of another problem");
      return new Saved(epoch, factor);
    }
  }

  private static Factor readFactor(DataInputStream in, int rows, int rank, Path file)
      throws IOException {
    try {
      return Factor.of(
          rows,
          rank,
          (row, column) -> {
            try {
              double entry = in.readDouble();
              expect(
                  Double.isFinite(entry), file, "is a damaged checkpoint: an entry is not finite");
              return entry;
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          });
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
  }

  private static void expect(boolean condition, Path file, String complaint) throws IOException {
    if (!condition) {
      throw new IOException(file + " " + complaint + "; it was left untouched");
    }
  }

  /** Hashes a problem, in the same way for sparse and dense storage. */
  public static byte[] fingerprint(SdpProblem problem) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("every Java platform has SHA-256", missing);
    }
    StoredMatrix cost = (StoredMatrix) problem.cost();
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(
                new DigestOutputStream(OutputStream.nullOutputStream(), digest)))) {
      out.writeInt(problem.size());
      out.writeInt(problem.blockSize());
      out.writeInt(problem.sense().sign());
      for (int row = 0; row < cost.size(); row++) {
        out.writeDouble(problem.diagonal(row));
        out.writeDouble(cost.diagonal[row] + 0.0);
        for (int column = 0; cost.dense != null && column < row; column++) {
          writeEntry(out, column, cost.dense.get(row, column));
        }
        for (int k = cost.sparse.start[row];
            k < cost.sparse.start[row + 1] && cost.sparse.column[k] < row;
            k++) {
          writeEntry(out, cost.sparse.column[k], cost.sparse.value[k]);
        }
        out.writeInt(-1);
      }
      for (RankOne term : cost.lowRank) {
        out.writeDouble(term.weight);
        for (double entry : term.vector) {
          out.writeDouble(entry + 0.0);
        }
      }
    }
    return digest.digest();
  }

  private static void writeEntry(DataOutputStream out, int column, double value)
      throws IOException {
    if (value != 0) {
      out.writeInt(column);
      out.writeDouble(value);
    }
  }
}
