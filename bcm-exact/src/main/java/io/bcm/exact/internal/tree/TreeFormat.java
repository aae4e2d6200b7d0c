package io.bcm.exact.internal.tree;

import io.bcm.exact.internal.model.Partition;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.model.Subproblem;
import io.bcm.problems.internal.model.LinearRow;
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

  private final Search search;
  private final int solutions;
  private final int spins;
  private final byte[] digest;

  public TreeFormat(Search search, SpinModel model, int solutions) {
    this.search = search;
    this.solutions = solutions;
    spins = model.size;
    digest = digestOf(search.fragments, model);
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

  public byte[] write(State state) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(solutions);
    out.writeInt(state.known().size());
    for (boolean[] known : state.known()) {
      for (boolean spin : known) {
        out.writeBoolean(spin);
      }
    }
    out.write(digest);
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

  /** The nodes to go on from. */
  public record Resumed(List<Node> open, long done) {}

  /**
   * Offers the saved spins to the search. If the tree is of other fragments, as after a change of
   * presolve, it begins again.
   */
  public Resumed read(byte[] bytes, Path file) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    int saved = in.readInt();
    if (saved != solutions) {
      throw new IOException(
          file + " is the checkpoint of a search for " + saved + " solutions, not " + solutions);
    }
    for (int count = in.readInt(); count > 0; count--) {
      boolean[] known = new boolean[spins];
      for (int spin = 0; spin < spins; spin++) {
        known[spin] = in.readBoolean();
      }
      search.offer(known);
    }
    if (!Arrays.equals(in.readNBytes(DIGEST_BYTES), digest)) {
      return new Resumed(search.roots(), 0);
    }
    long done = in.readLong();
    List<Node> open = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      int fragment = in.readInt();
      double bound = in.readDouble();
      int[] labels = new int[search.fragments.get(fragment).size];
      for (int spin = 0; spin < labels.length; spin++) {
        labels[spin] = in.readShort();
      }
      open.add(new Node(fragment, new Partition(labels), bound, null));
    }
    return new Resumed(open, done);
  }
}
