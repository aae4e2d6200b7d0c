package io.bcm.manifold.internal.model;

import io.bcm.api.Certificate;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Shows, during one solve, that the slack Λ + t · Diag(weights) − C is positive semidefinite, where
 * Λ holds the multipliers and t is the shift. Rows of weight 0 are left out.
 */
public interface Certifier {
  /** The number of columns in {@link #violatedDirections}. */
  int DIRECTIONS = Kernels.PADDING;

  /** The service through which the solvers reach the dual bound. */
  interface Provider {
    /** Returns a certifier whose random starts depend on nothing but the seed. */
    Certifier open(Piece piece, long seed);
  }

  /**
   * What an attempt found.
   *
   * @param shift a shift that is shown to be enough; infinite if there is none
   * @param violation a shift that is known to be needed, or 0; an estimate, never a bound
   */
  record Verdict(
      double shift, Certificate.Kind kind, double failureProbability, double violation) {}

  /** Multiplies by the inverse of a shifted slack matrix. */
  @FunctionalInterface
  interface Inverse {
    /** Solves in place for the first columns of a row-major matrix. */
    void solve(double[] x, int columns, int width);
  }

  /** The slack matrix of one set of multipliers, with what has been learnt about it. */
  interface Slack {
    /**
     * Tries to show a shift of at most {@code wanted}, and gives up early if that looks hopeless.
     */
    Verdict attempt(double wanted, BooleanSupplier mustStop);

    /** Returns the best shift that about so many products with the slack matrix can show. */
    Verdict bestEffort(int steps, BooleanSupplier mustStop);

    /** Estimates the violation in at most so many products more than any attempt took. */
    double probe(int steps, BooleanSupplier mustStop);

    /**
     * Returns a row-major matrix V with tr Vᵀ(Λ − C)V as negative as the last probe or attempt
     * found, or nothing if it must stop first.
     */
    Optional<double[]> violatedDirections(BooleanSupplier mustStop);

    /** Returns the inverse of the shifted slack, if it factors cheaply and is positive definite. */
    Optional<Inverse> invert(double shift, BooleanSupplier mustStop);
  }

  /** Returns the slack of multipliers, which the caller must leave alone from then on. */
  Slack slackOf(double[] multipliers);

  /** Returns whether the slack matrix has a Cholesky factor cheaper than Lanczos at this shift. */
  boolean factorsCheaply(double shift);
}
