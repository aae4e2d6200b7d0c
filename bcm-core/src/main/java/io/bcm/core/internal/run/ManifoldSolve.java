package io.bcm.core.internal.run;

import io.bcm.api.Effort;
import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.ManifoldResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.policy.StallWatch;
import io.bcm.core.internal.smooth.SmoothMethod;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One solve of a general problem on a manifold. */
public final class ManifoldSolve extends Driver {
  /** The default tolerance, as a share of the first gradient's norm. */
  private static final double DEFAULT_REDUCTION = 1e-8;

  /** A Riemannian gradient below this share of the Euclidean one is rounding. */
  private static final double ROUNDING = 1e-13;

  private final SmoothMethod method;
  private final StallWatch watch = new StallWatch();
  private final double tolerance;
  private final int sign;
  private boolean moving = true;

  private ManifoldSolve(
      ManifoldProblem problem,
      double[] point,
      SolverOptions options,
      SmoothMethod.Factory factory) {
    super(options);
    sign = problem.sense().sign();
    method = factory.start(problem, point, this::mustStop);

    tolerance = toleranceOf(options, gradientNorm(), method.euclideanGradientNorm());
  }

  public static ManifoldResult solve(
      ManifoldProblem problem,
      double @Nullable [] start,
      SolverOptions options,
      SmoothMethod.Factory factory) {
    double[] point = firstPoint(problem.manifold(), start, options);
    ManifoldSolve run = new ManifoldSolve(problem, point, options, factory);
    Termination termination = run.driveOnManifold(point.length);
    Effort effort = new Effort(run.epoch(), run.evaluations(), run.elapsed(), Duration.ZERO);
    return new ManifoldResult(
        run.method.point(), run.value(), run.gradientNorm(), termination, effort);
  }

  static double[] firstPoint(Manifold manifold, double @Nullable [] start, SolverOptions options) {
    double[] point =
        start == null ? manifold.randomPoint(new SplittableRandom(options.seed())) : start.clone();
    Require.that(
        point.length == manifold.ambientDimension(),
        "the start has "
            + point.length
            + " entries, but the manifold's points have "
            + manifold.ambientDimension());
    Require.that(Arrays.stream(point).allMatch(Double::isFinite), "the start is not finite");
    manifold.normalize(point);
    return point;
  }

  /** A start that is already stationary has a gradient of rounding, which cannot be reduced. */
  static double toleranceOf(SolverOptions options, double firstNorm, double euclideanNorm) {
    return options
        .gradientTolerance()
        .orElse(Math.max(ROUNDING * euclideanNorm, DEFAULT_REDUCTION * firstNorm));
  }

  @Override
  protected void advance() {
    moving = method.step();
  }

  @Override
  protected @Nullable Termination assess() {
    if (gradientNorm() <= tolerance) {
      return Termination.GRADIENT_TOLERANCE;
    }
    return !moving || watch.isStalled(gradientNorm(), method.signedValue())
        ? Termination.STALLED
        : null;
  }

  @Override
  public long evaluations() {
    return method.evaluations();
  }

  @Override
  public double value() {
    return sign * method.signedValue();
  }

  @Override
  public double estimatedGap() {
    return Double.NaN;
  }

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public double gradientNorm() {
    return method.gradientNorm();
  }

  @Override
  public double[] point() {
    return method.point().clone();
  }
}
