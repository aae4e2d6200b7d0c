package io.bcm.core.internal.check;

import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SymmetricOperator;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/**
 * The contract of an oracle, on diagonal operators whose subspace leaves out their largest entry.
 */
public final class OracleCheck {
  private static final int SIZE = 12;
  private static final int ITERATIONS = 200;

  private final SecondOrderOracle oracle;

  public OracleCheck(SecondOrderOracle oracle) {
    this.oracle = oracle;
  }

  /** Entry k is k + 1, and the subspace is that of the first so many. */
  private record Diagonal(int dimension, Runnable beforeProduct) implements SymmetricOperator {
    @Override
    public int size() {
      return SIZE;
    }

    @Override
    public void apply(double[] vector, double[] image) {
      beforeProduct.run();
      Arrays.setAll(image, k -> k < dimension ? (k + 1) * vector[k] : 0);
    }

    @Override
    public void project(double[] vector) {
      Arrays.fill(vector, dimension, SIZE, 0);
    }
  }

  private Optional<double[]> ask(int dimension, Runnable beforeProduct) {
    return oracle.leadingDirection(
        new Diagonal(dimension, beforeProduct), ITERATIONS, new SplittableRandom(1));
  }

  public void run() {
    for (int dimension : new int[] {1, SIZE - 1}) {
      double[] u = ask(dimension, () -> {}).orElse(new double[0]);
      expect(
          u.length == SIZE
              && Math.abs(Kernels.plain().dot(u, u, 0, dimension) - 1) < 1e-9
              && Math.abs(Kernels.plain().dot(u, u) - 1) < 1e-9,
          "it must give a unit vector of the subspace");
      expect(
          u[dimension - 1] * u[dimension - 1] > 0.9, "it must come near the leading eigenvector");
      expect(
          Arrays.equals(u, ask(dimension, () -> {}).orElse(null)),
          "equal seeds must give equal vectors");
    }
    expect(ask(0, () -> {}).isEmpty(), "it must give nothing if the subspace is {0}");
    RuntimeException stop = new CancellationException();
    boolean passed = false;
    try {
      ask(
          SIZE,
          () -> {
            throw stop;
          });
    } catch (RuntimeException thrown) {
      passed = thrown.equals(stop);
    }
    expect(passed, "it must let the operator's exception pass");
  }

  private void expect(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("the oracle '" + oracle.name() + "': " + what);
    }
  }
}
