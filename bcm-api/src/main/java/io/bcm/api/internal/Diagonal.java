package io.bcm.api.internal;

import io.bcm.api.SdpProblem;
import java.util.Arrays;
import java.util.List;

/**
 * What a problem says of its diagonal: within each group of rows, Σ X_ii / cap_i = 1. A row alone
 * is fixed at its cap.
 */
public final class Diagonal {
  public final int[] groupOf;
  public final int[] sizes;
  public final double[] caps;

  /** Each row's X_ii if the rows of its group take equal shares. */
  public final double[] typical;

  /** The square roots of those. */
  public final double[] roots;

  public Diagonal(SdpProblem problem) {
    int rows = problem.size();
    groupOf = new int[rows];
    int groups = 0;
    for (int row = 0; row < rows; row++) {
      groupOf[row] = problem.diagonalGroup(row);
      groups = Math.max(groups, groupOf[row] + 1);
    }
    sizes = new int[groups];
    for (int group : groupOf) {
      sizes[group]++;
    }
    caps = new double[rows];
    typical = new double[rows];
    roots = new double[rows];
    for (int row = 0; row < rows; row++) {
      caps[row] = problem.diagonal(row);
      typical[row] = caps[row] / sizes[groupOf[row]];
      roots[row] = Math.sqrt(typical[row]);
    }
  }

  public boolean isFixed(int row) {
    return sizes[groupOf[row]] == 1;
  }

  /** Returns, for each group, the most that Σ y_i X_ii over its rows can be. */
  public double[] supports(double[] y) {
    double[] most = new double[sizes.length];
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (int row = 0; row < groupOf.length; row++) {
      most[groupOf[row]] = Math.max(most[groupOf[row]], y[row] * caps[row]);
    }
    return most;
  }

  /**
   * Returns the bound that a dual point, laid out as {@code Certificate.dual} says, claims if it is
   * feasible.
   */
  public static double claimOf(SdpProblem problem, double[] dual) {
    int size = problem.blockSize();
    int sign = problem.sense().sign();
    double[] y = new double[problem.size()];
    Arrays.setAll(y, row -> sign * dual[row * size + row % size]);
    Sum claim = new Sum();
    for (double support : new Diagonal(problem).supports(y)) {
      claim.add(support);
    }
    List<StoredConstraint> constraints = StoredConstraint.of(problem);
    for (int k = 0; k < constraints.size(); k++) {
      double support = constraints.get(k).support(sign * dual[y.length + k]);
      // A multiplier of the wrong sign is taken for 0.
      claim.add(Double.isFinite(support) ? support : 0);
    }
    return sign * claim.value();
  }
}
