package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Seeded problems, and truths about them that do not come from the solver. */
final class Instances {
  private Instances() {}

  static CostMatrix sparse(int size, int degree, long seed) {
    Random random = new Random(seed);
    CostMatrix.Builder builder = CostMatrix.builder(size);
    for (int k = 0; k < size * degree / 2; k++) {
      int row = random.nextInt(size);
      builder.addSymmetric(row, (row + 1 + random.nextInt(size - 1)) % size, random.nextGaussian());
    }
    return builder.build();
  }

  /** A torus with random signs, to be maximized. */
  static CostMatrix torus(int side, long seed) {
    Random random = new Random(seed);
    CostMatrix.Builder torus = CostMatrix.builder(side * side);
    for (int vertex = 0; vertex < side * side; vertex++) {
      torus
          .addSymmetric(
              vertex, vertex - vertex % side + (vertex + 1) % side, random.nextBoolean() ? 1 : -1)
          .addSymmetric(vertex, (vertex + side) % (side * side), random.nextBoolean() ? 1 : -1);
    }
    return torus.build();
  }

  /**
   * Random components of the given sizes, each with a random tree of as many rows hanging off it.
   */
  static CostMatrix withTrees(long seed, int... sizes) {
    Random random = new Random(seed);
    int total = 2 * IntStream.of(sizes).sum();
    List<Integer> names = new ArrayList<>(IntStream.range(0, total).boxed().toList());
    Collections.shuffle(names, random);
    CostMatrix.Builder builder = CostMatrix.builder(total);
    int first = 0;
    for (int size : sizes) {
      for (int k = 0; k < 3 * size; k++) {
        builder.add(
            names.get(first + random.nextInt(size)),
            names.get(first + random.nextInt(size)),
            random.nextGaussian());
      }
      for (int leaf = size; leaf < 2 * size; leaf++) {
        builder.add(
            names.get(first + leaf),
            names.get(first + random.nextInt(leaf)),
            random.nextInt(5) - 2);
      }
      first += 2 * size;
    }
    return builder.build();
  }

  static RealMatrix toMatrix(CostMatrix cost) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(cost.size(), cost.size());
    cost.forEachEntry(matrix::setEntry);
    return matrix;
  }

  static RealMatrix toMatrix(Factor factor) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, factor.rows()).mapToObj(factor::row).toArray(double[][]::new));
  }

  static double valueOf(CostMatrix cost, Factor factor) {
    RealMatrix rows = toMatrix(factor);
    return rows.transposeMultiply(toMatrix(cost).multiply(rows)).getTrace();
  }

  static double smallestEigenvalue(RealMatrix matrix) {
    double norm = matrix.getNorm1();
    if (norm == 0) {
      return 0;
    }
    // The shift keeps Hipparchus from flushing small eigenvalues to zero.
    RealMatrix shifted =
        matrix
            .scalarMultiply(1 / norm)
            .add(MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension()).scalarMultiply(2));
    return norm
        * (Arrays.stream(new EigenDecompositionSymmetric(shifted).getEigenvalues())
                .min()
                .orElseThrow()
            - 2);
  }

  /** Checks weak duality from scratch: a feasible factor, a feasible dual, and their two values. */
  static void assertSound(SdpProblem problem, SdpResult result) {
    int size = problem.size();
    int block = problem.blockSize();
    double[] dual = result.certificate().dual();
    RealMatrix slack = toMatrix(problem.cost()).scalarMultiply(-1);
    double magnitudes = 0;
    double sum = 0;
    for (int row = 0; row < size; row++) {
      for (int k = 0; k < block; k++) {
        int column = row - row % block + k;
        slack.addToEntry(row, column, dual[row * block + k]);
        assertThat(result.factor().innerProduct(row, column) / problem.diagonal(row))
            .isCloseTo(row == column ? 1 : 0, within(1e-12));
      }
      sum += dual[row * block + row % block] * problem.diagonal(row);
      for (int column = 0; column < size; column++) {
        magnitudes +=
            Math.abs(problem.cost().get(row, column))
                * Math.sqrt(problem.diagonal(row) * problem.diagonal(column));
      }
    }
    int sign = problem.sense().sign();
    assertThat(smallestEigenvalue(slack.scalarMultiply(sign)))
        .isGreaterThanOrEqualTo(-1e-14 * slack.getNorm1());
    assertThat(result.bound()).isCloseTo(sum, within(1e-13 * magnitudes));
    assertThat(result.value())
        .isCloseTo(valueOf(problem.cost(), result.factor()), within(1e-13 * magnitudes));
    assertThat(sign * (result.bound() - result.value())).isGreaterThanOrEqualTo(0);
    double gap =
        magnitudes == 0
            ? 0
            : Math.abs(result.bound() - result.value())
                / Math.max(Math.abs(result.value()), 1e-4 * magnitudes);
    assertThat(result.gap()).isCloseTo(gap, within(1e-9 * gap));
  }
}
