package io.bcm.manifold.internal.geometry;

import io.bcm.api.CostMatrix;
import io.bcm.api.Objective;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** f(σ) = ⟨σ, Aσ⟩, for any way of multiplying by A. */
final class QuadraticObjective implements Objective.WithHessian {
  private final BiConsumer<double[], double[]> multiply;
  private final Kernels kernels;
  private @Nullable CostMatrix cost;
  private int columns;

  /** Takes the function that writes A times its first argument into its second. */
  QuadraticObjective(BiConsumer<double[], double[]> multiply, Kernels kernels) {
    this.multiply = multiply;
    this.kernels = kernels;
  }

  QuadraticObjective(CostMatrix cost, int columns) {
    this(
        (x, product) -> System.arraycopy(cost.multiply(x, columns), 0, product, 0, product.length),
        Kernels.plain());
    this.cost = cost;
    this.columns = columns;
  }

  Optional<CostMatrix> costFor(int wanted) {
    return wanted == columns ? Optional.ofNullable(cost) : Optional.empty();
  }

  @Override
  public double value(double[] point) {
    return valueAndGradient(point, new double[point.length]);
  }

  @Override
  public void gradient(double[] point, double[] gradient) {
    multiply.accept(point, gradient);
    kernels.scale(2, gradient, 0, gradient.length);
  }

  @Override
  public double valueAndGradient(double[] point, double[] gradient) {
    gradient(point, gradient);
    return kernels.dot(point, gradient, 0, point.length) / 2;
  }

  @Override
  public void hessian(double[] point, double[] direction, double[] product) {
    gradient(direction, product);
  }
}
