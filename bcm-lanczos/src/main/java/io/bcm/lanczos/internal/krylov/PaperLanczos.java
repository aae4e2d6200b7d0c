package io.bcm.lanczos.internal.krylov;

import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SymmetricOperator;
import io.bcm.api.internal.Require;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;

/**
 * The oracle {@code lanczos}: Algorithm 3 of Erdogdu, Ozdaglar, Parrilo and Vanli (2021), line by
 * line. {@link Recurrence} is its fast variant, which the certificate uses.
 *
 * <p>It departs from the paper in two ways. It runs twice, to hold five vectors and not ℓ. And it
 * ends at β = 0, since a random start has by then met every distinct eigenvalue.
 */
public final class PaperLanczos implements SecondOrderOracle {
  /** A β below this share of ‖H‖ is rounding. */
  private static final double VANISHING_BETA = 1e-14;

  @Override
  public String name() {
    return "lanczos";
  }

  @Override
  public String description() {
    return "the leading Ritz vector of the shifted Riemannian Hessian";
  }

  @Override
  public Optional<double[]> leadingDirection(
      SymmetricOperator hessian, int iterations, RandomGenerator random) {
    double[] first = new double[hessian.size()];
    Kernels.fillGaussian(first, random);
    double before = Recurrence.norm(first);
    hessian.project(first);
    if (Recurrence.norm(first) <= VANISHING_BETA * before) {
      return Optional.empty();
    }
    normalize(first);
    double[] y = run(hessian, first, iterations, (u, step) -> {}).lowestVector();
    double[] direction = new double[first.length];
    run(
        hessian,
        first,
        y.length,
        (u, step) -> Kernels.best().combine(1, direction, sign(step) * y[step], u));
    hessian.project(direction);
    normalize(direction);
    return Optional.of(direction);
  }

  /** Hands over each u_ℓ, and returns the tridiagonal matrix with its α negated. */
  private static Tridiagonal run(
      SymmetricOperator hessian, double[] first, int iterations, ObjIntConsumer<double[]> visitor) {
    Kernels kernels = Kernels.best();
    Tridiagonal negated = new Tridiagonal();
    double[] previous = new double[first.length];
    double[] u = first.clone();
    double[] r = new double[first.length];
    double beta = 0;
    while (true) {
      visitor.accept(u, negated.size());
      // Line 5: α_ℓ = ⟨u_ℓ, H[u_ℓ]⟩.
      hessian.apply(u, r);
      double alpha = kernels.dot(u, r);
      Require.that(Double.isFinite(alpha), "the operator gave a vector that is not finite");
      // Line 6: r_ℓ = H[u_ℓ] − α_ℓ u_ℓ − β_ℓ u_ℓ₋₁. Rounding off the tangent space would grow.
      kernels.combine(1, r, -alpha, u, -beta, previous, 0, r.length);
      hessian.project(r);
      // Line 3, of the next ℓ: β = ‖r‖.
      beta = Recurrence.norm(r);
      negated.add(-alpha, beta);
      if (negated.size() >= iterations || beta <= VANISHING_BETA * negated.normBound()) {
        return negated;
      }
      // Line 4: u = r/β.
      double[] free = previous;
      previous = u;
      u = r;
      r = free;
      kernels.scale(1 / beta, u, 0, u.length);
    }
  }

  /** With α negated, the lowest eigenvector is the leading one with every other sign changed. */
  private static int sign(int step) {
    return step % 2 == 0 ? 1 : -1;
  }

  private static void normalize(double[] vector) {
    Kernels.plain().scale(1 / Recurrence.norm(vector), vector, 0, vector.length);
  }
}
