package io.bcm.problems.internal.bound;

import io.bcm.problems.internal.node.Literals;
import io.bcm.problems.internal.node.Partition;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A node's factor, cuts and multipliers, from which it or its children start. Immutable. */
public final class WarmStart {
  private static final double OVERHEAD_BYTES = 200;

  /** Added to every entry, since tied rows may cancel. */
  private static final float JITTER = 1e-3f;

  final Optional<FallingPenalty> penalty;
  private final Partition partition;
  private final int stride;
  private final float[] factor;
  private final float[] norms;
  private final int[][] members;
  private final float[][] multipliers;
  private final double[][] ofConstraints;
  private final @Nullable Literals literals;
  private final float[] ofEntries;

  WarmStart(
      Partition partition, Lagrangian lagrangian, float[] x, Optional<FallingPenalty> penalty) {
    this.partition = partition;
    this.penalty = penalty;
    stride = lagrangian.stride;
    literals = lagrangian.entries == null ? null : lagrangian.entries.literals;
    ofEntries = lagrangian.entries == null ? new float[0] : lagrangian.entries.average.clone();
    factor = Arrays.copyOf(x, stride * lagrangian.rank);
    norms = Arrays.copyOf(lagrangian.norms, lagrangian.size);
    members =
        lagrangian.cuts.stream()
            .map(cuts -> Arrays.copyOf(cuts.members, cuts.count * cuts.order))
            .toArray(int[][]::new);
    multipliers =
        lagrangian.cuts.stream()
            .map(cuts -> Arrays.copyOf(cuts.multipliers, cuts.count))
            .toArray(float[][]::new);
    ofConstraints =
        lagrangian.constraints.stream()
            .map(constraint -> constraint.multipliers.clone())
            .toArray(double[][]::new);
  }

  public double bytes() {
    double words = (double) factor.length + ofEntries.length + norms.length + partition.size();
    for (int kind = 0; kind < members.length; kind++) {
      words += members[kind].length + multipliers[kind].length;
    }
    for (double[] ofConstraint : ofConstraints) {
      words += 6 + 2 * ofConstraint.length;
    }
    return OVERHEAD_BYTES + Float.BYTES * words;
  }

  /** Returns whether a node at or below the start's own has no further ties. */
  boolean isOf(Partition coarser) {
    return coarser.classes == partition.classes;
  }

  /** Hands all over to that node or one below, whose factor must be zero. */
  void continueAt(Partition coarser, Lagrangian lagrangian, float[] x, RandomGenerator random) {
    Partition ties = partition.towards(coarser);
    lagrangian.rank = factor.length / stride;
    float[] weights = new float[ties.classes];
    for (int row = 0; row < norms.length; row++) {
      weights[ties.classOf(row)] += norms[row];
    }
    for (int row = 0; row < norms.length; row++) {
      float share = ties.signOf(row) * norms[row] / weights[ties.classOf(row)];
      for (int column = 0; column < lagrangian.rank; column++) {
        x[column * lagrangian.stride + ties.classOf(row)] +=
            share * (factor[column * stride + row] + JITTER * (random.nextFloat() - 0.5f));
      }
    }
    if (literals != null && lagrangian.entries != null && lagrangian.entries.literals != null) {
      lagrangian.entries.inherit(
          ofEntries, stride, literals.imagesIn(lagrangian.entries.literals, ties));
    }
    int[] image = new int[7];
    for (int kind = 0; kind < members.length; kind++) {
      int order = lagrangian.cuts.get(kind).order;
      for (int cut = 0; cut < multipliers[kind].length; cut++) {
        int length = Cuts.image(members[kind], cut * order, order, ties, image);
        if (length >= 3) {
          lagrangian.cuts.get(length / 2 - 1).add(image, multipliers[kind][cut]);
        }
      }
    }
    for (int constraint = 0; constraint < ofConstraints.length; constraint++) {
      lagrangian.constraints.get(constraint).inherit(ofConstraints[constraint], ties);
    }
  }
}
