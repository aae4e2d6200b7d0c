package io.bcm.core.internal.run;

import io.bcm.api.BlockManifold;
import io.bcm.api.CostMatrix;
import io.bcm.api.Effort;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.ManifoldResult;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.core.internal.coordinate.CoordinateAscent;
import io.bcm.core.internal.coordinate.Rules;
import io.bcm.core.internal.policy.StallWatch;
import io.bcm.core.internal.secondorder.PracticalBcm2;
import io.bcm.core.internal.secondorder.SaddleEscape;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a quadratic objective on any {@link BlockManifold}, by the same steps and oracle as
 * an SDP's.
 */
final class BlockSolve extends Driver {
  /**
   * The terms within blocks count as constant if two points agree in them to this share of the
   * cost's size.
   */
  private static final double CONSTANT = 1e-9;

  /** A curvature below this share of the heaviest row is no saddle point. */
  private static final double LEAST_CURVATURE = 1e-7;

  private final StandardForm form;
  private final Geometry geometry;
  private final Iterate iterate;
  private final AscentMethod method;
  private final @Nullable SaddleEscape escape;
  private final StallWatch watch = new StallWatch();
  private final double constant;
  private final double tolerance;
  private final double[] field;
  private double gradientNorm;

  private BlockSolve(
      ManifoldProblem problem,
      BlockManifold manifold,
      CostMatrix cost,
      double[] point,
      SolverOptions options,
      boolean secondOrder,
      Workers workers) {
    super(options);
    form =
        new StandardForm(
            SdpProblem.maximize(cost)
                .withSense(problem.sense())
                .withIdentityBlocks(manifold.blockSize()));
    geometry = Geometry.padded(manifold);
    Piece piece = form.whole(false, workers);
    SplittableRandom random = new SplittableRandom(options.seed()).split();
    field = new double[geometry.ambientDimension()];
    iterate = Iterate.nearest(piece, geometry, padded(point));
    constant = problem.objective().value(point) - iterate.value() / form.scale;
    double[] other = manifold.randomPoint(random);
    double elsewhere =
        problem.objective().value(other) - iterate.valueAt(padded(other)) / form.scale;
    double size =
        ((StoredMatrix) cost).absoluteSum * Kernels.plain().dot(point, point) / geometry.rows;
    Require.that(
        Math.abs(elsewhere - constant) <= CONSTANT * size,
        "block steps need a cost whose diagonal blocks add the same at every point of the manifold; use rtr");
    CoordinateAscent steps =
        new CoordinateAscent(
            iterate,
            OptionalDouble.of(options.overRelaxation().orElse(1)),
            options.rule().orElse(new Rules.Cyclic()),
            random.split());
    escape =
        secondOrder
            ? new SaddleEscape(iterate, options.oracle(), random.split(), this::mustStop)
            : null;
    method = escape == null ? steps : new PracticalBcm2(iterate, steps, escape);
    double euclidean = measure();
    tolerance = ManifoldSolve.toleranceOf(options, gradientNorm, euclidean);
  }

  static ManifoldResult solve(
      ManifoldProblem problem,
      double @Nullable [] start,
      SolverOptions options,
      boolean secondOrder) {
    if (!(problem.manifold() instanceof BlockManifold manifold)) {
      throw new IllegalArgumentException(
          "block steps need a BlockManifold, which "
              + problem.manifold().getClass().getName()
              + " is not; use rtr");
    }
    Require.that(
        manifold.rows() > 0 && manifold.ambientDimension() % manifold.rows() == 0,
        "the manifold's rows must divide the length of its points");
    CostMatrix cost =
        Geometry.costOf(problem.objective(), manifold.ambientDimension() / manifold.rows())
            .filter(matrix -> matrix.size() == manifold.rows())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "block steps need an objective from Manifolds.quadratic, of the manifold's shape; use rtr"));
    Require.that(options.guarantee().isEmpty(), "the guaranteed mode is defined only for SDPs");
    try (Workers workers = new Workers(options.threads())) {
      BlockSolve run =
          new BlockSolve(
              problem,
              manifold,
              cost,
              ManifoldSolve.firstPoint(manifold, start, options),
              options,
              secondOrder,
              workers);
      Termination termination = run.driveOnManifold(manifold.ambientDimension());
      double[] point = run.point();
      return new ManifoldResult(
          point,
          problem.objective().value(point),
          run.gradientNorm,
          termination,
          new Effort(run.epoch(), run.evaluations(), run.elapsed(), Duration.ZERO));
    }
  }

  private double[] padded(double[] point) {
    double[] padded = new double[geometry.ambientDimension()];
    geometry.pad(point, padded);
    return padded;
  }

  /** Sets the Riemannian gradient's norm, and returns the Euclidean one's. */
  private double measure() {
    iterate.multiply(iterate.factor(), field);
    double euclidean = Math.sqrt(Kernels.plain().dot(field, field));
    geometry.project(iterate.factor(), field);
    gradientNorm = 2 * Math.sqrt(Kernels.plain().dot(field, field)) / Math.abs(form.scale);
    return 2 * euclidean / Math.abs(form.scale);
  }

  @Override
  protected void advance() {
    method.epoch();
    measure();
  }

  @Override
  protected @Nullable Termination assess() {
    if (gradientNorm <= tolerance && (epoch() >= options.maxEpochs() || !leavesSaddle())) {
      return Termination.GRADIENT_TOLERANCE;
    }
    return watch.isStalled(gradientNorm, iterate.value()) ? Termination.STALLED : null;
  }

  private boolean leavesSaddle() {
    if (escape == null) {
      return false;
    }
    double least = LEAST_CURVATURE * escape.oneNorm;
    double gain =
        escape
            .search(PracticalBcm2.ORACLE_STEPS)
            .filter(direction -> direction.curvature > least)
            .map(SaddleEscape.Direction::stepSearching)
            .orElse(0.0);
    method.restart();
    measure();
    return gain > iterate.negligibleGain();
  }

  @Override
  public long evaluations() {
    return iterate.evaluations();
  }

  @Override
  public double value() {
    return constant + iterate.value() / form.scale;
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
    return gradientNorm;
  }

  @Override
  public double[] point() {
    return geometry.unpadded(iterate.factor());
  }
}
