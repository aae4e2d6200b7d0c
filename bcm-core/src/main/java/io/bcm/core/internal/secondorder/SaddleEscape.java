package io.bcm.core.internal.secondorder;

import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SymmetricOperator;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The second-order step of Algorithm 2: a direction from the oracle, and a step along it. */
public final class SaddleEscape {
  /** The arrays of the factor's size that a search holds: the fields, and the oracle's five. */
  public static final int COPIES = 6;

  /** Lemma 2 steps for a time of ε / (15‖A‖₁). */
  private static final double LEMMA_DIVISOR = 15;

  /** A shorter step, along a unit tangent, changes the value by less than rounding. */
  private static final double SHORTEST_TIME = 1e-8;

  private final Iterate iterate;
  private final Optional<SecondOrderOracle> chosenOracle;
  private final RandomGenerator random;
  private final BooleanSupplier mustStop;
  private @Nullable SecondOrderOracle oracle;

  /** ‖C‖₁, or a little more. */
  public final double oneNorm;

  public SaddleEscape(
      Iterate iterate,
      Optional<SecondOrderOracle> oracle,
      RandomGenerator random,
      BooleanSupplier mustStop) {
    this.iterate = iterate;
    chosenOracle = oracle;
    this.random = random;
    this.mustStop = mustStop;
    double heaviest = 0;
    for (double weight : iterate.piece().weights) {
      heaviest = Math.max(heaviest, weight);
    }
    oneNorm = heaviest;
  }

  /** A unit tangent that does not point against the gradient. */
  public final class Direction {
    public final double curvature;
    final double[] tangent;

    private Direction(double[] tangent, double curvature) {
      this.tangent = tangent;
      this.curvature = curvature;
    }

    /** Takes the best of Lemma 2's step and longer ones, if any ascends, and returns the gain. */
    public double stepSearching() {
      double lemma = 2 * curvature / (LEMMA_DIVISOR * oneNorm);
      double[] trial = new double[tangent.length];

      double before = iterate.value();
      double best = before;
      double bestTime = 0;
      double time = Math.sqrt(iterate.piece().rows);
      for (boolean last = false; !last; time /= 2) {
        // Once the value falls again the peak is passed, and only the lemma's step is left to try.
        last = time <= Math.max(lemma, SHORTEST_TIME) || bestTime > 2 * time;
        time = last ? lemma : time;
        iterate.geometry().advance(iterate.factor(), tangent, time, trial);
        double value = iterate.valueAt(trial);
        if (value > best) {
          best = value;
          bestTime = time;
        }
      }
      if (bestTime > 0) {
        iterate.advance(tangent, bestTime);
      }
      return best - before;
    }
  }

  /** Asks the oracle. Returns nothing if there is no tangent, or if the solve must stop. */
  public Optional<Direction> search(long iterations) {
    Geometry geometry = iterate.geometry();
    if (geometry.dimension() == 0) {
      return Optional.empty();
    }
    iterate.evaluate();
    ShiftedHessian hessian = new ShiftedHessian();
    try {
      // The paper stops at the dimension, but without orthogonal vectors Lanczos is not done there.
      int steps = (int) Math.min(iterations, Integer.MAX_VALUE);
      return oracle().leadingDirection(hessian, steps, random).map(hessian::measure);
    } catch (Stopped stopped) {
      return Optional.empty();
    }
  }

  private SecondOrderOracle oracle() {
    if (oracle == null) {
      oracle = chosenOracle.orElseGet(() -> Certifier.provider().oracle());
    }
    return oracle;
  }

  /** Hess f + 4‖C‖₁ I on the tangent space, as in Algorithm 3. */
  private final class ShiftedHessian implements SymmetricOperator {
    private final Kernels kernels = iterate.piece().coupling.kernels;
    private final double[] fields = new double[size()];
    private final double shift = 4 * oneNorm * iterate.piece().blockSize;

    ShiftedHessian() {
      iterate.multiply(iterate.factor(), fields);
    }

    @Override
    public int size() {
      return iterate.factor().length;
    }

    @Override
    public void apply(double[] vector, double[] image) {
      if (mustStop.getAsBoolean()) {
        throw new Stopped();
      }
      halfHessian(vector, image);
      kernels.combine(2, image, shift, vector);
    }

    private void halfHessian(double[] vector, double[] image) {
      iterate.multiply(vector, image);
      iterate.geometry().toRiemannianHessian(iterate.factor(), fields, vector, image);
    }

    @Override
    public void project(double[] vector) {
      iterate.geometry().project(iterate.factor(), vector);
    }

    Direction measure(double[] direction) {
      double[] tangent = Arrays.copyOf(direction, size());
      project(tangent);
      double norm = Math.sqrt(kernels.dot(tangent, tangent));
      if (direction.length != size() || !(norm > 0 && Double.isFinite(norm))) {
        throw new IllegalStateException(
            "the oracle '" + oracle().name() + "' gave no tangent vector");
      }
      kernels.scale((kernels.dot(tangent, fields) < 0 ? -1 : 1) / norm, tangent, 0, size());
      double[] image = new double[size()];
      halfHessian(tangent, image);
      return new Direction(tangent, 2 * kernels.dot(tangent, image));
    }
  }

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super("the solve must stop", null, false, false);
    }
  }
}
