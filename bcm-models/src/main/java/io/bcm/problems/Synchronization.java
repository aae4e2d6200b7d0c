package io.bcm.problems;

import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.internal.pipeline.RelaxationStage;
import io.bcm.problems.internal.rotation.RotationRounding;
import io.bcm.problems.internal.rotation.SmallMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Find rotations R_i, of the plane or of space, that minimize Σ w ‖R_j − R_i R̃_ij‖²_F for measured
 * relative rotations R̃_ij. The relaxation has X_ij = R_iᵀR_j, with identity blocks. Immutable.
 */
public final class Synchronization {
  private static final int POLISH_EPOCHS = 100;

  /** What rounding may add to the cost, for each row of a measurement of weight 1. */
  private static final double ROUNDING = 32 * Math.ulp(1.0);

  private final List<String> names;
  private final Pairs measurements;
  private final List<Rotation> relative;
  private final int dimension;
  private final SdpProblem relaxation;

  private Synchronization(Builder builder) {
    names = builder.names.toList();
    measurements = builder.measurements.copy();
    relative = List.copyOf(builder.relative);
    dimension = relative.get(0).dimension();
    CostMatrix.Builder cost = CostMatrix.builder(Require.cells(names.size(), dimension));
    for (int k = 0; k < measurements.size(); k++) {
      int from = measurements.first(k) * dimension;
      int to = measurements.second(k) * dimension;
      double weight = measurements.value(k);
      for (int a = 0; a < dimension; a++) {
        cost.add(from + a, from + a, weight).add(to + a, to + a, weight);
        for (int b = 0; b < dimension; b++) {
          cost.add(from + a, to + b, -2 * weight * relative.get(k).entries[a * dimension + b]);
        }
      }
    }
    relaxation = SdpProblem.minimize(cost.build()).withIdentityBlocks(dimension);
  }

  /** Starts a problem. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the poses' names, in the order of the relaxation's blocks. */
  public List<String> names() {
    return names;
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return dimension;
  }

  /** Returns the relaxation, in the units of the objective. */
  public SdpProblem relaxation() {
    return relaxation;
  }

  /** Returns the cost of rotations, given in the order of {@link #names}. */
  public double objective(List<Rotation> rotations) {
    Require.that(
        rotations.size() == names.size(),
        "there are " + rotations.size() + " rotations for " + names.size() + " poses");
    Sum cost = new Sum();
    for (int k = 0; k < measurements.size(); k++) {
      Rotation predicted = rotations.get(measurements.first(k)).times(relative.get(k));
      cost.add(
          measurements.value(k)
              * SmallMatrices.squaredDistance(
                  rotations.get(measurements.second(k)).entries, predicted.entries));
    }
    return cost.value();
  }

  /** Solves with the default solver. */
  public SynchronizationSolution solve() {
    return solve(Bcm.solver(SolverOptions.defaults()));
  }

  /** Solves the relaxation with the given solver, and rounds it. */
  public SynchronizationSolution solve(Solver solver) {
    return round(solver.solve(relaxation));
  }

  /**
   * Rounds a result of {@link #relaxation} to rotations, and improves them locally unless they are
   * already as close to the bound as the relaxation's value is. A result that BCM did not make for
   * this very problem is {@linkplain Bcm#check checked} first.
   */
  public SynchronizationSolution round(SdpResult result) {
    Require.that(
        result.factor().rank() >= dimension, "the result is not one of this problem's relaxation");
    SdpResult relaxed = RelaxationStage.checked(relaxation, result, 1);
    RotationRounding rounding = new RotationRounding(measurements, names.size(), dimension);
    List<Rotation> best = rotationsOf(rounding.round(relaxed.factor()));
    if (relaxed.isCertified()
        && objective(best) > relaxed.value() + 1e-3 * (relaxed.value() - relaxed.bound())) {
      List<Rotation> start = best;
      Factor transposes =
          Factor.of(
              relaxation.size(),
              dimension,
              (row, column) ->
                  start.get(row / dimension).entries[column * dimension + row % dimension]);
      SolverOptions local =
          SolverOptions.defaults()
              .withThreads(1)
              .withRank(dimension)
              .withMaxEpochs(POLISH_EPOCHS)
              .withGradientTolerance(Math.max(Double.MIN_NORMAL, 1e-3 * relaxed.gradientNorm()));
      List<Rotation> polished =
          rotationsOf(rounding.round(Bcm.solver(local).solve(relaxation, transposes).factor()));
      best = objective(polished) < objective(best) ? polished : best;
    }
    return new SynchronizationSolution(names, best, objective(best), relaxed, trueBound(relaxed));
  }

  /**
   * The relaxation's entries are rounded, and take each measurement for exactly orthogonal. No cost
   * is negative.
   */
  private double trueBound(SdpResult relaxed) {
    double weights = 0;
    for (int k = 0; k < measurements.size(); k++) {
      weights += measurements.value(k);
    }
    return Math.max(0, relaxed.bound() - ROUNDING * dimension * weights);
  }

  private List<Rotation> rotationsOf(double[][] matrices) {
    return Arrays.stream(matrices).map(entries -> new Rotation(dimension, entries)).toList();
  }

  /** Collects measurements, and poses in the order in which they are first named. */
  public static final class Builder {
    private final Names.Table names = new Names.Table();
    private final Pairs measurements = new Pairs();
    private final List<Rotation> relative = new ArrayList<>();

    private Builder() {}

    /** Adds a pose, unless it is there already. */
    public Builder addPose(String name) {
      names.indexOf(name);
      return this;
    }

    /** Adds the measurement R_to ≈ R_from · relative, with a positive weight. */
    public Builder addMeasurement(String from, String to, Rotation relative, double weight) {
      Require.positive("a measurement's weight", weight);
      Require.that(
          this.relative.isEmpty() || this.relative.get(0).dimension() == relative.dimension(),
          "found rotations of the plane and of space, expected one kind");
      measurements.add(names.indexOf(from), names.indexOf(to), weight, 0);
      this.relative.add(relative);
      return this;
    }

    /** Returns the problem, which must have a measurement. */
    public Synchronization build() {
      Require.that(!relative.isEmpty(), "synchronization needs a measurement");
      return new Synchronization(this);
    }
  }
}
