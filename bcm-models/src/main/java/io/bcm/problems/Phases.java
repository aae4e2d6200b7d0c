package io.bcm.problems;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.pipeline.Outcome;
import io.bcm.problems.internal.pipeline.SearchablePipeline;
import io.bcm.problems.internal.rotation.PhaseModel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Find complex numbers z_i of modulus 1 that maximize or minimize z*Az, for a Hermitian matrix A.
 * This is angular synchronization, and phase retrieval. Immutable.
 *
 * @since 1.2.0
 */
public final class Phases {
  private final List<String> names;
  private final SdpProblem relaxation;

  private Phases(List<String> names, SdpProblem relaxation) {
    this.names = names;
    this.relaxation = relaxation;
  }

  /** Starts a problem that is given term by term, and maximized. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the problem of maximizing z*Az, with a distinct name for each variable.
   *
   * @param embedding the real matrix [[Re A, −Im A], [Im A, Re A]] / 2, which has two rows for each
   *     name
   */
  public static Phases of(CostMatrix embedding, List<String> names) {
    Require.that(
        embedding.size() % 2 == 0,
        "the real form of a complex matrix has an even order, not " + embedding.size());
    return new Phases(
        Names.checked(names, embedding.size() / 2),
        SdpProblem.maximize(Rows.explicit((StoredMatrix) embedding)));
  }

  /** Returns this problem with the given sense. */
  public Phases withSense(Sense sense) {
    return new Phases(names, relaxation.withSense(sense));
  }

  /** Returns the variables' names, in the order of angles. */
  public List<String> names() {
    return names;
  }

  /**
   * Returns the relaxation. It has a row for each real part, and then one for each imaginary part.
   */
  public SdpProblem relaxation() {
    return relaxation;
  }

  /** Returns z*Az for angles in radians. */
  public double objective(double[] angles) {
    PhaseModel model = new PhaseModel(relaxation);
    return relaxation.sense().sign() * model.valueOf(model.pointOf(checked(angles)));
  }

  private double[] checked(double[] angles) {
    Require.that(
        angles.length == names.size(),
        "there are " + angles.length + " angles for " + names.size() + " variables");
    Require.that(Arrays.stream(angles).allMatch(Double::isFinite), "an angle is not finite");
    return angles;
  }

  /** Solves with the default solver and search. */
  public PhaseSolution solve() {
    return solve(Bcm.solver(SolverOptions.defaults()), SearchOptions.defaults());
  }

  /**
   * Solves the relaxation, rounds it and searches. The search's time limit and an interrupt end
   * that early, with the best angles so far.
   */
  public PhaseSolution solve(Solver solver, SearchOptions search) {
    return solveFrom(solver, search, null);
  }

  /** Does the same, and returns angles that are no worse than the given ones. */
  public PhaseSolution solve(Solver solver, SearchOptions search, double[] start) {
    return solveFrom(solver, search, checked(start));
  }

  private PhaseSolution solveFrom(Solver solver, SearchOptions search, double @Nullable [] start) {
    return Memory.orRefuse(
        "a solve of " + names.size() + " phases", () -> runPipeline(solver, search, start));
  }

  private PhaseSolution runPipeline(
      Solver solver, SearchOptions search, double @Nullable [] start) {
    PhaseModel model = new PhaseModel(relaxation);
    Outcome<PhaseModel.Point> outcome =
        SearchablePipeline.of(model, search, start == null ? null : model.pointOf(start))
            .solve(solver);
    return new PhaseSolution(
        names,
        model.anglesOf(outcome.best()),
        outcome.objective(),
        outcome.bound(),
        outcome.relaxed());
  }

  /** Collects terms, which add up, and variables, in the order in which they are first named. */
  public static final class Builder {
    private final Names.Table names = new Names.Table();
    private final Pairs real = new Pairs();
    private final Pairs imaginary = new Pairs();

    private Builder() {}

    /**
     * Adds weight · cos(second − first − difference), which is greatest where the second angle
     * leads the first by that difference.
     */
    public Builder addMeasurement(String first, String second, double difference, double weight) {
      Require.that(
          Double.isFinite(difference) && Double.isFinite(weight),
          "the measurement from " + first + " to " + second + " is not finite");
      int from = names.indexOf(first);
      int to = names.indexOf(second);
      real.add(from, to, weight * Math.cos(difference), 0);
      imaginary.add(from, to, weight * Math.sin(difference), 0);
      return this;
    }

    /** Returns the problem, which must have a variable. */
    public Phases build() {
      int size = names.size();
      Require.that(size > 0, "phases need a measurement");
      CostMatrix.Builder cost = CostMatrix.builder(Require.cells(size, 2));
      for (int k = 0; k < real.size(); k++) {
        int from = real.first(k);
        int to = real.second(k);
        cost.add(from, to, real.value(k) / 2).add(size + from, size + to, real.value(k) / 2);
        cost.add(from, size + to, imaginary.value(k) / 2)
            .add(size + from, to, -imaginary.value(k) / 2);
      }
      return of(cost.build(), names.toList());
    }
  }
}
