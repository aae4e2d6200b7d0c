package io.bcm.core.internal.checkpoint;

import io.bcm.api.EntryFunction;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.internal.AtomicFile;
import io.bcm.api.internal.Memory;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** A problem with only a fixed diagonal keeps the first version, which 1.0.0 opens too. */
  private static final int PLAIN_VERSION = 1;

  private static final int CONSTRAINED_VERSION = 2;
  private static final int TREE_VERSION = 3;
  private static final int FINGERPRINT_BYTES = 32;
  private static final int FIXED_BYTES = 8 + 4 + FINGERPRINT_BYTES + 8 + 4 + 4 + 4;

  private CheckpointFormat() {}

  /** The state of a solve. */
  public static final class Saved {
    public final long epoch;
    public final Factor factor;
    public final double[] multipliers;

    /** The open tree of branch and bound, which only that reads; empty if there is none. */
    public final byte[] tree;

    public Saved(long epoch, Factor factor, double[] multipliers, byte[] tree) {
      this.tree = tree;
      this.epoch = epoch;
      this.factor = factor;
      this.multipliers = multipliers;
    }
  }

  /**
   * A result has the multipliers of its bound, and those are all 0 if it had no time for a bound.
   * The others then stay.
   */
  public static double[] multipliersToSave(SdpResult result, double[] others) {
    double[] own = result.multipliers();
    return others.length == own.length && Arrays.stream(own).allMatch(multiplier -> multiplier == 0)
        ? others
        : own;
  }

  public static void write(
      Path file,
      byte[] fingerprint,
      long epoch,
      SdpProblem problem,
      int rank,
      EntryFunction factor,
      double[] multipliers,
      byte[] tree)
      throws IOException {
    int rows = problem.size();
    int version =
        tree.length > 0
            ? TREE_VERSION
            : problem.hasConstraints() ? CONSTRAINED_VERSION : PLAIN_VERSION;
    AtomicFile.write(
        file,
        raw -> {
          CheckedOutputStream checked = new CheckedOutputStream(raw, new CRC32C());
          DataOutputStream out = new DataOutputStream(checked);
          out.write(MAGIC);
          out.writeInt(version);
          out.write(fingerprint);
          out.writeLong(epoch);
          out.writeInt(rows);
          out.writeInt(rank);
          if (version >= CONSTRAINED_VERSION) {
            out.writeInt(multipliers.length);
          }
          if (version >= TREE_VERSION) {
            out.writeInt(tree.length);
          }
          byte[] bytes = new byte[8 * rank];
          ByteBuffer buffer = ByteBuffer.wrap(bytes);
          for (int row = 0; row < rows; row++) {
            for (int column = 0; column < rank; column++) {
              buffer.putDouble(8 * column, factor.at(row, column));
            }
            out.write(bytes);
          }
          for (double multiplier : multipliers) {
            out.writeDouble(multiplier);
          }
          out.write(tree);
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
          version >= PLAIN_VERSION && version <= TREE_VERSION,
          file,
          "is a checkpoint of version "
              + version
              + ", or is damaged; this release reads versions up to "
              + TREE_VERSION);
      byte[] owner = in.readNBytes(FINGERPRINT_BYTES);
      long epoch = in.readLong();
      int rows = in.readInt();
      int rank = in.readInt();
      expect(
          length >= FIXED_BYTES + (version - 1L) * Integer.BYTES,
          file,
          "is a damaged checkpoint: it is cut short");
      int count = version == PLAIN_VERSION ? 0 : in.readInt();
      int treeBytes = version == TREE_VERSION ? in.readInt() : 0;
      long numberBytes = length - FIXED_BYTES - (version - 1L) * Integer.BYTES - treeBytes;
      expect(
          rows > 0
              && rank > 0
              && count >= 0
              && treeBytes >= 0
              && numberBytes / 8.0 == (double) rows * rank + count,
          file,
          "is a damaged checkpoint: its length is wrong");
      Memory.require((double) numberBytes, "the checkpoint " + file);
      Factor factor = readFactor(in, rows, rank, file);
      double[] multipliers = new double[count];
      for (int k = 0; k < count; k++) {
        multipliers[k] = in.readDouble();
      }
      byte[] tree = in.readNBytes(treeBytes);
      int checksum = (int) checked.getChecksum().getValue();
      expect(in.readInt() == checksum, file, "is a damaged checkpoint: its checksum is wrong");
      expect(Arrays.equals(owner, fingerprint), file, "is the checkpoint of another problem");
      return new Saved(epoch, factor, multipliers, tree);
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
}
