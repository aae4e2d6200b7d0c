package io.bcm.exact.internal.tree;

import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The tree within a checkpoint, as docs/checkpoints.md lays it out. */
public final class TreeFormat {
  private static final int DIGEST_BYTES = 32;

  /** Stands in the place of the number of solutions, before a pass's cap and tolerance. */
  private static final int LATER_PASS = 0;

  private TreeFormat() {}

  /**
   * A tree as it was read. Its nodes make sense only to a search of the same fragments.
   *
   * @param cap see {@link BinaryModel#cap}
   * @param asked see {@link SpinModel#asked}
   */
  public record Saved(
      double cap,
      double asked,
      List<boolean[]> known,
      ByteBuffer digest,
      long done,
      int open,
      ByteBuffer nodes) {
    /**
     * Gives a search the known spins, and returns the open nodes. If they are of other fragments,
     * as after a change of presolve, it returns the roots.
     */
    public List<Node> restore(Search search) {
      known.forEach(search::adopt);
      if (!digest.equals(ByteBuffer.wrap(digestOf(search.fragments, search.model)))) {
        return search.roots();
      }
      ByteBuffer in = nodes.duplicate();
      List<Node> read = new ArrayList<>();
      while (read.size() < open) {
        int fragment = in.getInt();
        double bound = in.getDouble();
        int[] labels = new int[search.fragments.get(fragment).size];
        for (int spin = 0; spin < labels.length; spin++) {
          labels[spin] = in.getShort();
        }
        read.add(new Node(fragment, new Partition(labels), bound, null));
      }
      return read;
    }
  }

  /** Covers all that nodes and their bounds depend on. */
  private static byte[] digestOf(List<Subproblem> fragments, SpinModel model) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      update(digest, model.step, model.tolerance);
      for (Subproblem fragment : fragments) {
        for (double[] row : fragment.cost) {
          update(digest, row);
        }
      }
      for (LinearRow constraint : model.constraints) {
        update(digest, constraint.upper);
        update(digest, Arrays.stream(constraint.variables).asDoubleStream().toArray());
        update(digest, constraint.coefficients);
      }
      return digest.digest();
    } catch (NoSuchAlgorithmException absent) {
      throw new IllegalStateException("every JVM has SHA-256", absent);
    }
  }

  private static void update(MessageDigest digest, double... numbers) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * (numbers.length + 1)).putLong(numbers.length);
    bytes.asDoubleBuffer().put(numbers);
    digest.update(bytes.array());
  }

  public static byte[] write(Search search, State state, int solutions) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    SpinModel model = search.model;
    if (Double.isFinite(model.source.cap) || !Double.isNaN(model.asked)) {
      out.writeInt(LATER_PASS);
      out.writeDouble(model.source.cap);
      out.writeDouble(model.asked);
    }
    out.writeInt(solutions);
    out.writeInt(state.known().size());
    for (boolean[] spins : state.known()) {
      for (boolean spin : spins) {
        out.writeBoolean(spin);
      }
    }
    out.write(digestOf(search.fragments, model));
    out.writeLong(state.done());
    out.writeInt(state.open().size());
    for (Node node : state.open()) {
      out.writeInt(node.fragment());
      out.writeDouble(node.bound());
      for (int spin = 0; spin < node.partition().size(); spin++) {
        out.writeShort(node.partition().label(spin));
      }
    }
    return bytes.toByteArray();
  }

  /** Reads the tree of a model of so many spins, which must be a search for so many solutions. */
  public static Saved read(byte[] bytes, int spins, int solutions, Path file) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    int first = in.readInt();
    double cap = first == LATER_PASS ? in.readDouble() : Double.POSITIVE_INFINITY;
    double asked = first == LATER_PASS ? in.readDouble() : Double.NaN;
    int saved = first == LATER_PASS ? in.readInt() : first;
    if (saved != solutions) {
      throw new IOException(
          file + " is the checkpoint of a search for " + saved + " solutions, not " + solutions);
    }
    List<boolean[]> known = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      boolean[] values = new boolean[spins];
      for (int spin = 0; spin < spins; spin++) {
        values[spin] = in.readBoolean();
      }
      known.add(values);
    }
    return new Saved(
        cap,
        asked,
        known,
        ByteBuffer.wrap(in.readNBytes(DIGEST_BYTES)),
        in.readLong(),
        in.readInt(),
        ByteBuffer.wrap(in.readAllBytes()));
  }
}
