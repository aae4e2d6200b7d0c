package io.bcm.core.internal.checkpoint;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.api.internal.StoredMatrix;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Tells one problem from another, as docs/checkpoints.md lays out. Stored checkpoints depend on
 * every byte.
 */
public final class Fingerprint {
  private Fingerprint() {}

  /** Hashes a problem, in the same way for sparse and dense storage. */
  public static byte[] of(SdpProblem problem) throws IOException {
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
      if (problem.hasConstraints()) {
        writeConstraints(out, problem);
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

  private static void writeConstraints(DataOutputStream out, SdpProblem problem)
      throws IOException {
    for (int row = 0; row < problem.size(); row++) {
      out.writeInt(problem.diagonalGroup(row));
    }
    for (StoredConstraint constraint : StoredConstraint.of(problem)) {
      out.writeDouble(constraint.lower() + 0.0);
      out.writeDouble(constraint.upper() + 0.0);
      out.writeInt(constraint.values.length);
      for (int k = 0; k < constraint.values.length; k++) {
        out.writeInt(constraint.rows[k]);
        writeEntry(out, constraint.columns[k], constraint.values[k]);
      }
      out.writeInt(constraint.squares.size());
      for (StoredConstraint.Square square : constraint.squares) {
        out.writeDouble(square.weight);
        out.writeInt(square.indices.length);
        for (int k = 0; k < square.indices.length; k++) {
          writeEntry(out, square.indices[k], square.entries[k]);
        }
      }
    }
  }
}
