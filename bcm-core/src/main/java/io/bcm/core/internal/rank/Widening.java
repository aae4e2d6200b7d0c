package io.bcm.core.internal.rank;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Turns a factor to its principal axes, drops those that it has let go of, and gives each violated
 * direction a spare one.
 */
public final class Widening implements Reshaping {
  /**
   * An axis is spare below this share of the mean one's square, and can be dropped below the next.
   */
  private static final double SPARE = 1e-3;

  private static final double NEGLIGIBLE = 1e-6;

  /**
   * A direction with more than this share of its square in the used axes is the ascent's to follow.
   */
  private static final double MOST_WITHIN = 0.7;

  /** The new axes as mixtures of the old, the strongest first. */
  private final List<double[]> axes = new ArrayList<>();

  /** Each has a largest entry of 1. They go to the axes from the first spare one on. */
  private final List<double[]> directions = new ArrayList<>();

  private final int oldRank;

  private final int rank;
  private final int firstSpare;
  private final boolean outOfRoom;

  /**
   * Plans the change for a slack that has been probed.
   *
   * @param underpriced further rows that would gain by growing
   */
  public Widening(
      Piece piece,
      Certifier.Slack slack,
      int[] underpriced,
      double[] factor,
      int oldRank,
      int leastRank,
      int mostRank,
      BooleanSupplier mustStop) {
    this.oldRank = oldRank;
    TallMatrix x = new TallMatrix(factor, piece.rows, oldRank);
    double[] ones = new double[piece.rows];
    Arrays.fill(ones, 1);
    SmallEigen moments = new SmallEigen(x.products(ones, x));
    double mean = (double) piece.rows / oldRank;
    int used = 0;
    int kept = 0;
    for (double square : moments.values) {
      used += square > SPARE * mean ? 1 : 0;
      kept += square > NEGLIGIBLE * mean ? 1 : 0;
    }
    if (underpriced.length > 0) {
      double[] direction = new double[piece.rows];
      for (int row : underpriced) {
        direction[row] = 1;
      }
      directions.add(direction);
    }
    Optional<ViolatedSubspace> violated =
        slack.violation() > 0
            ? ViolatedSubspace.find(piece, slack, null, mustStop)
            : Optional.empty();
    if (violated.isPresent()) {
      addOutsideOfUsedAxes(violated.get(), x, ones, moments, used);
    }
    rank =
        Math.max(
            leastRank,
            Math.min(mostRank, Kernels.padded(Math.max(kept, used + directions.size()))));
    // With no axis to spare, the weakest one is the likeliest to give way.
    firstSpare = Math.max(0, Math.min(used, rank - Math.min(1, directions.size())));
    outOfRoom = !directions.isEmpty() && used >= rank;
    directions.subList(Math.min(directions.size(), rank - firstSpare), directions.size()).clear();
    for (int axis = 0; axis < rank; axis++) {
      axes.add(axis < oldRank ? moments.vectors[oldRank - 1 - axis] : new double[oldRank]);
    }
  }

  private void addOutsideOfUsedAxes(
      ViolatedSubspace violated, TallMatrix x, double[] ones, SmallEigen moments, int used) {
    double[][] products = violated.directions.products(ones, x);
    for (int k = 0; k < violated.countAbove(0); k++) {
      double[] direction = new double[x.rows];
      for (int row = 0; row < x.rows; row++) {
        direction[row] = violated.directions.get(row, k);
      }
      double within = 0;
      for (int axis = oldRank - used; axis < oldRank; axis++) {
        within +=
            Math.pow(Kernels.plain().dot(moments.vectors[axis], products[k]), 2)
                / moments.values[axis];
      }
      if (within <= MOST_WITHIN * Kernels.plain().dot(direction, direction)) {
        Kernels.plain().scale(1 / violated.directions.largestIn(k), direction, 0, x.rows);
        directions.add(direction);
      }
    }
  }

  public int rank() {
    return rank;
  }

  public boolean hasDirections() {
    return !directions.isEmpty();
  }

  /** Returns whether a violated direction found no spare axis. */
  public boolean isOutOfRoom() {
    return outOfRoom;
  }

  @Override
  public double[] of(double[] matrix, int rows) {
    return new TallMatrix(matrix, rows, oldRank).mixed(axes).entries;
  }

  /** Returns a copy of the turned factor, moved along the directions. */
  public double[] displaced(double[] turned, double length) {
    double[] moved = turned.clone();
    int width = Kernels.padded(rank);
    for (int k = 0; k < directions.size(); k++) {
      double[] direction = directions.get(k);
      for (int row = 0; row < direction.length; row++) {
        moved[row * width + firstSpare + k] += length * direction[row];
      }
    }
    return moved;
  }
}
